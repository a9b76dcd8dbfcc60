namespace GeoGrid;

/// <summary>
/// Sums over great circles. Weights are interpolated in longitude and latitude, in which they are smooth across the poles
/// and the date line too. Distance has a kink at the antipode, so boxes must keep a gap from each other's antipodes as well.
/// </summary>
internal sealed class GlobePatchSum<TLanes, TWeight>(SumJob job, TWeight weight, GlobeBox[] boxes, AntipodeGaps antipodeGaps)
    : PatchSum<TLanes, TWeight>(job, weight, LeafSizeOf(job.Plan) / (job.Plan.Ladder.Length > 0 && job.Scope.Tree.Count > job.Places.Root.Count / 4 ? 2 : 1))
    where TLanes : struct, ILanes<TLanes>
    where TWeight : struct, IWeight<TLanes>
{
    private const double Radius2 = Globe.Radius * Globe.Radius;
    private readonly Globe globe = job.Scope.Globe!;
    private readonly SourceProxies proxies = job.Proxies;
    private readonly ArcKernel<TLanes, TWeight> kernel = new(weight, job.Options, job.Work);
    private readonly PointSearch nearest = new(job.Scope.NewSpace(), new() { MaxPoints = job.Places.LeavesOneOut ? 2 : 1 });
    private readonly UnitVectors vectors = new();
    private readonly Charges laid = new();
    private readonly double smoothing2 = Math.Min(job.Options.Smoothing2 / Radius2, 1);
    private GlobeBox box, antipodes;
    private Globe.Cap cap;
    private double scale, faint2, finest2;

    /// <summary>False for a patch that reaches beyond a pole, where its nodes would stand for no place.</summary>
    private bool isOnGlobe;

    [MethodImpl(Hot)]
    protected override double Nearest2(in Patch patch)
    {
        var found = nearest.Find(patch.Bounds.CenterX, Math.Clamp(patch.Bounds.CenterY, -90, 90));
        double reach = 2 * Globe.Radius * Math.Asin(Math.Min(vectors.CapOf(patch.Bounds).Chord / 2, 1));
        return Math.Pow(Math.Sqrt(Series.Bounds(found.Distances2, found.Count).Greatest) + reach, 2);
    }

    [MethodImpl(Hot)]
    protected override void Aim(in Extent bounds, double lengthScale, double faintFrom2)
    {
        (box, cap, scale, isOnGlobe) = (GlobeBox.Of(bounds), vectors.CapOf(bounds), lengthScale, bounds is { YMin: >= -90, YMax: <= 90 });
        antipodes = box.Antipodes;
        faint2 = bounds is { YMin: > 90 } or { YMax: < -90 } ? -1 : (faintFrom2 - options.Smoothing2) / Radius2;

        // Coordinates are rounded as parts of the whole globe, however small the patch is.
        finest2 = plan.Finest * plan.Finest;
    }

    [MethodImpl(Hot)]
    protected override void Classify(int index, in Patch patch, bool isLeaf)
    {
        ref readonly var node = ref tree.Nodes[index];
        double gap2 = box.Gap2(boxes[index]);
        if (gap2 > faint2)
        {
            return;
        }

        int rung = isOnGlobe ? RungFor(box, boxes[index], gap2, antipodes.Gap2(boxes[index])) : -1;
        if (rung >= 0 && patch.Count > plan.Ladder[rung].Rule.Count)
        {
            farByRung[rung].Add(index);
        }
        else if (rung < 0 && farByRung.Length > 0 && !node.IsLeaf && boxes[index].Size > box.Size * (isLeaf ? 0.3 : 0.7))
        {
            for (int child = node.FirstChild; child < node.FirstChild + node.Children; child++)
            {
                Classify(child, patch, isLeaf);
            }
        }
        else
        {
            near.Add(index);
        }
    }

    [MethodImpl(Hot)]
    protected override void SumAtNodes(List<int> nodes, Chebyshev rule, in Extent bounds, Charges sums)
    {
        rule.Lay(bounds.XMin, bounds.YMin, bounds, 1, sums.X, sums.Y);
        Sum(nodes, sums, skipsTwins: false);
    }

    [MethodImpl(Hot)]
    protected override void SumNear(in Extent bounds, Charges sums)
    {
        LayPlaces(0, 0, 1, sums);
        Sum(near, sums, places.LeavesOneOut);
    }

    /// <summary>The lowest rung on which the first box can stand for its places, seen from the other, or -1.</summary>
    [MethodImpl(Inline)]
    private int RungFor(in GlobeBox interpolated, in GlobeBox other, double gap2, double antipodeGap2)
    {
        double smoothed2 = gap2 + smoothing2;
        if (interpolated.Width > AntipodeGaps.LongestSide || smoothed2 <= finest2 || (places.LeavesOneOut && gap2 == 0))
        {
            return -1;
        }

        int rung = plan.RungFor(interpolated.SideFor(other, smoothed2), smoothed2);
        return rung < 0 || antipodeGap2 > 2 * smoothed2 ? rung : antipodeGaps.RungFrom(rung, interpolated.SideFor(other, antipodeGap2), antipodeGap2);
    }

    [MethodImpl(Hot)]
    private void Sum(List<int> nodes, Charges sums, bool skipsTwins)
    {
        kernel.Begin(sums, vectors, cap, scale, skipsTwins);
        foreach (int node in nodes)
        {
            Add(node);
        }

        kernel.End();
    }

    /// <summary>Feeds a node as its proxies where those are fewer and good enough, else as its points.</summary>
    [MethodImpl(Hot)]
    private void Add(int index)
    {
        ref readonly var node = ref tree.Nodes[index];
        if (proxies.Has(index, 0))
        {
            double gap2 = box.Gap2(boxes[index]);
            int rung = RungFor(boxes[index], box, gap2, antipodes.Gap2(boxes[index]));
            if (gap2 > faint2)
            {
                return;
            }

            if (node.IsOnePlace || proxies.Has(index, rung))
            {
                AddProxies(index, node.IsOnePlace ? -1 : rung);
                return;
            }

            if (rung < 0 && !node.IsLeaf)
            {
                for (int child = node.FirstChild; child < node.FirstChild + node.Children; child++)
                {
                    Add(child);
                }

                return;
            }
        }

        for (int point = node.Start; point < node.Start + node.Count; point++)
        {
            kernel.Add(globe.X[point], globe.Y[point], globe.Z[point], 1, tree.Values[point] - proxies.ValueOrigin);
        }
    }

    [MethodImpl(Hot)]
    private void AddProxies(int index, int rung)
    {
        laid.Reset(rung < 0 ? 1 : plan.Ladder[rung].Rule.Count);
        laid.Count = 0;
        if (rung < 0)
        {
            proxies.AppendAsOne(index, 0, 0, 1, laid);
        }
        else
        {
            proxies.AppendProxies(index, rung, 0, 0, 1, laid);
        }

        for (int i = 0; i < laid.Count; i++)
        {
            var (x, y, z) = vectors.Of(laid.X[i], laid.Y[i]);
            kernel.Add(x, y, z, laid.Weights[i], laid.Values[i]);
        }
    }
}
