namespace GeoGrid;

internal readonly record struct Vertex(double X, double Y)
{
    [MethodImpl(Inline)]
    public bool IsAt(Vertex other) => X == other.X & Y == other.Y;

    /// <summary>Positive if a, b, c turn left.</summary>
    [MethodImpl(Inline)]
    public static double Turn(Vertex a, Vertex b, Vertex c) => Predicates.Orient(a.X, a.Y, b.X, b.Y, c.X, c.Y);
}

internal struct Segment
{
    public const int Unused = -1, Cancelled = -2;

    public Vertex From, To;

    /// <summary>The square that it lies in.</summary>
    public int Square;

    /// <summary>The first of the segments that start where this one ends, or -1.</summary>
    public int Onward;

    /// <summary>The next of the segments that start where this one does, or -1.</summary>
    public int Sibling;

    /// <summary>The number of the walk that took it, <see cref="Unused"/> or <see cref="Cancelled"/>.</summary>
    public int Walk;
}

/// <summary>Directed segments that meet only at their ends, joined up by those ends. One for each thread.</summary>
internal sealed class SegmentGraph(Lattice lattice, Work work)
{
    // A hash table of the vertices, with a range of slots for each row. Segments come row by row, so it stays in the cache.
    private readonly int[] rowStarts = new int[lattice.Rows + 3];
    private readonly double south = lattice.Y[0], rowsPerUnit = lattice.Rows / (lattice.Y[^1] - lattice.Y[0]);
    private int[] table = [];

    public Segment[] Segments { get; private set; } = [];

    public int Count { get; private set; }

    public Work Work => work;

    public void Clear(int squares)
    {
        Count = 0;
        Array.Clear(rowStarts);
        if (Segments.Length < squares + squares / 4 + 16)
        {
            Segments = LargeArray.Of<Segment>(squares + squares / 4 + 16);
        }
    }

    [MethodImpl(Inline)]
    public void Add(Vertex from, Vertex to, int square)
    {
        if (Count == Segments.Length)
        {
            Grow();
        }

        ref var segment = ref Segments[Count++];
        (segment.From, segment.To, segment.Square, segment.Sibling, segment.Walk) = (from, to, square, -1, Segment.Unused);
        rowStarts[RowOf(from) + 1] += 4;
    }

    /// <summary>Joins the segments, and cancels each pair that runs both ways between two vertices, since it encloses nothing.</summary>
    [MethodImpl(Hot)]
    public void Link()
    {
        for (int row = 1; row < rowStarts.Length; row++)
        {
            rowStarts[row] = checked(rowStarts[row] + rowStarts[row - 1] + 1);
        }

        if (table.Length < rowStarts[^1])
        {
            table = LargeArray.Of<int>(rowStarts[^1]);
        }

        var slots = table.AsSpan(0, rowStarts[^1]);
        var segments = Segments;
        slots.Fill(-1);
        for (int i = 0; i < Count; i++)
        {
            ref int first = ref Find(slots, segments, segments[i].From);
            if (first < 0)
            {
                first = i;
            }
            else
            {
                (segments[i].Sibling, segments[first].Sibling) = (segments[first].Sibling, i);
            }
        }

        work.ThrowIfCancelled();
        for (int i = 0; i < Count; i++)
        {
            ref var segment = ref segments[i];
            segment.Onward = Find(slots, segments, segment.To);
            for (int other = segment.Onward; other >= 0 && segment.Walk == Segment.Unused; other = segments[other].Sibling)
            {
                if (segments[other].To.IsAt(segment.From) && segments[other].Walk == Segment.Unused)
                {
                    segment.Walk = segments[other].Walk = Segment.Cancelled;
                }
            }
        }
    }

    /// <summary>
    /// The segment that follows, or -1. Where several could, it is the sharpest turn left, which keeps the same piece of
    /// ground on the left: pieces that touch at a vertex stay apart.
    /// </summary>
    [MethodImpl(Inline)]
    public int After(int index)
    {
        int first = Segments[index].Onward;
        return first < 0 || (Segments[first].Sibling < 0 && Segments[first].Walk != Segment.Cancelled) ? first : SharpestLeft(index);
    }

    [MethodImpl(Inline)]
    private int RowOf(Vertex vertex) => double.ConvertToIntegerNative<int>((vertex.Y - south) * rowsPerUnit);

    [MethodImpl(Inline)]
    private ref int Find(Span<int> slots, Segment[] segments, Vertex vertex)
    {
        ulong x = BitConverter.DoubleToUInt64Bits(vertex.X), y = BitConverter.DoubleToUInt64Bits(vertex.Y);
        ulong mixed = (x ^ (x >> 32)) * 0x9E3779B97F4A7C15 + (y ^ (y >> 32)) * 0xC2B2AE3D27D4EB4F;
        int row = RowOf(vertex), start = rowStarts[row], end = rowStarts[row + 1];
        int slot = start + (int)((((mixed ^ (mixed >> 32)) * 0x9E3779B97F4A7C15) >> 32) * (ulong)(end - start) >> 32);
        while (slots[slot] >= 0 && !segments[slots[slot]].From.IsAt(vertex))
        {
            slot = slot + 1 == end ? start : slot + 1;
        }

        return ref slots[slot];
    }

    [MethodImpl(Hot)]
    private int SharpestLeft(int index)
    {
        var (from, at) = (Segments[index].From, Segments[index].To);
        int best = -1, bestSide = 0;
        for (int other = Segments[index].Onward; other >= 0; other = Segments[other].Sibling)
        {
            int side = Math.Sign(Vertex.Turn(from, at, Segments[other].To));
            if (Segments[other].Walk != Segment.Cancelled
                && (best < 0 || side > bestSide || (side == bestSide && Vertex.Turn(at, Segments[best].To, Segments[other].To) > 0)))
            {
                (best, bestSide) = (other, side);
            }
        }

        return best;
    }

    private void Grow()
    {
        var larger = LargeArray.Of<Segment>(2 * Count);
        Segments.CopyTo(larger, 0);
        Segments = larger;
    }
}
