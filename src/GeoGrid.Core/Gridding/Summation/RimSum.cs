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
    private readonly double smoothing2 = job.Options.Smoothing2;

    /// <summary>The points that are in the window of every place of the patch. They need no test, and are left to the caller.</summary>
    public Candidates Inside => inside;

    /// <summary>No point is nearer to the patch than this squared distance.</summary>
    public double Gap2 { get; private set; }

    public void Clear() => (inside.Count, rim.Count, Gap2) = (0, 0, double.PositiveInfinity);

    [MethodImpl(Hot)]
    public void Add(in TreeNode node, in Extent patch)
    {
        Gap2 = double.MinNative(Gap2, node.Bounds.From(patch).Nearest2);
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

    /// <summary>Adds the points that are not <see cref="Inside"/>.</summary>
    [MethodImpl(Hot)]
    public void Sum(PlaceBatch places, double scale, Charges sums)
    {
        bool isPlainCircle = window.IsCircle && !job.Places.LeavesOneOut;
        for (int first = 0; first < rim.Count; first += Load)
        {
            job.Work.ThrowIfCancelled();
            int end = Math.Min(first + Load, rim.Count);
            for (int i = 0; i < places.Count; i += TLanes.Count)
            {
                if (isPlainCircle)
                {
                    AddInCircle(places, i, first, end, scale, sums);
                }
                else
                {
                    AddInAnyWindow(places, i, first, end, scale, sums);
                }
            }
        }
    }

    /// <summary>A loop of its own keeps everything in registers.</summary>
    [MethodImpl(Apart)]
    private unsafe void AddInCircle(PlaceBatch places, int index, nint first, nint end, double scale, Charges sums)
    {
        TLanes placeX = TLanes.Load(places.X, index), placeY = TLanes.Load(places.Y, index), reach2 = TLanes.All(window.Reach2), weights = default, weighted = default;
        TLanes scale2 = TLanes.All(scale * scale), floor = TLanes.All(smoothing2) * scale2;
        var kernel = weight;
        fixed (double* x = rim.X, y = rim.Y, values = rim.Values)
        {
            for (nint j = first; j < end; j++)
            {
                TLanes dx = TLanes.All(x[j]) - placeX, dy = TLanes.All(y[j]) - placeY, distance2 = dx * dx + dy * dy;
                var w = kernel.Of(TLanes.MultiplyAdd(distance2, scale2, floor)) & TLanes.AtMost(distance2, reach2);
                weights += w;
                weighted = TLanes.MultiplyAdd(w, TLanes.All(values[j]), weighted);
            }
        }

        sums.Add(index, weights, weighted);
    }

    [MethodImpl(Apart)]
    private unsafe void AddInAnyWindow(PlaceBatch places, int index, nint first, nint end, double scale, Charges sums)
    {
        TLanes placeX = TLanes.Load(places.X, index), placeY = TLanes.Load(places.Y, index), reach2 = TLanes.All(window.Reach2), weights = default, weighted = default;
        TLanes scale2 = TLanes.All(scale * scale), floor = TLanes.All(smoothing2) * scale2, shortest2 = TLanes.All(job.Places.LeavesOneOut ? 0 : -1);
        var (kernel, isCircle) = (weight, window.IsCircle);
        fixed (double* x = rim.X, y = rim.Y, values = rim.Values)
        {
            for (nint j = first; j < end; j++)
            {
                TLanes dx = TLanes.All(x[j]) - placeX, dy = TLanes.All(y[j]) - placeY, distance2 = dx * dx + dy * dy;
                var counts = TLanes.AtMost(distance2, reach2) & TLanes.Less(shortest2, distance2);
                var w = kernel.Of(TLanes.MultiplyAdd(distance2, scale2, floor)) & (isCircle ? counts : counts & window.Contains(dx, dy));
                weights += w;
                weighted = TLanes.MultiplyAdd(w, TLanes.All(values[j]), weighted);
            }
        }

        sums.Add(index, weights, weighted);
    }
}
