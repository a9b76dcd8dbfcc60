namespace GeoGrid;

/// <summary>
/// IDW over all points or wide windows, by a kernel-independent fast multipole method (Wilson, Vaughn and Krasny, arXiv 2012.06925).
/// The patches of places are walked from the top. Each takes the points that are far from it at its own Chebyshev nodes,
/// hands those sums down by interpolation, and leaves the nearer points to its parts. With an empty plan nothing is far,
/// and the walk is the direct sum.
/// </summary>
internal sealed class TreeSum<TLanes, TWeight>(SearchScope scope, PlaceSet places, TWeight weight, IdwOptions options, Work work)
    where TLanes : struct, ILanes<TLanes>
    where TWeight : struct, IWeight<TLanes>
{
    public double[] Evaluate()
    {
        var (tree, root) = (scope.Tree, places.Root);
        var plan = SummationPlan.For(options, tree.Count, root.Count);
        work.Verbose($"Taking {plan.Description}, on {Lanes.Width}-bit vectors.");
        var proxies = SourceProxies.Build<TLanes>(tree, plan, work);
        double[] results = plan.IsSteep && !scope.IsOnGlobe
            ? WindowRun.Evaluate(scope, new() { MaxPoints = 1 }, places, () => new NearestDistanceMetric(), work)
            : places.AllocateResults();
        var newSum = PatchSums(new(scope, places, plan, proxies, options, results, work));

        // Large patches are shared among the threads a level at a time. Below that, one thread finishes each.
        int share = Math.Max(root.Count / 200, 1), total = root.Count;
        long done = 0;
        var walk = work with { OnProgress = work.OnProgress is null ? null : (step, _) => work.OnProgress(step, (double)done / total) };
        for (PatchVisit[] level = total > 0 ? [new(root, [0], null, double.PositiveInfinity)] : []; level.Length > 0;)
        {
            var below = new PatchVisit[level.Length][];
            walk.For("Summing", level.Length, newSum, (i, sum) =>
            {
                below[i] = level[i].Patch.Count > share ? sum.Visit(level[i]) : sum.Finish(level[i]);
                Interlocked.Add(ref done, below[i].Length == 0 ? level[i].Patch.Count : 0);
            });
            level = [.. below.SelectMany(visits => visits)];
        }

        return results;
    }

    private Func<PatchSum<TLanes, TWeight>> PatchSums(SumJob job)
    {
        if (!scope.IsOnGlobe)
        {
            return () => new PlanePatchSum<TLanes, TWeight>(job, weight);
        }

        var (boxes, gaps) = (Array.ConvertAll(scope.Tree.Nodes, node => GlobeBox.Of(node.Bounds)), new AntipodeGaps(job.Plan, options));
        return () => new GlobePatchSum<TLanes, TWeight>(job, weight, boxes, gaps);
    }
}

/// <summary>A patch that waits for its turn.</summary>
/// <param name="Pending">The nodes of the tree that no larger patch has taken.</param>
/// <param name="Inherited">What larger patches have summed.</param>
/// <param name="Nearest2">Every place has a point within this squared distance, smoothing included.</param>
internal sealed record PatchVisit(Patch Patch, int[] Pending, FarField? Inherited, double Nearest2);

/// <summary>Σw and Σwz at the top rung's nodes of a box, with lengths multiplied by <paramref name="Scale"/>.</summary>
internal sealed record FarField(Extent Box, double Scale, double[] Sums);
