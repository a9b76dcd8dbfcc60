namespace GeoGrid;

/// <summary>
/// Metrics of the values in wide windows, on a plane. Points that are inside for a whole patch are tallied once, and only
/// those near the rim go on to its parts. One for each thread.
/// </summary>
internal sealed class RimRun<TLanes>(SearchScope scope, Metric metric, Tally[] nodeTallies, PlaceSet places, double[] results, Work work)
    where TLanes : struct, ILanes<TLanes>
{
    private const int Smallest = 16, FewPoints = 48;
    private readonly PointTree tree = scope.Tree;
    private readonly Window window = new(scope.Options);
    private readonly int minPoints = Math.Max(scope.Options.MinPoints ?? 0, scope.Options.MinPointsPerSector ?? 0);
    private readonly bool needsExtremes = metric is Metric.Minimum or Metric.Maximum or Metric.Range;
    private readonly List<Candidates> rims = [new()];
    private readonly PlaceBatch batch = new();

    /// <summary>For each candidate, whether it is inside.</summary>
    private double[] masks = [];

    [MethodImpl(Hot)]
    public void RunShare(Patch patch)
    {
        rims[0].Count = 0;
        rims[0].Reserve(0);
        var inside = Tally.None;
        Gather(0, patch.Bounds, ref inside);
        rims[0].Close<TLanes>();
        Run(patch, 0, inside);
    }

    [MethodImpl(Hot)]
    private void Gather(int index, in Extent patch, ref Tally inside)
    {
        ref readonly var node = ref tree.Nodes[index];
        var offsets = node.Bounds.From(patch);
        if (offsets.Nearest2 > window.Reach2 || !window.MayTouch(offsets))
        {
            return;
        }

        if (window.HoldsAll(offsets))
        {
            inside = inside.With(nodeTallies[index]);
            return;
        }

        for (int child = node.FirstChild; child < node.FirstChild + node.Children; child++)
        {
            Gather(child, patch, ref inside);
        }

        if (node.IsLeaf)
        {
            var rim = rims[0];
            rim.Reserve(node.Count);
            Array.Copy(tree.X, node.Start, rim.X, rim.Count, node.Count);
            Array.Copy(tree.Y, node.Start, rim.Y, rim.Count, node.Count);
            Array.Copy(tree.Values, node.Start, rim.Values, rim.Count, node.Count);
            rim.Count += node.Count;
        }
    }

    [MethodImpl(Hot)]
    private void Run(in Patch patch, int depth, in Tally inside)
    {
        var rim = rims[depth];
        Lanes.Reserve(ref masks, rim.Count);
        Span<Patch> parts = stackalloc Patch[4];
        int count = patch.Count > Smallest && rim.Count > FewPoints ? places.Split(patch, parts) : 0;
        if (rims.Count == depth + 1)
        {
            rims.Add(new());
        }

        foreach (ref readonly var part in parts[..count])
        {
            Sift(rim, part.Bounds, inside, rims[depth + 1]);
            Run(part, depth + 1, Add(inside, rim));
        }

        if (count == 0)
        {
            places.Fill(patch, batch);
            for (int i = 0; i < batch.Count; i++)
            {
                work.ThrowIfCancelled();
                Mark(rim, batch.X[i], batch.Y[i]);
                var all = Add(inside, rim);
                results[batch.Slots[i]] = all.Count < minPoints ? double.NaN : all.ValueOf(metric);
            }
        }
    }

    /// <summary>Marks the points that are inside for the whole patch, and keeps those that are for some of it and can change the result.</summary>
    [MethodImpl(Apart)]
    private void Sift(Candidates from, Extent patch, in Tally inside, Candidates rim)
    {
        rim.Count = 0;
        rim.Reserve(from.Count);
        bool dropsMiddling = needsExtremes && inside.Count >= Math.Max(minPoints, 1);
        var least = TLanes.All(metric == Metric.Maximum ? double.NegativeInfinity : inside.Least);
        var greatest = TLanes.All(metric == Metric.Minimum ? double.PositiveInfinity : inside.Greatest);
        var (xs, ys, allValues, count, to) = (from.X, from.Y, from.Values, from.Count, masks);
        for (int i = 0; i < count; i += TLanes.Count)
        {
            TLanes x = TLanes.Load(xs, i), y = TLanes.Load(ys, i), values = TLanes.Load(allValues, i), used = TLanes.AtMost(x, x);
            TLanes isInside = used & window.HoldsFromAll(x, y, patch), stays = TLanes.Select(isInside, default, used & window.MayHoldFromAny(x, y, patch));
            isInside.Store(to, i);
            rim.Add(dropsMiddling ? stays & (TLanes.Less(values, least) | TLanes.Less(greatest, values)) : stays, x, y, values);
        }

        rim.Close<TLanes>();
    }

    [MethodImpl(Inline)]
    private void Mark(Candidates rim, double x, double y)
    {
        TLanes placeX = TLanes.All(x), placeY = TLanes.All(y), reach2 = TLanes.All(window.Reach2);
        var (xs, ys, count, to, isCircle) = (rim.X, rim.Y, rim.Count, masks, window.IsCircle);
        for (int i = 0; i < count; i += TLanes.Count)
        {
            TLanes dx = TLanes.Load(xs, i) - placeX, dy = TLanes.Load(ys, i) - placeY;
            (isCircle ? TLanes.AtMost(dx * dx + dy * dy, reach2) : window.Contains(dx, dy)).Store(to, i);
        }
    }

    /// <summary>Adds the marked points.</summary>
    [MethodImpl(Apart)]
    private Tally Add(in Tally tally, Candidates list)
    {
        var (allValues, count, marks, origin) = (list.Values, list.Count, masks, tally.Origin);
        if (tally.Count == 0)
        {
            int first = System.Runtime.InteropServices.MemoryMarshal.Cast<double, long>(marks.AsSpan(0, count)).IndexOfAnyExcept(0);
            origin = first < 0 ? 0 : allValues[first];
        }

        TLanes counts = default, sum = default, squares = default, from = TLanes.All(origin), least = from, greatest = from;
        for (int i = 0; !needsExtremes && i < count; i += TLanes.Count)
        {
            TLanes isInside = TLanes.Load(marks, i), excess = (TLanes.Load(allValues, i) - from) & isInside;
            counts += TLanes.All(1) & isInside;
            sum += excess;
            squares = TLanes.MultiplyAdd(excess, excess, squares);
        }

        for (int i = 0; needsExtremes && i < count; i += TLanes.Count)
        {
            TLanes isInside = TLanes.Load(marks, i), values = TLanes.Select(isInside, TLanes.Load(allValues, i), from);
            counts += TLanes.All(1) & isInside;
            least = TLanes.Min(least, values);
            greatest = TLanes.Max(greatest, values);
        }

        return tally.With(new(counts.Sum, origin, sum.Sum, squares.Sum, least.Least, greatest.Greatest));
    }
}
