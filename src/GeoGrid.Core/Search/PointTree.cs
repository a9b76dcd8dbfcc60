namespace GeoGrid;

/// <summary>
/// A quadtree that adapts to the points, each node with the tight bounds of its own. The points are stored in tree order,
/// so a node is a run of them. Points at one place share a leaf, however many they are, in their original order.
/// </summary>
internal sealed class PointTree
{
    public PointTree(PointLayer layer, Work work, int leafSize = 32)
    {
        Layer = layer;
        var points = new PointColumns(layer.Count);
        Nodes = PointTreeBuilder.Build(layer, points, leafSize, work);
        (X, Y, Values, Ids) = (points.X, points.Y, points.Values, points.Ids);
    }

    /// <summary>A tree whose nodes are squares of the quadrants.</summary>
    public PointTree(PointLayer layer, Quadrants quadrants, int leafSize, Work work)
    {
        Layer = layer;
        var points = new PointColumns(layer.Count);
        Nodes = new QuadrantTreeBuilder(layer, quadrants, leafSize, work).Build(points);
        (X, Y, Values, Ids) = (points.X, points.Y, points.Values, points.Ids);
    }

    public PointLayer Layer { get; }

    public int Count => Layer.Count;

    /// <summary>The root is node 0. Children are neighbours in the array, and come after their parent.</summary>
    public TreeNode[] Nodes { get; }

    public double[] X { get; }

    public double[] Y { get; }

    public double[] Values { get; }

    /// <summary>Each point's position in the layer.</summary>
    public int[] Ids { get; }

    /// <summary>Of two points that are as near, the one with the lower order counts first.</summary>
    [MethodImpl(Inline)]
    public long OrderOf(int point) => Layer.Order is { } order ? order[Ids[point]] : Ids[point];
}

internal readonly record struct TreeNode(Extent Bounds, int Start, int Count, int FirstChild = 0, int Children = 0)
{
    public bool IsLeaf => Children == 0;

    public bool IsOnePlace
    {
        [MethodImpl(Inline)]
        get => Bounds.XMin == Bounds.XMax && Bounds.YMin == Bounds.YMax;
    }
}

internal sealed record PointColumns(double[] X, double[] Y, double[] Values, int[] Ids)
{
    public PointColumns(int count) : this(Column(count), Column(count), Column(count), LargeArray.Of<int>(count))
    {
    }

    private static double[] Column(int count)
    {
        double[] column = LargeArray.Of<double>(count + Lanes.Padding);
        column.AsSpan(count).Clear();
        return column;
    }
}
