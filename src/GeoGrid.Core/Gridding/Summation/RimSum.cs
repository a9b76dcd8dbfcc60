namespace GeoGrid;

/// <summary>Sums the points of the nodes that the rim of a window crosses, with the plain test of which are inside. One for each thread.</summary>
internal sealed class RimSum<TLanes, TWeight>(SumJob job, TWeight weight)
    where TLanes : struct, ILanes<TLanes>
    where TWeight : struct, IWeight<TLanes>
{
    private const int Load = 512;
    private readonly PointTree tree = job.Scope.Tree;
    private readonly Window window = new(job.Scope.Options);
    private readonly Candidates inside = new(), rim = new();

    public void Clear() => (inside.Count, rim.Count) = (0, 0);

    [MethodImpl(Hot)]
    public void Add(in TreeNode node, in Extent patch)
    {
        inside.Reserve(node.Count);
        rim.Reserve(node.Count);
        for (int i = node.Start, end = i + node.Count; i < end; i += TLanes.Count)
        {
            TLanes x = TLanes.Load(tree.X, i), y = TLanes.Load(tree.Y, i), values = TLanes.Load(tree.Values, i) - TLanes.All(job.Proxies.ValueOrigin);
            TLanes used = Lanes.First<TLanes>(end - i), isInside = job.Places.LeavesOneOut ? default : window.HoldsFromAll(x, y, patch);
            inside.Add(used & isInside, x, y, values);
            rim.Add(TLanes.Select(isInside, default, used & window.MayHoldFromAny(x, y, patch)), x, y, values);
        }
    }

    /// <param name="sums">Laid out for the feed.</param>
    [MethodImpl(Hot)]
    public void Sum(PlaceBatch places, double scale, SourceFeed<TLanes, TWeight> feed, Charges sums)
    {
        feed.Sum(inside, sums);
        for (int first = 0; first < rim.Count; first += Load)
        {
            job.Work.ThrowIfCancelled();
            for (int i = 0; i < places.Count; i += TLanes.Count)
            {
                AddRim(places, i, first, Math.Min(first + Load, rim.Count), scale, sums);
            }
        }
    }

    [MethodImpl(Apart)]
    private unsafe void AddRim(PlaceBatch places, int index, nint first, nint end, double scale, Charges sums)
    {
        TLanes placeX = TLanes.Load(places.X, index), placeY = TLanes.Load(places.Y, index), reach2 = TLanes.All(window.Reach2), weights = default, weighted = default;
        TLanes scale2 = TLanes.All(scale * scale), floor = TLanes.All(job.Options.Smoothing2) * scale2;
        var (kernel, isCircle, skipsTwins) = (weight, window.IsCircle, job.Places.LeavesOneOut);
        bool isPlain = isCircle && !skipsTwins;
        fixed (double* x = rim.X, y = rim.Y, values = rim.Values)
        {
            for (nint j = first; j < end; j++)
            {
                TLanes dx = TLanes.All(x[j]) - placeX, dy = TLanes.All(y[j]) - placeY, distance2 = dx * dx + dy * dy;
                var w = kernel.Of(TLanes.MultiplyAdd(distance2, scale2, floor)) & TLanes.AtMost(distance2, reach2);
                if (!isPlain)
                {
                    w = isCircle ? w : w & window.Contains(dx, dy);
                    w = skipsTwins ? w & TLanes.Less(default, distance2) : w;
                }

                weights += w;
                weighted = TLanes.MultiplyAdd(w, TLanes.All(values[j]), weighted);
            }
        }

        sums.Add(index, weights, weighted);
    }
}
