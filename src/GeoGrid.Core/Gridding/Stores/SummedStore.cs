namespace GeoGrid;

/// <summary>All-points IDW on a plane. The blocks near the places are summed point by point, and the others through their summaries.</summary>
internal sealed class SummedStore : PartedSurface
{
    private readonly IdwMethod method;
    private readonly BlockChoice nearest;
    private readonly double faint;

    /// <summary>The least gap, in its own sides, across which a summary or a patch's nodes are good enough. Infinite at steep powers.</summary>
    private readonly double gap;

    private SummedStore(PointLayer layer, IdwMethod method, double tolerance, Work work) : base(layer, work)
    {
        (this.method, nearest) = (method, new(layer.Store!, new() { MaxPoints = Math.Max(method.Search.MinPoints ?? 1, 1) }, isInDegrees: false));
        double power = method.Options.Power;

        // The shares of the tolerance are those of SummationPlan, whose faint points are dropped a second time in memory.
        faint = Math.Pow(20 * layer.LongCount / tolerance, 1 / power);
        gap = power > 16 ? double.PositiveInfinity
            : SummationPlan.LeastGap(FarBlocks.Rule, (distance, least) => Math.Pow(distance / least, -power), 0.4 * tolerance).Gap;
    }

    /// <summary>Null where only all the points together can keep the tolerance.</summary>
    public static SummedStore? For(PointLayer layer, IdwMethod method, Work work) => Math.Min(method.Options.Tolerance ?? IdwOptions.DefaultTolerance, 0.01) is >= 1e-11 and var tolerance
        && method.Search is { Distance: not DistanceKind.GreatCircle, Barrier: null, MinPointsPerSector: null or 0 }
            ? new(layer, method, tolerance, work)
            : null;

    protected override List<int> BlocksFor(PlaceSet places, in Patch patch) => Divide(patch.Bounds).Near;

    protected override Estimates Evaluate(PlaceSet part, List<int> blocks, Work work)
    {
        var far = new FarBlocks(Store, Divide(part.Root.Bounds).Far, method, gap, work).At(part);
        return Interpolation.Prepare(Store.Load(Layer, blocks, isSorted: false, work), method with { Options = method.Options with { Far = far } }, work).At(part);
    }

    /// <summary>Each place's nearest points are among the near ones, since they set the scale of its weights.</summary>
    private (List<int> Near, List<int> Far) Divide(Extent box)
    {
        HashSet<int> near = [.. nearest.For(box)], holdsNear = [];
        List<int> far = [];
        double smoothing2 = method.Options.Smoothing2, faint2 = (Math.Pow(nearest.ReachOf(box, 1), 2) + smoothing2) * faint * faint;
        bool Mark(int index)
        {
            var node = Store.Nodes[index];
            bool holds = node.IsBlock && near.Contains(index);
            for (int child = node.FirstChild; child < node.FirstChild + node.Children; child++)
            {
                holds |= MayHold(child) && Mark(child);
            }

            return holds && holdsNear.Add(index);
        }

        var reach = near.Select(block => Store.Nodes[block].Bounds).Aggregate((all, one) => all.Union(one));
        bool MayHold(int index) => Store.Nodes[index].Bounds.From(reach).Nearest2 == 0;
        void Visit(int index)
        {
            var node = Store.Nodes[index];
            double gap2 = node.Bounds.From(box).Nearest2;
            if (!holdsNear.Contains(index) && (gap2 + smoothing2 > faint2 || gap2 > Math.Pow(gap * node.Bounds.Size, 2)))
            {
                far.AddRange(gap2 + smoothing2 > faint2 ? [] : [index]);
                return;
            }

            near.UnionWith(node.IsBlock ? [index] : []);
            for (int child = node.FirstChild; child < node.FirstChild + node.Children; child++)
            {
                Visit(child);
            }
        }

        Mark(0);
        Visit(0);
        return ([.. near.Order()], far);
    }
}
