namespace GeoGrid;

/// <summary>
/// Kriging and splines of all the points of a store, on a plane. The index stands in for the top of the tree of clusters, and a
/// block is read when a local system first looks into it, so the systems are those that the whole layer would give.
/// </summary>
internal sealed class SolvedStore : Surface
{
    private const int KeptBlocks = 96;
    private readonly PointLayer layer;
    private readonly PointStore store;
    private readonly RadialModel model;
    private readonly BlendedSolver solver;
    private readonly Work work;
    private readonly bool isLogarithmic;
    private readonly double noise;

    /// <summary>Null unless standard errors are wanted.</summary>
    private readonly double? sill;
    private readonly Dictionary<int, (Lazy<Clusters> Clusters, long LastUse)> opened = [];
    private long uses;

    /// <param name="noise">What a place adds to the diagonal. For a spline it is divided by the points there.</param>
    public SolvedStore(PointLayer layer, RadialModel model, double noise, bool isLogarithmic, double? sill, Work work)
    {
        (this.layer, store, this.model, this.noise, this.isLogarithmic, this.sill, this.work) = (layer, layer.Store!, model, noise, isLogarithmic, sill, work);
        var nodes = store.Nodes;
        var means = model.Embedding.SitesOf([.. nodes.Select(node => node.Means.X)], [.. nodes.Select(node => node.Means.Y)],
            [.. nodes.Select(node => isLogarithmic ? node.Means.Logarithm : node.Means.Value)], nodes.Length);
        for (int i = 0; i < nodes.Length; i++)
        {
            means.Noise[i] = noise * (model.IsSpline ? nodes[i].Means.InverseCount : 1) / nodes[i].Means.Places;
        }

        Footprint[] footprints = [.. nodes.Select(node => FootprintOf(node.Means))];
        var clusterMeans = new ClusterMeans(means, footprints, model);
        var clusters = new Clusters([.. nodes.Select(TopNodeOf)], clusterMeans, model, nodes[0].Means.Places, Open);
        solver = new(model, clusters, tree: null, work);
    }

    /// <summary>A smaller store is solved whole.</summary>
    public static bool Serves(PointLayer layer) => layer.Store!.Nodes[0].Means.Places > RadialSolver.MostSolvedTogether;

    public override Estimates At(PlaceSet places)
    {
        var estimates = solver.At(places, withVariances: sill is not null);
        KrigingSurface.TurnToErrors(estimates, sill ?? 0);
        return estimates;
    }

    public override Estimates LeaveOneOut() => throw new NotSupportedException("Points are left out in memory.");

    private static Footprint FootprintOf(PlaceMeans means) => new(means.X, means.Y, means.XX, means.XY, means.YY);

    /// <summary>A node that may come as two halves is made a leaf, since halving it needs its points.</summary>
    private static TreeNode TopNodeOf(StoreNode node)
    {
        int count = (int)Math.Min(node.Means.Places, Clusters.MostCounted);
        int children = count <= Clusters.MostHalved ? 0 : node.Children;
        return new(node.Bounds, Start: 0, count, node.FirstChild, children);
    }

    private Clusters Open(int node)
    {
        Lazy<Clusters> clusters;
        lock (opened)
        {
            clusters = opened.TryGetValue(node, out var kept) ? kept.Clusters : new(() => Read(node));
            opened[node] = (clusters, uses++);
            if (opened.Count > KeptBlocks)
            {
                opened.Remove(opened.MinBy(entry => entry.Value.LastUse).Key);
            }
        }

        return clusters.Value;
    }

    private Clusters Read(int node)
    {
        var alone = work.Quietly() with { ThrottleLimit = 1 };
        var block = store.Load(layer, [.. store.BlocksOf(node)], isSorted: true, alone);
        var points = new DistinctPoints(isLogarithmic ? Logarithms.Of(block) : block);
        var tree = new PointTree(points.Layer, new(layer.Extent), RadialSolver.LeafSize, alone);
        var sites = model.Embedding.SitesOf(tree.X, tree.Y, tree.Values, tree.Count);
        for (int i = 0; i < sites.Count; i++)
        {
            sites.Noise[i] = noise / (model.IsSpline ? points.CountAt(tree.Ids[i]) : 1);
        }

        return new(tree, sites, model, store.Nodes[0].Means.Places);
    }
}
