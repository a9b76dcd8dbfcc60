namespace GeoGrid;

/// <summary>A method that takes only the points that a search finds.</summary>
/// <param name="search">What the method's own search comes to.</param>
internal sealed class SearchedStore(PointLayer layer, Method method, SearchOptions search, Work work) : PartedSurface(layer, work)
{
    private readonly BlockChoice choice = new(layer.Store!, search, search.Distance == DistanceKind.GreatCircle || layer.Crs is { IsInDegrees: true });

    protected override bool HasErrors => method is KrigingMethod { WithErrors: true };

    /// <summary>Null if the search may need any point.</summary>
    public static SearchedStore? For(PointLayer layer, Method method, SearchOptions search, Work work) =>
        new SearchedStore(layer, method, search, work) is var surface && surface.choice.IsBounded ? surface : null;

    protected override List<int> BlocksFor(PlaceSet places, in Patch patch)
    {
        var box = patch.Bounds;
        if (search.Window == SearchWindow.Cell && places is CellPlaces { Layout: var cells })
        {
            box = new(box.XMin - cells.CellWidth, box.YMin - cells.CellHeight, box.XMax + cells.CellWidth, box.YMax + cells.CellHeight);
        }

        return choice.For(box);
    }

    protected override Estimates Evaluate(PlaceSet part, List<int> blocks, Work work)
    {
        if (blocks.Count == 0)
        {
            var empty = Estimates.Empty(part, HasErrors);
            FillWithNone(part, empty.Values);
            return empty;
        }

        // Kriging numbers its places by their order.
        var points = Store.Load(Layer, blocks, isSorted: method is KrigingMethod, work);
        return Interpolation.Unguarded(points, method, work).At(part);
    }

    private void FillWithNone(PlaceSet part, double[] values)
    {
        bool isZero = method is DensityMethod or MetricMethod { Metric: Metric.Count } && search is { MinPoints: null or 0, MinPointsPerSector: null or 0 };
        var batch = new PlaceBatch();
        foreach (var patch in isZero ? part.Share() : [])
        {
            part.Fill(patch, batch);
            for (int i = 0; i < batch.Count; i++)
            {
                values[batch.Slots[i]] = search.Distance == DistanceKind.GreatCircle && Math.Abs(batch.Y[i]) > 90 ? double.NaN : 0;
            }
        }
    }
}
