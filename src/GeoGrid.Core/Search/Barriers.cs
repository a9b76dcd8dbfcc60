using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace GeoGrid;

/// <summary>The segments of some lines and of polygons' rings, in a tree of boxes. NetTopologySuite's indexes allocate for each query.</summary>
internal sealed class Barriers
{
    private const int LeafSize = 4;

    /// <param name="isInDegrees">Whether they stand a whole turn to the east and to the west too.</param>
    public Barriers(Geometry shapes, bool isInDegrees)
    {
        List<Wall> walls = [];
        foreach (double turn in (double[])(isInDegrees ? [-360, 0, 360] : [0]))
        {
            foreach (var line in LinearComponentExtracter.GetLines(shapes))
            {
                Add(walls, CoordinateArrays.RemoveRepeatedPoints(line.Coordinates), turn);
            }
        }

        Walls = [.. walls];
        Order = [.. Enumerable.Range(0, Walls.Length)];
        List<TreeNode> nodes = [default];
        Build(nodes, 0, 0, Walls.Length);
        Nodes = [.. nodes];
    }

    public Wall[] Walls { get; }

    /// <summary>The walls in the order of the tree.</summary>
    public int[] Order { get; }

    public TreeNode[] Nodes { get; }

    private static void Add(List<Wall> walls, Coordinate[] line, double turn)
    {
        int first = walls.Count, last = first + line.Length - 2;
        bool isRing = line.Length > 2 && line[0].Equals2D(line[^1]);
        for (int i = 1, index = first; i < line.Length; i++, index++)
        {
            int before = index > first ? index - 1 : isRing ? last : -1;
            int after = index < last ? index + 1 : isRing ? first : -1;
            walls.Add(new(line[i - 1].X + turn, line[i - 1].Y, line[i].X + turn, line[i].Y, before, after));
        }
    }

    [MethodImpl(Hot)]
    private void Build(List<TreeNode> nodes, int index, int start, int count)
    {
        var run = Order.AsSpan(start, count);
        var bounds = count > 0 ? Walls[run[0]].Bounds : default;
        foreach (int wall in run)
        {
            bounds = bounds.Union(Walls[wall].Bounds);
        }

        nodes[index] = new(bounds, start, count, nodes.Count, count > LeafSize ? 2 : 0);
        if (count <= LeafSize)
        {
            return;
        }

        double[] middles = new double[count];
        for (int i = 0; i < count; i++)
        {
            middles[i] = bounds.Width >= bounds.Height ? Walls[run[i]].Bounds.CenterX : Walls[run[i]].Bounds.CenterY;
        }

        middles.AsSpan().Sort(run);
        int child = nodes.Count;
        nodes.AddRange([default, default]);
        Build(nodes, child, start, count / 2);
        Build(nodes, child + 1, start + count / 2, count - count / 2);
    }
}

/// <summary>A segment from A to B, and those before and after it in its line, or -1.</summary>
internal readonly record struct Wall(double AX, double AY, double BX, double BY, int Before, int After)
{
    public Extent Bounds
    {
        [MethodImpl(Inline)]
        get => new(double.MinNative(AX, BX), double.MinNative(AY, BY), double.MaxNative(AX, BX), double.MaxNative(AY, BY));
    }

    /// <summary>1 for a place on its left, -1 on its right, and 0 on its line.</summary>
    [MethodImpl(Inline)]
    public int SideOf(double x, double y) => Predicates.Orient(AX, AY, BX, BY, x, y) switch { > 0 => 1, < 0 => -1, _ => 0 };

    /// <summary>Negative if the other's ends are on opposite sides, positive if on one side, and 0 if one is on this line.</summary>
    [MethodImpl(Inline)]
    public int Parts(in Wall other) => SideOf(other.AX, other.AY) * SideOf(other.BX, other.BY);

    [MethodImpl(Inline)]
    public bool HasOnLeft(in Extent box) => SideOf(BY > AY ? box.XMax : box.XMin, BX > AX ? box.YMin : box.YMax) > 0;

    [MethodImpl(Inline)]
    public bool HasOnRight(in Extent box) => SideOf(BY > AY ? box.XMin : box.XMax, BX > AX ? box.YMax : box.YMin) < 0;
}
