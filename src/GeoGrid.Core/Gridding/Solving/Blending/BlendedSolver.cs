namespace GeoGrid;

/// <summary>
/// Kriging and splines of a large layer, by a partition of unity at several resolutions. Each pane has a system of a
/// bounded size, and the panes are averaged by smooth weights. In a gap between dense points, panes that saw those points each in
/// its own way would disagree, and their borders would show. So there the estimate comes from coarser copies of the layer, in which
/// neighbouring panes see the very same means. All of it depends on the points alone, and not on the places or the threads.
/// </summary>
internal sealed class BlendedSolver : RadialSolver
{
    private const int SmallestSystem = 250, LargestSystem = 3500;

    /// <summary>The sites within a pane make at most this share of its system, and the rest are its surroundings.</summary>
    private const double ShareInPane = 0.4;

    /// <summary>Of the panes at the finest detail, and of the coarser ones. The surface is so smooth in a gap that any step would show.</summary>
    private const double Overlap = 0.25, OverlapInGaps = 0.45;

    private readonly RadialModel model;
    private readonly PointTree? tree;
    private readonly Clusters clusters;
    private readonly Pane root;
    private readonly Work work;
    private readonly int systemSize, mostInPane;

    /// <param name="tree">That of the clusters. Null for a store, whose points cannot be left out.</param>
    public BlendedSolver(RadialModel model, Clusters clusters, PointTree? tree, Work work)
    {
        (this.model, this.clusters, this.tree, this.work) = (model, clusters, tree, work);
        root = Pane.Around(clusters.Bounds, model.Embedding.Frame.IsOnGlobe, Overlap);

        long count = clusters.LayerCount;
        work.Verbose(Invariant($"Blending local solutions of {count:N0} points, on {Lanes.Width}-bit vectors."));

        // The systems shrink gradually as layers grow, so that accuracy does not drop where blending starts.
        systemSize = (int)Math.Max(SmallestSystem, LargestSystem * Math.Pow((double)MostSolvedTogether / count, 1.25));
        mostInPane = (int)(systemSize * Math.Max(ShareInPane, 2 * ShareInPane * systemSize / count));
    }

    public override Estimates At(PlaceSet places, bool withVariances)
    {
        var blend = new PaneBlend(model.Embedding, work);
        var all = new PlaceTree(places, model.Embedding.Frame, root.Core);
        void Solve(PlaceTree some, Detail detail, Estimates results)
        {
            var (step, overlap) = detail == Detail.Finest ? ("Blending", Overlap) : ("Filling gaps", OverlapInGaps);
            PaneSolver NewSolver() => new(model, clusters, systemSize, detail, work) { WithVariances = withVariances };
            blend.Average(step, some, root with { Overlap = overlap }, IsTooFullAt(detail), NewSolver, results);
        }

        var gaps = Estimates.Empty(places, withErrors: true);
        GapMeter NewMeter() => new(clusters, model.Embedding, systemSize);
        blend.Average("Finding gaps", all, root, IsTooFullAt(Detail.Finest), NewMeter, gaps);
        double extraOctaves = Math.Log2((double)systemSize / SmallestSystem);
        var resolutions = new Resolutions(gaps, clusters.Bounds.Diagonal, extraOctaves);

        var estimates = Estimates.Empty(places, withVariances);
        var amongPoints = resolutions.Levels is [] ? all : all.Where(slot => resolutions.FinestShare(slot) > 0);
        Solve(amongPoints, Detail.Finest, estimates);
        Estimates? coarse = null;
        foreach (int level in resolutions.Levels)
        {
            coarse ??= Estimates.Empty(places, withVariances);
            Solve(all.Where(slot => resolutions.Share(slot, level) > 0), resolutions.DetailOf(level), coarse);
            MixIn(coarse, resolutions, level, estimates);
        }

        PinToPoints(places, estimates);
        return estimates;
    }

    public override Estimates LeaveOneOut()
    {
        var blend = new PaneBlend(model.Embedding, work);
        var estimates = Estimates.Empty(new ScatteredPlaces(tree!, leavesOneOut: true), withErrors: true);
        blend.Average(
            "Leaving each point out",
            blend.Panes(root, box => clusters.HoldsMoreThan(0, box, Detail.EveryPoint), IsTooFullAt(Detail.EveryPoint)),
            () => new PaneSolver(model, clusters, systemSize, Detail.EveryPoint, work),
            (solver, pane, contributions) => solver.LeaveOut(pane, tree!, contributions),
            estimates);
        return estimates;
    }

    [MethodImpl(Hot)]
    private static void MixIn(Estimates coarse, Resolutions resolutions, int level, Estimates estimates)
    {
        for (int slot = 0; slot < coarse.Values.Length; slot++)
        {
            double share = resolutions.Share(slot, level);
            if (share > 0)
            {
                estimates.AddToMean(slot, coarse.Values[slot], coarse.Errors?[slot] ?? 0, resolutions.ShareBefore(slot, level), share);
            }
        }
    }

    private Func<Box, bool> IsTooFullAt(Detail detail) => box => clusters.HoldsMoreThan(mostInPane, box, detail);

    /// <summary>A system that has a point only within a mean cannot tell that a place lies on it.</summary>
    private void PinToPoints(PlaceSet places, Estimates estimates)
    {
        var shares = model.IsExact ? places.Share() : [];
        work.For("Checking for points", shares.Count, () => new PlaceBatch(), Pin);

        [MethodImpl(Hot)]
        void Pin(int share, PlaceBatch batch)
        {
            places.Fill(shares[share], batch);
            for (int i = 0; i < batch.Count; i++)
            {
                double value = clusters.ValueAt(model.Embedding.Frame.Of(batch.X[i], batch.Y[i]), model.Hit2);
                if (!double.IsNaN(value) && !double.IsNaN(estimates.Values[batch.Slots[i]]))
                {
                    estimates.Set(batch.Slots[i], value, 0);
                }
            }
        }
    }
}
