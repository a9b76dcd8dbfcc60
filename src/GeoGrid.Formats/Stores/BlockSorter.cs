using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace GeoGrid.Formats;

/// <summary>
/// Sorts points into the blocks of a store, and writes those. What is too much for memory is dealt into up to 256 squares on
/// disk, as often as it takes. Every step keeps the order of the points.
/// </summary>
internal sealed class BlockSorter(Stream output, string scratchFolder, Spill all, StoreShape shape, DuplicateRule rule, Work work)
{
    private const int MostLevelsAtOnce = 4, SquareBuffer = 8192;
    private readonly Quadrants quadrants = new(all.Bounds);
    private readonly StoredPoint[] room = LargeArray.Of<StoredPoint>((int)Math.Min(all.Count, shape.MostSorted)), spare = LargeArray.Of<StoredPoint>((int)Math.Min(all.Count, shape.MostSorted));
    private readonly System.Collections.Concurrent.ConcurrentBag<NodeDraft.Tools> idleTools = [];
    private readonly NodeDraft.Tools tools = new();
    private int deals;
    private long done;

    public NodeDraft Sort() => Sort(all);

    private NodeDraft Sort(Spill points)
    {
        int bit = quadrants.BitOf(points.Bounds);
        if (points.Count <= room.Length)
        {
            points.Drain(room, _ => { });
            return SortInMemory((int)points.Count, points.Bounds);
        }

        if (bit < 0)
        {
            return WriteOnePlace(points);
        }

        string stem = Path.Combine(scratchFolder, $"{deals++}");
        int levels = LevelsFor(points.Count);
        Spill[] squares = [.. Enumerable.Range(0, 1 << (2 * levels)).Select(square => new Spill($"{stem}-{square}", SquareBuffer))];
        long dealt = 0;
        points.Drain(room, count =>
        {
            work.Report(done == 0 ? "Sorting" : "Writing blocks", done == 0 ? (double)(dealt += count) / points.Count : (double)done / all.Count);
            Deal(room.AsSpan(0, count), bit, levels, squares);
        });
        return Join(Array.ConvertAll(squares, square => square.Closed()))!;
    }

    /// <summary>Each square costs a file and a buffer, so there are only enough for the average one to fill a quarter of the room.</summary>
    private int LevelsFor(long count) => Math.Min(1 + (int)Math.Ceiling(Math.Log((double)count / room.Length, 4)), MostLevelsAtOnce);

    [MethodImpl(Hot)]
    private void Deal(ReadOnlySpan<StoredPoint> points, int bit, int levels, Spill[] squares)
    {
        foreach (ref readonly var point in points)
        {
            squares[quadrants.Of(point.X, point.Y, bit, levels)].Add(point);
        }
    }

    /// <summary>The node of some neighbouring squares. Null if they have no points.</summary>
    private NodeDraft? Join(Spill[] squares)
    {
        long count = squares.Sum(square => square.Count);
        if (count == 0 || squares.Length == 1 || count <= shape.MostInBlock)
        {
            return count == 0 ? null : Sort(Spill.Of(squares));
        }

        NodeDraft[] children = [.. squares.Chunk(squares.Length / 4).Select(Join).OfType<NodeDraft>()];
        return children is [var only] ? only : Finished(new() { Children = children });
    }

    private NodeDraft SortInMemory(int count, Extent bounds)
    {
        work.Report("Writing blocks", (double)done / all.Count);
        List<(NodeDraft Draft, Memory<StoredPoint> Points)> blocks = [];
        var root = Divide(room.AsMemory(0, count), spare.AsMemory(0, count), bounds, blocks);
        work.Quietly().For("Writing blocks", blocks.Count, i =>
        {
            var (own, (draft, points)) = (idleTools.TryTake(out var idle) ? idle : new(), blocks[i]);
            blocks[i] = (draft, points = points[..draft.Describe(points.Span, rule, own).Length]);
            draft.Points = new(0, XxHash3.HashToUInt64(MemoryMarshal.AsBytes(points.Span)));
            idleTools.Add(own);
        });
        foreach (var (draft, points) in blocks)
        {
            draft.Points = draft.Points with { Offset = output.Position };
            output.Write(MemoryMarshal.AsBytes(points.Span));
        }

        done += count;
        return FinishedAll(root);
    }

    /// <summary>Each level moves the points to the other array.</summary>
    [MethodImpl(Hot)]
    private NodeDraft Divide(Memory<StoredPoint> points, Memory<StoredPoint> other, Extent bounds, List<(NodeDraft, Memory<StoredPoint>)> blocks)
    {
        int bit = quadrants.BitOf(bounds);
        if (points.Length <= shape.MostInBlock || bit < 0)
        {
            blocks.Add((new(), points));
            return blocks[^1].Item1;
        }

        Span<int> starts = stackalloc int[5], next = stackalloc int[4];
        Span<Extent> boxes = stackalloc Extent[4];
        boxes.Fill(new(double.MaxValue, double.MaxValue, double.MinValue, double.MinValue));
        foreach (ref readonly var point in points.Span)
        {
            starts[quadrants.Of(point.X, point.Y, bit) + 1]++;
        }

        for (int quarter = 0; quarter < 4; quarter++)
        {
            (next[quarter], starts[quarter + 1]) = (starts[quarter], starts[quarter + 1] + starts[quarter]);
        }

        var target = other.Span;
        foreach (ref readonly var point in points.Span)
        {
            int quarter = quadrants.Of(point.X, point.Y, bit);
            (target[next[quarter]++], boxes[quarter]) = (point, boxes[quarter].Union(new(point.X, point.Y, point.X, point.Y)));
        }

        List<NodeDraft> children = [];
        for (int quarter = 0; quarter < 4; quarter++)
        {
            var run = starts[quarter]..starts[quarter + 1];
            children.AddRange(starts[quarter + 1] > starts[quarter] ? [Divide(other[run], points[run], boxes[quarter], blocks)] : []);
        }

        return new() { Children = [.. children] };
    }

    /// <summary>Points at one place cannot be divided, however many they are. They become one block, a piece at a time.</summary>
    private NodeDraft WriteOnePlace(Spill points)
    {
        var (start, checksum, block) = (output.Position, new XxHash3(), new NodeDraft());
        List<NodeDraft> pieces = [];
        (StoredPoint Point, long Count) merged = default;
        void Write(Span<StoredPoint> some)
        {
            pieces.Add(new());
            var bytes = MemoryMarshal.AsBytes(pieces[^1].Describe(some, DuplicateRule.Keep, tools));
            checksum.Append(bytes);
            output.Write(bytes);
        }

        points.Drain(room, count =>
        {
            work.Report("Writing blocks", (double)(done += count) / all.Count);
            foreach (var point in room.AsSpan(0, rule == DuplicateRule.Keep ? 0 : count))
            {
                merged = (merged.Count == 0 ? point : merged.Point with { Value = NodeDraft.Tools.Merged(merged.Point.Value, point.Value, 1.0 / (merged.Count + 1), rule) }, merged.Count + 1);
            }

            if (rule == DuplicateRule.Keep)
            {
                Write(room.AsSpan(0, count));
            }
        });
        if (rule != DuplicateRule.Keep)
        {
            Write([merged.Point]);
        }

        block.Combine(pieces, tools, areOnePlace: true);
        block.Points = new(start, checksum.GetCurrentHashAsUInt64());
        return Finished(block);
    }

    private NodeDraft FinishedAll(NodeDraft draft)
    {
        Array.ForEach(draft.Children, child => FinishedAll(child));
        return Finished(draft);
    }

    /// <summary>Sums up a node's children, and writes its summary.</summary>
    private NodeDraft Finished(NodeDraft draft)
    {
        if (draft.Children.Length > 0)
        {
            draft.Combine(draft.Children, tools);
        }

        var bytes = MemoryMarshal.AsBytes(draft.Summary.AsSpan());
        draft.Written = new(output.Position, XxHash3.HashToUInt64(bytes));
        output.Write(bytes);
        return draft;
    }
}

/// <param name="MostInBlock">Only points at one place make a larger block.</param>
/// <param name="MostSorted">The points that are sorted in memory at once, at 64 bytes each.</param>
internal sealed record StoreShape(int MostInBlock = 16_384, int MostSorted = 1 << 21);
