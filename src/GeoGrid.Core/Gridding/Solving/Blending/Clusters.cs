using System.Runtime.Intrinsics;

namespace GeoGrid;

/// <summary>
/// A layer as a local system sees it: nearby as single points, and farther off as the means of ever larger clusters, much as
/// in the tree code of Barnes and Hut. Where noise drowns the differences within a cluster, it is a mean from nearby too.
/// </summary>
internal sealed class Clusters
{
    /// <summary>A thin cluster of at most so many points can be taken as two halves. The index of a store must end above that.</summary>
    public const int MostHalved = 256;

    /// <summary>A node of a store's index that has more places says that it has this many.</summary>
    public const int MostCounted = 1 << 24;

    private const int FewestHalved = 8;

    /// <summary>Fewer points come singly at any resolution, so that a stray point in a gap keeps its value.</summary>
    private const int FewestCoarsened = 4;

    /// <summary>However coarse a view is, it has about this many sites, which can still fix a trend.</summary>
    private const int FewestSites = 64;

    /// <summary>
    /// Clusters are merged where that loses at most this share of their noise. It falls off quickly below a large layer, since
    /// a smaller one has room for its points.
    /// </summary>
    private const double NegligibleShare = 0.05, LargeLayer = 40_000;

    private readonly TreeNode[] nodes;
    private readonly Box[] boxes;
    private readonly ClusterMeans means;
    private readonly bool[] isMerged;
    private readonly long mostInMean;
    private readonly bool isSpline;

    /// <summary>The sites that each node has at the finest detail. For the index of a store it is a lower bound.</summary>
    private readonly int[] siteCounts;

    /// <summary>Null for the index of a store.</summary>
    private readonly (PointTree Tree, Sites Sites)? points;

    /// <summary>For the index of a store, gives the clusters that stand in the place of a leaf. Null where the leaves hold points.</summary>
    private readonly Func<int, Clusters>? openLeaf;

    /// <param name="points">In the order of the tree.</param>
    /// <param name="layerCount">The places of the whole layer, of which the tree may hold a part.</param>
    public Clusters(PointTree tree, Sites points, RadialModel model, long layerCount)
        : this(tree.Nodes, ClusterMeans.Of(tree, points, model), model, layerCount, (tree, points), openLeaf: null)
    {
    }

    /// <summary>The top of a tree on a plane, whose means are known.</summary>
    public Clusters(TreeNode[] top, ClusterMeans means, RadialModel model, long layerCount, Func<int, Clusters> openLeaf)
        : this(top, means, model, layerCount, points: null, openLeaf)
    {
    }

    [MethodImpl(Hot)]
    private Clusters(TreeNode[] nodes, ClusterMeans means, RadialModel model, long layerCount, (PointTree, Sites)? points, Func<int, Clusters>? openLeaf)
    {
        (this.nodes, this.means, this.points, this.openLeaf) = (nodes, means, points, openLeaf);
        var embedding = model.Embedding;
        (isSpline, LayerCount) = (model.IsSpline, layerCount);
        mostInMean = Math.Min(layerCount / FewestSites, MostCounted - 1);
        (boxes, isMerged, siteCounts) = (new Box[nodes.Length], new bool[nodes.Length], new int[nodes.Length]);

        // A drift may vary within a cluster as much as it likes, so then the single points always have more to tell.
        bool mayMerge = embedding.Drift.Length == 0;
        double negligible = NegligibleShare * Math.Pow(Math.Min(layerCount / LargeLayer, 1), 3);
        for (int index = nodes.Length - 1; index >= 0; index--)
        {
            var node = nodes[index];
            boxes[index] = embedding.Frame.IsOnGlobe ? BoxOfParts(node) : embedding.Frame.Around(node.Bounds);
            bool isPieceOfLine = node.Count >= FewestHalved && IsThin(index);
            bool fitsInMean = node.Count > 1 && node.Count <= mostInMean;
            isMerged[index] = mayMerge && fitsInMean && means.IsDrownedByNoise(index, negligible, isPieceOfLine);
            siteCounts[index] = isMerged[index] ? 1 : CountOfParts(node);
        }
    }

    public Box Bounds => boxes[0];

    /// <summary>The places of the whole layer.</summary>
    public long LayerCount { get; }

    /// <summary>Whether a box holds over so many sites. No block is read if the index can tell.</summary>
    [MethodImpl(Hot)]
    public bool HoldsMoreThan(int limit, in Box box, Detail detail) =>
        CountIn(box, limit, detail, 0, opensLeaves: false) > limit
        || (openLeaf is not null && CountIn(box, limit, detail, 0, opensLeaves: true) > limit);

    /// <summary>
    /// Makes about <paramref name="size"/> sites of the layer, opening first the clusters that look largest from the box.
    /// Those that touch it are opened as far as the detail goes.
    /// </summary>
    [MethodImpl(Hot)]
    public void Look(in Box box, int size, Detail detail, LocalView view)
    {
        view.Reset(detail);
        Meet(0, box, view);
        while (view.Count < size && view.Closed.TryDequeue(out var next, out _))
        {
            next.Owner.Open(next.Node, box, view);
        }
    }

    [MethodImpl(Inline)]
    public void AddPoint(Sites system, int point) => system.Add(points!.Value.Sites, point);

    [MethodImpl(Inline)]
    public bool IsThin(int node) => means.FootprintOf(node).IsThin;

    [MethodImpl(Inline)]
    public void AddMeanAsPoint(Sites system, int node) => means.AddAsPoint(system, node);

    /// <param name="keepsSlope">Whether it may come as two halves.</param>
    [MethodImpl(Hot)]
    public void AddThinMean(Sites system, int node, bool keepsSlope)
    {
        if (!keepsSlope || nodes[node].Count is < FewestHalved or > MostHalved || !means.FootprintOf(node).HasWidth)
        {
            means.AddAsBlock(system, node);
        }
        else if (points is var (tree, sites))
        {
            means.AddAsHalves(system, node, tree, sites);
        }
        else
        {
            openLeaf!(node).AddThinMean(system, 0, keepsSlope);
        }
    }

    /// <summary>The value of the point within a squared distance of a position, or NaN if there is none.</summary>
    [MethodImpl(Hot)]
    public double ValueAt(Vector256<double> position, double within2, int index = 0)
    {
        ref readonly var node = ref nodes[index];
        if (node.IsLeaf && openLeaf is not null)
        {
            return openLeaf(index).ValueAt(position, within2);
        }

        for (int point = node.Start; node.IsLeaf && point < node.Start + node.Count; point++)
        {
            if (Box.Length2(PositionOf(point) - position) <= within2)
            {
                return points!.Value.Sites.Values[point];
            }
        }

        for (int child = node.FirstChild; child < node.FirstChild + node.Children; child++)
        {
            double value = boxes[child].Gap2(Box.At(position)) <= within2 ? ValueAt(position, within2, child) : double.NaN;
            if (!double.IsNaN(value))
            {
                return value;
            }
        }

        return double.NaN;
    }

    [MethodImpl(Inline)]
    private Vector256<double> PositionOf(int point) => points!.Value.Sites[point];

    [MethodImpl(Inline)]
    private bool StaysWhole(int index, Detail detail) =>
        (detail.Merges && isMerged[index])
        || (Box.Length2(boxes[index].Sides) < detail.Resolution * detail.Resolution
            && nodes[index].Count >= FewestCoarsened
            && nodes[index].Count <= mostInMean);

    [MethodImpl(Hot)]
    private Box BoxOfParts(in TreeNode node)
    {
        var (first, count) = node.IsLeaf ? (node.Start, node.Count) : (node.FirstChild, node.Children);
        var box = node.IsLeaf ? Box.At(PositionOf(first)) : boxes[first];
        for (int part = first + 1; part < first + count; part++)
        {
            box = box.Union(node.IsLeaf ? Box.At(PositionOf(part)) : boxes[part]);
        }

        return box;
    }

    [MethodImpl(Inline)]
    private int CountOfParts(in TreeNode node)
    {
        if (node.IsLeaf)
        {
            return openLeaf is null ? node.Count : 1;
        }

        int count = 0;
        for (int child = node.FirstChild; child < node.FirstChild + node.Children; child++)
        {
            count += siteCounts[child];
        }

        return count;
    }

    /// <summary>It stops at any number above the limit. Without opening the leaves of an index it gives a lower bound.</summary>
    [MethodImpl(Hot)]
    private int CountIn(in Box box, int limit, Detail detail, int index, bool opensLeaves)
    {
        ref readonly var node = ref nodes[index];
        if (!box.Touches(boxes[index]))
        {
            return 0;
        }

        if (StaysWhole(index, detail))
        {
            return 1;
        }

        if (detail.Resolution == 0 && !opensLeaves && box.Holds(boxes[index]))
        {
            return detail.Merges ? siteCounts[index] : node.Count;
        }

        if (node.IsLeaf && openLeaf is not null)
        {
            int known = box.Holds(boxes[index]) ? 1 : 0;
            return opensLeaves ? openLeaf(index).CountIn(box, limit, detail, 0, opensLeaves: false) : known;
        }

        int count = 0;
        for (int point = node.Start; node.IsLeaf && point < node.Start + node.Count; point++)
        {
            count += box.Touches(Box.At(PositionOf(point))) ? 1 : 0;
        }

        for (int child = node.FirstChild; child < node.FirstChild + node.Children && count <= limit; child++)
        {
            count += CountIn(box, limit - count, detail, child, opensLeaves);
        }

        return count;
    }

    [MethodImpl(Hot)]
    private void Meet(int index, in Box box, LocalView view)
    {
        if (nodes[index].Count >= FewestCoarsened)
        {
            view.Met?.Add((boxes[index], nodes[index].Count, isMerged[index]));
        }

        double gap2 = box.Gap2(boxes[index]);
        if (StaysWhole(index, view.Detail))
        {
            view.Merged.Add((this, index));
        }
        else if (gap2 == 0 || nodes[index].Count == 1)
        {
            Open(index, box, view);
        }
        else
        {
            view.Closed.Enqueue((this, index), Remoteness(gap2, view.Detail) / Box.Length2(boxes[index].Sides));
        }
    }

    /// <summary>
    /// By the angle alone, too few points near the box would come singly. A spline hangs more on the nearest points than kriging
    /// does. The powers 2 and 1.25 were measured against whole solutions.
    /// </summary>
    [MethodImpl(Inline)]
    private double Remoteness(double gap2, Detail detail) => gap2 * (isSpline && detail.Resolution == 0 ? gap2 : Math.Sqrt(Math.Sqrt(gap2)));

    [MethodImpl(Hot)]
    private void Open(int index, in Box box, LocalView view)
    {
        ref readonly var node = ref nodes[index];
        if (node.IsLeaf && openLeaf is not null)
        {
            openLeaf(index).Open(0, box, view);
            return;
        }

        for (int point = node.Start; node.IsLeaf && point < node.Start + node.Count; point++)
        {
            view.Singles.Add((this, point));
        }

        for (int child = node.FirstChild; child < node.FirstChild + node.Children; child++)
        {
            Meet(child, box, view);
        }
    }
}
