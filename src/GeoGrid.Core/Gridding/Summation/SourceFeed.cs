namespace GeoGrid;

/// <summary>
/// Feeds nodes of the tree to the kernel for one patch: as their proxies where those are fewer and good enough, else as
/// their points. Sources go in loads that fit the first-level cache. One for each thread.
/// </summary>
internal sealed class SourceFeed<TLanes, TWeight>(PointTree tree, SummationPlan plan, SourceProxies proxies, TWeight weight, IdwOptions options, Work work)
    where TLanes : struct, ILanes<TLanes>
    where TWeight : struct, IWeight<TLanes>
{
    private const int Load = 512;
    private readonly Charges sources = new();
    private readonly InverseSquares<TLanes> inverseSquares = new();
    private readonly double smoothing2 = options.Smoothing2;
    private Extent box;
    private double scale, faint2;

    /// <summary>Whether a product of four squared distances can neither overflow nor vanish.</summary>
    private bool isModerate;

    /// <summary>Targets and sources are laid out at (place − origin)·scale.</summary>
    public double OriginX { get; private set; }

    public double OriginY { get; private set; }

    [MethodImpl(Hot)]
    public void Aim(in Extent patch, double lengthScale, double faintFrom2)
    {
        (box, scale, faint2) = (patch, lengthScale, faintFrom2);

        // Far from 0, the patch's corner gives small coordinates without rounding. Near 0 they are small already.
        OriginX = Math.Abs(box.XMin) > 4 * box.Width ? box.XMin : 0;
        OriginY = Math.Abs(box.YMin) > 4 * box.Height ? box.YMin : 0;
        isModerate = (tree.Layer.Extent.From(box).Farthest2 + smoothing2) * scale * scale < 1e50 && IdwOptions.Hit2 * scale * scale > 1e-70;
    }

    public bool IsFaint(double gap2) => gap2 + smoothing2 > faint2;

    [MethodImpl(Hot)]
    public void Sum(List<int> nodes, Charges targets, bool skipsTwins)
    {
        if (sources.X.Length == 0)
        {
            sources.Reset(Load);
            sources.Count = 0;
        }

        // With twins to pass over, the nodes that touch the patch take the slower kernel and the others do not.
        for (int pass = 0; pass < (skipsTwins ? 2 : 1); pass++)
        {
            foreach (int node in nodes)
            {
                if (!skipsTwins || (tree.Nodes[node].Bounds.From(box).Nearest2 == 0) == (pass == 1))
                {
                    Add(node, targets, pass == 1);
                }
            }

            Flush(targets, pass == 1);
        }
    }

    /// <summary>Sums plain points, whose values have the origin taken off.</summary>
    [MethodImpl(Hot)]
    public void Sum(Candidates points, Charges targets)
    {
        for (int first = 0; first < points.Count; first += Load)
        {
            sources.Count = Math.Min(Load, points.Count - first);
            for (int i = 0; i < sources.Count; i += TLanes.Count)
            {
                ((TLanes.Load(points.X, first + i) - TLanes.All(OriginX)) * TLanes.All(scale)).Store(sources.X, i);
                ((TLanes.Load(points.Y, first + i) - TLanes.All(OriginY)) * TLanes.All(scale)).Store(sources.Y, i);
                TLanes.All(1).Store(sources.Weights, i);
                TLanes.Load(points.Values, first + i).Store(sources.Values, i);
            }

            Flush(targets, skipsTwins: false);
        }
    }

    [MethodImpl(Hot)]
    private void Add(int index, Charges targets, bool skipsTwins)
    {
        ref readonly var node = ref tree.Nodes[index];
        if (proxies.Has(index, 0))
        {
            double gap2 = node.Bounds.From(box).Nearest2;
            if (IsFaint(gap2))
            {
                return;
            }

            if (node.IsOnePlace)
            {
                MakeRoom(1, targets, skipsTwins);
                proxies.AppendAsOne(index, OriginX, OriginY, scale, sources);
                return;
            }

            bool isResolved = gap2 + smoothing2 > plan.Finest * box.Size * (plan.Finest * box.Size) && !(skipsTwins && gap2 == 0);
            int rung = isResolved ? plan.RungFor(node.Bounds.Size, gap2 + smoothing2) : -1;
            if (proxies.Has(index, rung))
            {
                MakeRoom(plan.Ladder[rung].Rule.Count, targets, skipsTwins);
                proxies.AppendProxies(index, rung, OriginX, OriginY, scale, sources);
                return;
            }

            if (rung < 0 && !node.IsLeaf)
            {
                for (int child = node.FirstChild; child < node.FirstChild + node.Children; child++)
                {
                    Add(child, targets, skipsTwins);
                }

                return;
            }
        }

        for (int start = node.Start, end = start + node.Count; start < end; start += Load)
        {
            MakeRoom(Math.Min(end - start, Load), targets, skipsTwins);
            proxies.AppendPoints<TLanes>(start, Math.Min(end - start, Load), OriginX, OriginY, scale, sources);
        }
    }

    [MethodImpl(Inline)]
    private void MakeRoom(int count, Charges targets, bool skipsTwins)
    {
        if (sources.Count + count > Load)
        {
            Flush(targets, skipsTwins);
        }
    }

    [MethodImpl(Hot)]
    private void Flush(Charges targets, bool skipsTwins)
    {
        work.ThrowIfCancelled();
        double floor = smoothing2 * scale * scale;
        if (skipsTwins)
        {
            Kernel<TLanes, TWeight>.AddSkippingTwins(weight, sources, targets, floor);
        }
        else if (isModerate && weight is Weights.Reciprocal<TLanes>)
        {
            inverseSquares.Add(sources, targets, floor);
        }
        else
        {
            Kernel<TLanes, TWeight>.Add(weight, sources, targets, floor);
        }

        sources.Count = 0;
    }
}
