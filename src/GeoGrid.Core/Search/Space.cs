namespace GeoGrid;

/// <summary>How the points of a tree look from one place: offsets east and north, and squared distances. One for each thread.</summary>
internal abstract class Space(PointTree tree)
{
    public PointTree Tree { get; } = tree;

    public abstract void MoveTo(double x, double y);

    /// <summary>The point's squared distance. If that is beyond <paramref name="reach2"/>, any value beyond it, and no offsets.</summary>
    public abstract double Locate(int point, double reach2, out double dx, out double dy);

    /// <summary>A lower bound of the squared distances of the node's points.</summary>
    public abstract double Least2(int node);

    /// <summary>A rectangle that holds the offsets of the node's points.</summary>
    public abstract Extent Offsets(int node);
}

internal sealed class PlanarSpace(PointTree tree) : Space(tree)
{
    private double placeX, placeY;

    [MethodImpl(Inline)]
    public override void MoveTo(double x, double y) => (placeX, placeY) = (x, y);

    [MethodImpl(Inline)]
    public override double Locate(int point, double reach2, out double dx, out double dy)
    {
        (dx, dy) = (Tree.X[point] - placeX, Tree.Y[point] - placeY);
        return dx * dx + dy * dy;
    }

    [MethodImpl(Inline)]
    public override double Least2(int node) => Offsets(node).Nearest2;

    [MethodImpl(Inline)]
    public override Extent Offsets(int node) => Tree.Nodes[node].Bounds.From(placeX, placeY);
}
