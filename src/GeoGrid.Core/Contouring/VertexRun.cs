using NetTopologySuite.Geometries;

namespace GeoGrid;

/// <summary>
/// A ring's or line's vertices, as a run in an array that its whole contour shares. With an array for each ring, the
/// garbage collector spends a quarter of the contouring time moving them.
/// </summary>
internal sealed class VertexRun(Vertex[] vertices, int start, int count) : CoordinateSequence(count, 2, 0)
{
    public override double GetX(int index) => At(index).X;

    public override double GetY(int index) => At(index).Y;

    public override double GetOrdinate(int index, int ordinateIndex) =>
        ordinateIndex switch { 0 => GetX(index), 1 => GetY(index), _ => Coordinate.NullOrdinate };

    public override Coordinate GetCoordinate(int i) => new(GetX(i), GetY(i));

    public override void SetOrdinate(int index, int ordinateIndex, double value) =>
        At(index) = new(ordinateIndex == 0 ? value : GetX(index), ordinateIndex == 1 ? value : GetY(index));

    public override CoordinateSequence Copy() => new VertexRun(vertices[start..(start + Count)], 0, Count);

    private ref Vertex At(int index) => ref vertices.AsSpan(start, Count)[index];
}

/// <summary>Hands out runs from a few large arrays.</summary>
/// <param name="expected">About how many vertices there will be in all.</param>
internal sealed class VertexStore(int expected)
{
    private readonly int leastBlock = expected / 16;
    private Vertex[] block = [];
    private int used, left = expected;

    [MethodImpl(Hot)]
    public VertexRun Keep(ReadOnlySpan<Vertex> vertices)
    {
        if (used + vertices.Length > block.Length)
        {
            (block, used) = (LargeArray.Of<Vertex>(Math.Max(Math.Max(left, leastBlock), vertices.Length)), 0);
        }

        vertices.CopyTo(block.AsSpan(used));
        (used, left) = (used + vertices.Length, left - vertices.Length);
        return new(block, used - vertices.Length, vertices.Length);
    }
}
