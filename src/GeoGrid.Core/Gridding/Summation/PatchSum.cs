namespace GeoGrid;

/// <summary>What all threads of a <see cref="TreeSum{TLanes, TWeight}"/> share.</summary>
/// <param name="Results">For a steep plan on a plane, holds each place's distance to its nearest point until its value is known.</param>
internal sealed record SumJob(SearchScope Scope, PlaceSet Places, SummationPlan Plan, SourceProxies Proxies, IdwOptions Options, double[] Results, Work Work);

/// <summary>The work of <see cref="TreeSum{TLanes, TWeight}"/> at one patch, but for the geometry. One for each thread.</summary>
internal abstract class PatchSum<TLanes, TWeight>(SumJob job, TWeight weight, int leafSize)
    where TLanes : struct, ILanes<TLanes>
    where TWeight : struct, IWeight<TLanes>
{
    protected readonly PointTree tree = job.Scope.Tree;
    protected readonly PlaceSet places = job.Places;
    protected readonly SummationPlan plan = job.Plan;
    protected readonly IdwOptions options = job.Options;
    protected readonly PlaceBatch batch = new();
    protected readonly List<int> near = [];
    protected readonly List<int>[] farByRung = [.. job.Plan.Ladder.Select(_ => new List<int>())];
    protected readonly NodeTransfer<TLanes> transfer = new();
    protected readonly Charges lower = new();
    private readonly SumResolver<TLanes, TWeight> resolver = new(job.Scope, weight, job.Options, job.Proxies.ValueOrigin);
    private readonly Charges targets = new();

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
        double nearest2 = Math.Min(visit.Nearest2, Math.Max(Nearest2(patch) + options.Smoothing2, IdwOptions.Hit2));

        // In units of about the distance to the nearest point, Σw is near 1 or above, so no power can underflow it.
        double scale = Math.ScaleB(1, -Math.ILogB(Math.Sqrt(nearest2)));
        Aim(patch.Bounds, scale, nearest2 * plan.Faint2);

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

    /// <summary>The most places that are summed at without splitting them further.</summary>
    protected static int LeafSizeOf(SummationPlan plan) => plan.Ladder.Length == 0 ? 1024 : plan.IsSteep ? 64 : Math.Max(64, 4 * plan.Ladder[^1].Rule.Count);

    /// <summary>Every place of the patch has a point within this squared distance.</summary>
    protected abstract double Nearest2(in Patch patch);

    /// <summary>Comes before the other calls for a patch. Lengths are multiplied by the scale before they are weighed.</summary>
    protected abstract void Aim(in Extent box, double scale, double faint2);

    /// <summary>Drops a node, takes it as far, opens it, or keeps it as near.</summary>
    protected abstract void Classify(int index, in Patch patch, bool isLeaf);

    /// <summary>Adds the points of some nodes of the tree to the sums at a rule's nodes.</summary>
    protected abstract void SumAtNodes(List<int> nodes, Chebyshev rule, in Extent box, Charges sums);

    /// <summary>Adds the near points to the sums of the batch's places.</summary>
    protected abstract void SumNear(in Extent box, Charges sums);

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

                SumAtNodes(farByRung[rung], rule, box, sums);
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
            LayPlaces(field.Box.XMin, field.Box.YMin, 1, targets);
            Inherit(field, scale);
        }

        SumNear(patch.Bounds, targets);
        resolver.Resolve(batch, targets, scale, job.Results);
    }

    private void Inherit(FarField field, double scale) =>
        transfer.Interpolate(field.Sums, field.Box, plan.Ladder[^1].Rule, Math.Pow(field.Scale / scale, options.Power), targets);

    [MethodImpl(Hot)]
    protected void LayPlaces(double originX, double originY, double scale, Charges to)
    {
        for (int i = 0; i < batch.Count; i += TLanes.Count)
        {
            ((TLanes.Load(batch.X, i) - TLanes.All(originX)) * TLanes.All(scale)).Store(to.X, i);
            ((TLanes.Load(batch.Y, i) - TLanes.All(originY)) * TLanes.All(scale)).Store(to.Y, i);
        }
    }

    protected static double[] Pack(Charges sums) => [.. sums.Weights.AsSpan(0, sums.Count), .. sums.Values.AsSpan(0, sums.Count)];
}
