namespace GeoGrid;

/// <summary>A radial model fitted to all the points of a tree. Where a surface has standard errors, this has variances.</summary>
internal abstract class RadialSolver
{
    public const int MostSolvedTogether = 4000;

    /// <summary>Small leaves let a blended solution pass gradually from single points to their means.</summary>
    public const int LeafSize = 8;

    /// <summary>On quadrants, so that a store can give any part of the same tree.</summary>
    public static PointTree TreeOf(PointLayer layer, Work work) => new(layer, new Quadrants(layer.Extent), LeafSize, work);

    /// <param name="points">In the order of the tree.</param>
    public static RadialSolver For(RadialModel model, PointTree tree, Sites points, Work work)
    {
        if (points.Count > MostSolvedTogether)
        {
            var clusters = new Clusters(tree, points, model, points.Count);
            return new BlendedSolver(model, clusters, tree, work);
        }

        work.Verbose(Invariant($"Solving together {points.Count:N0} points, on {Lanes.Width}-bit vectors."));
        return new WholeSolver(model, tree, points, work);
    }

    public abstract Estimates At(PlaceSet places, bool withVariances);

    /// <summary>In the order of the layer.</summary>
    public abstract Estimates LeaveOneOut();
}
