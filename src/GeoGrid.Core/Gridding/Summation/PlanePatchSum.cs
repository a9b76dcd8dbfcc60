namespace GeoGrid;

/// <summary>Sums on a plane. With a window, a node counts once it is inside for the whole patch, and the rim is summed point by point.</summary>
internal sealed class PlanePatchSum<TLanes, TWeight>(SumJob job, TWeight weight)
    : PatchSum<TLanes, TWeight>(job, weight, job.Scope.Options.Radius is null ? LeafSizeOf(job.Plan) : RimLeafSize)
    where TLanes : struct, ILanes<TLanes>
    where TWeight : struct, IWeight<TLanes>
{
    /// <summary>The rim is as wide as the smallest patch.</summary>
    private const int RimLeafSize = 128;
    private readonly SourceFeed<TLanes, TWeight> feed = new(job.Scope.Tree, job.Plan, job.Proxies, weight, job.Options, job.Work);
    private readonly PointSearch nearest = new(job.Scope.NewSpace(), new() { MaxPoints = job.Places.LeavesOneOut ? 2 : 1 });
    private readonly RimSum<TLanes, TWeight>? rim = job.Scope.Options.Radius is null ? null : new(job, weight);
    private readonly Window window = new(job.Scope.Options);
    private readonly double[] nearestDistances = job.Results;
    private double scale;

    /// <summary>From the points nearest to the centre or, where much depends on a tight bound, from each place's own nearest.</summary>
    [MethodImpl(Hot)]
    protected override double Nearest2(in Patch patch)
    {
        double farthest2 = 0;
        if (plan.IsSteep && patch.Count <= 1 << 16)
        {
            places.Fill(patch, batch);
            foreach (int slot in batch.Slots.AsSpan(0, batch.Count))
            {
                farthest2 = double.MaxNative(farthest2, nearestDistances[slot] * nearestDistances[slot]);
            }

            return farthest2;
        }

        var found = nearest.Find(patch.Bounds.CenterX, patch.Bounds.CenterY);
        for (int i = 0; i < found.Count; i++)
        {
            farthest2 = Math.Max(farthest2, patch.Bounds.From(tree.X[(int)found.Points[i]], tree.Y[(int)found.Points[i]]).Farthest2);
        }

        return farthest2;
    }

    /// <summary>Only a circle is sure to hold the nearest point, beside which others are faint.</summary>
    [MethodImpl(Hot)]
    protected override void Aim(in Extent box, double scale, double faint2)
    {
        this.scale = scale;
        feed.Aim(box, scale, window.IsCircle ? faint2 : double.PositiveInfinity);
        rim?.Clear();
    }

    [MethodImpl(Hot)]
    protected override void Classify(int index, in Patch patch, bool isLeaf)
    {
        ref readonly var node = ref tree.Nodes[index];
        var offsets = node.Bounds.From(patch.Bounds);
        double gap2 = offsets.Nearest2;
        if (feed.IsFaint(gap2) || gap2 > window.Reach2 || !window.MayTouch(offsets))
        {
            return;
        }

        // A point that is left out must reach the direct sum, where it can be passed over.
        bool isOnRim = rim is not null && !window.HoldsAll(offsets);
        int rung = isOnRim || (places.LeavesOneOut && gap2 == 0) ? -1 : plan.RungFor(patch.Bounds.Size, gap2 + options.Smoothing2);
        bool opens = isOnRim ? isLeaf || node.Bounds.Size > 0.3 * patch.Bounds.Size
            : rung < 0 && farByRung.Length > 0 && node.Bounds.Size > patch.Bounds.Size * (isLeaf ? 0.4 : 0.7) && node.Count > 64;
        if (rung >= 0 && patch.Count > plan.Ladder[rung].Rule.Count)
        {
            farByRung[rung].Add(index);
        }
        else if (opens && !node.IsLeaf)
        {
            for (int child = node.FirstChild; child < node.FirstChild + node.Children; child++)
            {
                Classify(child, patch, isLeaf);
            }
        }
        else if (isOnRim && isLeaf)
        {
            rim!.Add(node, patch.Bounds);
        }
        else
        {
            near.Add(index);
        }
    }

    [MethodImpl(Hot)]
    protected override void SumAtNodes(List<int> nodes, Chebyshev rule, in Extent box, Charges sums)
    {
        LayNodes(rule, box, sums);
        feed.Sum(nodes, sums, skipsTwins: false);
    }

    [MethodImpl(Hot)]
    protected override void SumNear(in Extent box, Charges sums)
    {
        LayPlaces(feed.OriginX, feed.OriginY, scale, sums);
        feed.Sum(near, sums, places.LeavesOneOut);
        if (rim is null)
        {
            return;
        }

        rim.Sum(batch, scale, sums);
        int rung = plan.RungFor(box.Size, rim.Gap2 + options.Smoothing2);
        if (rung < 0 || batch.Count <= plan.Ladder[rung].Rule.Count)
        {
            feed.Sum(rim.Inside, sums);
            return;
        }

        var rule = plan.Ladder[rung].Rule;
        lower.Reset(rule.Count, rule.Order);
        LayNodes(rule, box, lower);
        feed.Sum(rim.Inside, lower);
        LayPlaces(box.XMin, box.YMin, 1, sums);
        transfer.Interpolate(Pack(lower), box, rule, 1, sums);
    }

    [MethodImpl(Inline)]
    private void LayNodes(Chebyshev rule, in Extent box, Charges to) => rule.Lay(box.XMin - feed.OriginX, box.YMin - feed.OriginY, box, scale, to.X, to.Y);
}
