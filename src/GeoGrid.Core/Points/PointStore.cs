namespace GeoGrid;

/// <summary>A point as a store has it.</summary>
/// <param name="Order">Its position among all the points, as their sources gave them.</param>
internal readonly record struct StoredPoint(double X, double Y, double Value, long Order);

/// <summary>The places of a node, each once with the mean of its points: their means, and their second moments about those.</summary>
/// <param name="Logarithm">NaN if a value is 0 or less.</param>
/// <param name="InverseCount">The mean of 1 over the points at a place.</param>
internal readonly record struct PlaceMeans(long Places, double X, double Y, double Value, double Logarithm, double InverseCount, double XX, double XY, double YY);

/// <summary>A square of <see cref="Quadrants"/> with the tight bounds of its points. One without children is a block.</summary>
internal readonly record struct StoreNode(Extent Bounds, long Count, double Minimum, double Maximum, PlaceMeans Means, int FirstChild = 0, int Children = 0)
{
    public bool IsBlock => Children == 0;
}

/// <summary>Points that stay on disk, in blocks. Safe on several threads.</summary>
internal abstract class PointStore
{
    /// <summary>A node's summary has this many Chebyshev nodes along each side.</summary>
    public const int SummaryOrder = 12;

    /// <summary>A point takes about 100 bytes at the peak of gridding.</summary>
    public static readonly int MostInMemory = (int)Math.Min(300_000_000, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 100);

    public abstract string Path { get; }

    /// <summary>The root is node 0. Children are neighbours in the array, and come after their parent.</summary>
    public abstract StoreNode[] Nodes { get; }

    /// <summary>The same for two stores only if they hold the same points.</summary>
    public abstract UInt128 Fingerprint { get; }

    /// <summary>The most points to read for one tile, unless a smaller tile would need nearly as many.</summary>
    public int MostForTile { get; init; } = Math.Min(4_000_000, MostInMemory / 2);

    /// <summary>The points of one place come in their order.</summary>
    public abstract void Read(int block, Span<StoredPoint> points);

    /// <summary>At the node's Chebyshev nodes, row by row: the shares of its points, and then those of their values less its minimum.</summary>
    /// <param name="ofLogarithms">Whether the values and the minimum are logarithms.</param>
    public abstract double[] SummaryOf(int node, bool ofLogarithms);

    public IEnumerable<int> BlocksOf(int node) => Nodes[node].IsBlock ? [node] : Enumerable.Range(Nodes[node].FirstChild, Nodes[node].Children).SelectMany(BlocksOf);

    public long CountOf(IEnumerable<int> blocks) => blocks.Sum(block => Nodes[block].Count);

    /// <summary>Some blocks as a layer in memory.</summary>
    /// <param name="isSorted">Whether the points must be in their order, and not only know it.</param>
    public PointLayer Load(PointLayer whole, IReadOnlyList<int> blocks, bool isSorted, Work work)
    {
        long total = CountOf(blocks);
        if (total > MostInMemory)
        {
            throw Errors.LimitExceeded.Error(Invariant(
                $"This needs {total:N0} points of the store {Path} at once, and this machine can hold {MostInMemory:N0}. ") +
                "IDW, metrics, kriging and splines on a plane need only a part at a time, and so does any search with a small -Radius. Density needs a -Radius.");
        }

        int[] starts = new int[blocks.Count + 1];
        for (int i = 0; i < blocks.Count; i++)
        {
            starts[i + 1] = starts[i] + (int)Nodes[blocks[i]].Count;
        }

        var (x, y, values, order) = (LargeArray.Of<double>((int)total), LargeArray.Of<double>((int)total), LargeArray.Of<double>((int)total), LargeArray.Of<long>((int)total));
        work.For("Reading", blocks.Count, Copy);
        var part = new PointLayer(whole.Name, whole.ValueField, whole.Crs, x, y, values) { Order = order, Whole = whole };
        return isSorted ? Sorted(part, order) : part;

        [MethodImpl(Hot)]
        void Copy(int i)
        {
            int count = starts[i + 1] - starts[i];
            var points = System.Buffers.ArrayPool<StoredPoint>.Shared.Rent(count);
            Read(blocks[i], points.AsSpan(0, count));
            for (int j = 0, to = starts[i]; j < count; j++, to++)
            {
                (x[to], y[to], values[to], order[to]) = (points[j].X, points[j].Y, points[j].Value, points[j].Order);
            }

            System.Buffers.ArrayPool<StoredPoint>.Shared.Return(points);
        }
    }

    private static PointLayer Sorted(PointLayer part, long[] order)
    {
        int[] positions = [.. Enumerable.Range(0, part.Count)];
        Array.Sort(order, positions);
        var picked = part.Picked(positions);
        return new(part.Name, part.ValueField, part.Crs, picked.X, picked.Y, picked.Values) { Whole = part.Whole };
    }
}
