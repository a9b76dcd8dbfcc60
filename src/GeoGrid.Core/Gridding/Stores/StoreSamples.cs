namespace GeoGrid;

/// <summary>The few points of a store that can stand for all of it.</summary>
internal static class StoreSamples
{
    private const int MostFitted = 4_000_000;

    /// <summary>For a variogram: all of a small store, and of a large one blocks from all over it.</summary>
    public static PointLayer ToFit(PointLayer layer, Work work)
    {
        if (layer.Store is not { } store)
        {
            return layer;
        }

        int[] blocks = [.. store.BlocksOf(0)];
        int stride = (int)((layer.LongCount - 1) / Math.Min(MostFitted, PointStore.MostInMemory / 2)) + 1;
        return store.Load(layer, [.. blocks.Where((_, i) => i % stride == 0)], isSorted: true, work);
    }

    /// <summary>Places that spread both ways are on no line. Only if their moments leave a doubt is the hull read.</summary>
    public static void RequireArea(PointLayer layer, string consequence, Work work)
    {
        var means = layer.Store!.Nodes[0].Means;
        if (means.XX * means.YY - means.XY * means.XY <= 1e-9 * Math.Pow(means.XX + means.YY, 2))
        {
            Spread.RequireArea(Outermost(layer, work), consequence);
        }
    }

    /// <summary>Points with the same convex hull. Blocks are read from the outside in, for as long as they reach beyond the hull so far.</summary>
    public static PointLayer Outermost(PointLayer layer, Work work)
    {
        if (layer.Store is not { } store)
        {
            return layer;
        }

        (double X, double Y)[] hull = [];
        bool IsInside(double x, double y) => hull.Length > 3 && hull.Zip(hull.Skip(1)).Select(edge => Math.Sign(Predicates.Orient(edge.First.X, edge.First.Y, edge.Second.X, edge.Second.Y, x, y)))
            .Distinct().ToArray() is [not 0];
        foreach (int block in store.BlocksOf(0).OrderByDescending(block => store.Nodes[block].Bounds.From(layer.Extent.CenterX, layer.Extent.CenterY).Farthest2))
        {
            var (west, south, east, north) = store.Nodes[block].Bounds;
            if (!(IsInside(west, south) && IsInside(west, north) && IsInside(east, south) && IsInside(east, north)))
            {
                var points = store.Load(layer, [block], isSorted: false, work.Quietly());
                hull = ConvexHull.Of([.. points.X, .. hull.Select(corner => corner.X)], [.. points.Y, .. hull.Select(corner => corner.Y)], work);
                hull = hull.Length > 0 ? hull : [(points.X[0], points.Y[0])];
            }
        }

        return new(layer.Name, hull.Select(corner => corner.X), hull.Select(corner => corner.Y), hull.Select(_ => 0.0), layer.Crs);
    }
}
