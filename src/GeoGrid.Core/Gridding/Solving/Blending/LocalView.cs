namespace GeoGrid;

/// <summary>How finely a local system sees the points near it.</summary>
/// <param name="Resolution">Clusters with a shorter diagonal come as their means.</param>
/// <param name="Merges">Whether so do those whose means lose nothing.</param>
internal readonly record struct Detail(double Resolution, bool Merges = true)
{
    public static Detail Finest => new(0);

    public static Detail EveryPoint => new(0, Merges: false);
}

/// <summary>What one local system sees of a layer. <see cref="Clusters.Look"/> fills it. One for each thread.</summary>
internal sealed class LocalView
{
    private readonly List<(Clusters Owner, int Node, bool IsNear)> thin = [];

    public Detail Detail { get; private set; }

    public List<(Clusters Owner, int Point)> Singles { get; } = [];

    /// <summary>The clusters that stay whole at this detail, however near they are.</summary>
    public List<(Clusters Owner, int Node)> Merged { get; } = [];

    /// <summary>The clusters that there was no room to open, the one that looks largest first.</summary>
    public PriorityQueue<(Clusters Owner, int Node), double> Closed { get; } = new();

    /// <summary>Every cluster that was met on the way, opened or not, which a coarser view could take as a mean. Null unless wanted.</summary>
    public List<(Box Box, int Count, bool IsMerged)>? Met { get; init; }

    public int Count => Singles.Count + Merged.Count + Closed.Count;

    /// <summary>Whether so many single points stand before the means that the shapes of those hardly matter.</summary>
    private bool IsScreened => Detail.Resolution == 0 && 2 * Singles.Count > Count && 4 * Merged.Count <= Singles.Count;

    public void Reset(Detail detail)
    {
        Detail = detail;
        Singles.Clear();
        Merged.Clear();
        Closed.Clear();
        Met?.Clear();
    }

    /// <summary>Replaces the sites with the single points, in their order, then the compact means, and last the thin ones.</summary>
    [MethodImpl(Hot)]
    public void CopyTo(Sites sites)
    {
        sites.Clear();
        foreach (var (owner, point) in Singles)
        {
            owner.AddPoint(sites, point);
        }

        bool isScreened = IsScreened;
        thin.Clear();
        foreach (var (owner, node) in Merged)
        {
            AddOrDefer(owner, node, isNear: true);
        }

        foreach (var ((owner, node), _) in Closed.UnorderedItems)
        {
            AddOrDefer(owner, node, isNear: false);
        }

        if (thin.Count > 0)
        {
            sites.StartBlocks(Footprint.NodeCount);
            thin.ForEach(mean => mean.Owner.AddThinMean(sites, mean.Node, keepsSlope: mean.IsNear));
        }

        [MethodImpl(Hot)]
        void AddOrDefer(Clusters owner, int node, bool isNear)
        {
            if (!isScreened && owner.IsThin(node))
            {
                thin.Add((owner, node, isNear));
            }
            else
            {
                owner.AddMeanAsPoint(sites, node);
            }
        }
    }
}
