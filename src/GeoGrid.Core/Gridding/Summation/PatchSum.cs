namespace GeoGrid;

/// <summary>The work of <see cref="TreeSum{TLanes, TWeight}"/> at one patch. One for each thread.</summary>
internal sealed class PatchSum<TLanes, TWeight>
    where TLanes : struct, ILanes<TLanes>
    where TWeight : struct, IWeight<TLanes>
{
    private readonly PointTree tree;
    private readonly PlaceSet places;
    private readonly SummationPlan plan;
    private readonly IdwOptions options;
    private readonly double[] results;
    private readonly SourceFeed<TLanes, TWeight> feed;
    private readonly SumResolver<TLanes, TWeight> resolver;
    private readonly PointSearch nearest;
    private readonly NodeTransfer<TLanes> transfer = new();
    private readonly PlaceBatch batch = new();
    private readonly Charges targets = new(), lower = new();
    private readonly List<int> near = [];
    private readonly List<int>[] farByRung;
    private readonly int leafSize;

    /// <param name="results">For a steep plan, holds each place's distance to its nearest point until its value is known.</param>
    public PatchSum(PointTree tree, PlaceSet places, SummationPlan plan, SourceProxies proxies, TWeight weight, IdwOptions options, double[] results, Work work)
    {
        (this.tree, this.places, this.plan, this.options, this.results) = (tree, places, plan, options, results);
        feed = new(tree, plan, proxies, weight, options, work);
        resolver = new(tree, weight, options, proxies.ValueOrigin);
        nearest = new(new PlanarSpace(tree), new() { MaxPoints = places.LeavesOneOut ? 2 : 1 });
        farByRung = [.. plan.Ladder.Select(_ => new List<int>())];
        leafSize = plan.Ladder.Length == 0 ? 1024 : plan.IsSteep ? 64 : Math.Max(64, 4 * plan.Ladder[^1].Rule.Count);
    }

    /// <summary>Visits the patch and everything below it.</summary>
    public PatchVisit[] Finish(PatchVisit visit)
    {
        foreach (var part in Visit(visit))
        {
            Finish(part);
        }

        return [];
    }

    /// <summary>Returns the visits to the patch's parts, or writes its results and returns none.</summary>
    [MethodImpl(Hot)]
    public PatchVisit[] Visit(PatchVisit visit)
    {
        var patch = visit.Patch;
        double nearest2 = Math.Min(visit.Nearest2, Nearest2(patch));

        // In units of about the distance to the nearest point, Σw is near 1 or above, so no power can underflow it.
        double scale = Math.ScaleB(1, -Math.ILogB(Math.Sqrt(nearest2)));
        feed.Aim(patch.Bounds, scale, nearest2 * plan.Faint2);

        Span<Patch> parts = stackalloc Patch[4];
        int partCount = patch.Count > leafSize ? places.Split(patch, parts) : 0;
        near.Clear();
        foreach (int node in visit.Pending)
        {
            Classify(node, patch, partCount == 0);
        }

        var field = SumFarField(patch.Bounds, scale, visit.Inherited);
        if (partCount == 0)
        {
            SumAtPlaces(patch, scale, field);
            return [];
        }

        int[] pending = [.. near];
        var visits = new PatchVisit[partCount];
        for (int i = 0; i < partCount; i++)
        {
            visits[i] = new(parts[i], pending, field, nearest2);
        }

        return visits;
    }

    /// <summary>From the points nearest to the centre or, where much depends on a tight bound, from each place's own nearest.</summary>
    [MethodImpl(Hot)]
    private double Nearest2(in Patch patch)
    {
        double farthest2 = 0;
        if (plan.IsSteep && patch.Count <= 1 << 16)
        {
            places.Fill(patch, batch);
            foreach (int slot in batch.Slots.AsSpan(0, batch.Count))
            {
                farthest2 = double.MaxNative(farthest2, results[slot] * results[slot]);
            }
        }
        else
        {
            var found = nearest.Find(patch.Bounds.CenterX, patch.Bounds.CenterY);
            for (int i = 0; i < found.Count; i++)
            {
                farthest2 = Math.Max(farthest2, patch.Bounds.From(tree.X[(int)found.Points[i]], tree.Y[(int)found.Points[i]]).Farthest2);
            }
        }

        return Math.Max(farthest2 + options.Smoothing2, IdwOptions.Hit2);
    }

    /// <summary>Drops a node, takes it as far, opens it, or keeps it as near.</summary>
    [MethodImpl(Hot)]
    private void Classify(int index, in Patch patch, bool isLeaf)
    {
        ref readonly var node = ref tree.Nodes[index];
        double gap2 = node.Bounds.From(patch.Bounds).Nearest2;
        if (feed.IsFaint(gap2))
        {
            return;
        }

        // A point that is left out must reach the direct sum, where it can be passed over.
        int rung = places.LeavesOneOut && gap2 == 0 ? -1 : plan.RungFor(patch.Bounds.Size, gap2 + options.Smoothing2);
        if (rung >= 0 && patch.Count > plan.Ladder[rung].Rule.Count)
        {
            farByRung[rung].Add(index);
        }
        else if (rung < 0 && farByRung.Length > 0 && !node.IsLeaf && node.Bounds.Size > patch.Bounds.Size * (isLeaf ? 0.4 : 0.7) && node.Count > 64)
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

    /// <summary>Sums each rung's nodes at that rung's order, and brings them and the inherited sums to the top rung, which is exact.</summary>
    [MethodImpl(Hot)]
    private FarField? SumFarField(in Extent box, double scale, FarField? inherited)
    {
        if (Array.TrueForAll(farByRung, static nodes => nodes.Count == 0))
        {
            return inherited;
        }

        var top = plan.Ladder[^1].Rule;
        targets.Reset(top.Count, top.Order);
        for (int rung = 0; rung < farByRung.Length; rung++)
        {
            if (farByRung[rung].Count > 0)
            {
                var rule = plan.Ladder[rung].Rule;
                var sums = rule == top ? targets : lower;
                if (rule != top)
                {
                    lower.Reset(rule.Count, rule.Order);
                }

                rule.Lay(box.XMin - feed.OriginX, box.YMin - feed.OriginY, box, scale, sums.X, sums.Y);
                feed.Sum(farByRung[rung], sums, skipsTwins: false);
                farByRung[rung].Clear();
                if (rule != top)
                {
                    top.Lay(0, 0, box, 1, targets.X, targets.Y);
                    transfer.Interpolate(Pack(lower), box, rule, 1, targets);
                }
            }
        }

        if (inherited is not null)
        {
            top.Lay(box.XMin - inherited.Box.XMin, box.YMin - inherited.Box.YMin, box, 1, targets.X, targets.Y);
            Inherit(inherited, scale);
        }

        return new(box, scale, Pack(targets));
    }

    [MethodImpl(Hot)]
    private void SumAtPlaces(in Patch patch, double scale, FarField? field)
    {
        places.Fill(patch, batch);
        targets.Reset(batch.Count, patch.Count == patch.Columns * patch.Rows ? patch.Columns : 0);
        if (field is not null)
        {
            LayPlaces(field.Box.XMin, field.Box.YMin, 1);
            Inherit(field, scale);
        }

        LayPlaces(feed.OriginX, feed.OriginY, scale);
        feed.Sum(near, targets, places.LeavesOneOut);
        resolver.Resolve(batch, targets, scale, results);
    }

    private void Inherit(FarField field, double scale) =>
        transfer.Interpolate(field.Sums, field.Box, plan.Ladder[^1].Rule, Math.Pow(field.Scale / scale, options.Power), targets);

    [MethodImpl(Hot)]
    private void LayPlaces(double originX, double originY, double scale)
    {
        for (int i = 0; i < batch.Count; i += TLanes.Count)
        {
            ((TLanes.Load(batch.X, i) - TLanes.All(originX)) * TLanes.All(scale)).Store(targets.X, i);
            ((TLanes.Load(batch.Y, i) - TLanes.All(originY)) * TLanes.All(scale)).Store(targets.Y, i);
        }
    }

    private static double[] Pack(Charges sums) => [.. sums.Weights.AsSpan(0, sums.Count), .. sums.Values.AsSpan(0, sums.Count)];
}
