using NetTopologySuite.Geometries;

namespace GeoGrid;

/// <summary>The vertices of all rings of a grid's bands, in one list and in square buckets. A shared border is in it twice.</summary>
internal sealed class RingVertices
{
    private readonly Extent bounds;
    private readonly double perSide;
    private readonly int columns, rows;
    private readonly int[] bucketStarts, byBucket;

    [MethodImpl(Hot)]
    public RingVertices(LinearRing[] rings, Extent bounds, Work work)
    {
        Starts = new int[rings.Length + 1];
        for (int ring = 0; ring < rings.Length; ring++)
        {
            Starts[ring + 1] = checked(Starts[ring] + rings[ring].NumPoints - 1);
        }

        (All, RingOf, byBucket) = (LargeArray.Of<Vertex>(Starts[^1]), LargeArray.Of<int>(Starts[^1]), LargeArray.Of<int>(Starts[^1]));
        work.For("Simplifying", rings.Length, ring => Copy(rings[ring].CoordinateSequence, ring));

        double buckets = All.Length / 4.0 + 1;
        (this.bounds, perSide) = (bounds, 1 / Math.Max(Math.Sqrt(bounds.Width * bounds.Height / buckets), bounds.Size / buckets));
        (columns, rows) = ((int)(bounds.Width * perSide) + 1, (int)(bounds.Height * perSide) + 1);
        bucketStarts = new int[columns * rows + 1];
        foreach (var vertex in All)
        {
            bucketStarts[Row(vertex.Y) * columns + Column(vertex.X)]++;
        }

        for (int i = 1; i < bucketStarts.Length; i++)
        {
            bucketStarts[i] += bucketStarts[i - 1];
        }

        for (int i = 0; i < All.Length; i++)
        {
            byBucket[--bucketStarts[Row(All[i].Y) * columns + Column(All[i].X)]] = i;
        }
    }

    /// <summary>No ring's first vertex is repeated at its end.</summary>
    public Vertex[] All { get; }

    public int[] RingOf { get; }

    /// <summary>Of each ring, and then the end of the last.</summary>
    public int[] Starts { get; }

    [MethodImpl(Inline)]
    public int Next(int index) => index + 1 == Starts[RingOf[index] + 1] ? Starts[RingOf[index]] : index + 1;

    [MethodImpl(Inline)]
    public int Previous(int index) => (index == Starts[RingOf[index]] ? Starts[RingOf[index] + 1] : index) - 1;

    [MethodImpl(Inline)]
    public int Row(double y) => Math.Clamp(double.ConvertToIntegerNative<int>((y - bounds.YMin) * perSide), 0, rows - 1);

    [MethodImpl(Inline)]
    public double SouthOf(int row) => bounds.YMin + row / perSide;

    /// <summary>The vertices of a row of buckets between two eastings, and some more.</summary>
    [MethodImpl(Inline)]
    public ReadOnlySpan<int> In(int row, double west, double east) =>
        byBucket.AsSpan(bucketStarts[row * columns + Column(west)]..bucketStarts[row * columns + Column(east) + 1]);

    [MethodImpl(Inline)]
    public ReadOnlySpan<int> Near(Vertex vertex) => In(Row(vertex.Y), vertex.X, vertex.X);

    [MethodImpl(Inline)]
    private int Column(double x) => Math.Clamp(double.ConvertToIntegerNative<int>((x - bounds.XMin) * perSide), 0, columns - 1);

    [MethodImpl(Hot)]
    private void Copy(CoordinateSequence vertices, int ring)
    {
        for (int i = Starts[ring]; i < Starts[ring + 1]; i++)
        {
            (All[i], RingOf[i]) = (new(vertices.GetX(i - Starts[ring]), vertices.GetY(i - Starts[ring])), ring);
        }
    }
}
