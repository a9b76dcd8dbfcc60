namespace GeoGrid;

/// <summary>The k nearest points in one sector of the window, on a plane.</summary>
internal sealed class PlanePicker<TLanes> : BlockPicker<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private readonly PointTree tree;
    private readonly Window window;
    private readonly Wedge wedge;
    private readonly PointSearch sureSearch;
    private readonly int minPoints;
    private readonly double reach2;
    private readonly double[] nearestDoubts = Lanes.Allocate(Panel.Width);
    private Extent block;
    private CornerDiscs discs;

    /// <summary>A point less deep in the sector than this may, by rounding, belong to the next one.</summary>
    private double slack;

    public PlanePicker(PointTree tree, SearchOptions options, int sector, bool leavesOneOut) : base(options.SectorCapacity, leavesOneOut)
    {
        (this.tree, window, wedge, minPoints) = (tree, new(options), new(sector, options.SectorCount, options.Angle ?? 0), options.MinPointsPerSector ?? 0);
        reach2 = Math.Min(window.Reach2, double.MaxValue);
        Space space = wedge.IsWhole && window.IsCircle ? new PlanarSpace(tree) : new SureSpace(this);
        sureSearch = new(space, new() { MaxPoints = needed, Radius = options.Radius is null ? null : Math.Sqrt(reach2) });
    }

    [MethodImpl(Hot)]
    public override bool Gather(in Extent bounds)
    {
        block = bounds;
        slack = 1e-13 * (Math.Sqrt(tree.Layer.Extent.From(bounds).Farthest2) + bounds.Magnitude / 100);
        var sure = sureSearch.Find(bounds.CenterX, bounds.CenterY);
        var list = Emptied(0, sure.Count);
        for (; list.Count < sure.Count; list.Count++)
        {
            (list.X[list.Count], list.Y[list.Count]) = (tree.X[(int)sure.Points[list.Count]], tree.Y[(int)sure.Points[list.Count]]);
        }

        TLanes.All(double.NaN).Store(sure.Distances2, sure.Count);
        discs = sure.Count < needed ? CornerDiscs.Everywhere : CornerDiscs.Around<TLanes>(list, sure.Distances2, double.MaxValue, bounds);
        list.Count = 0;
        bool fits = Gather(0, list, (wedge.IsWhole ? 1536 : 4096) + 16 * k);
        list.Close<TLanes>();
        return fits;
    }

    [MethodImpl(Hot)]
    public override void Narrow(in Extent bounds, int depth)
    {
        block = bounds;
        var (from, to) = (At(depth), Emptied(depth + 1, At(depth).Count));
        ReserveKeys(from.Count);
        bool isPlain = wedge.IsWhole && window.IsCircle;
        TLanes centerX = TLanes.All(bounds.CenterX), centerY = TLanes.All(bounds.CenterY);
        for (int i = 0; i < from.Count; i += TLanes.Count)
        {
            TLanes x = TLanes.Load(from.X, i), y = TLanes.Load(from.Y, i), dx = x - centerX, dy = y - centerY, distance2 = TLanes.MultiplyAdd(dx, dx, dy * dy);
            (isPlain ? distance2 : TLanes.Select(AreSure(x, y), distance2, TLanes.All(double.NaN))).Store(keys, i);
        }

        double limit = Ranking.RoughLimit<TLanes>(keys, from.Count, needed);
        discs = double.IsFinite(limit) ? CornerDiscs.Around<TLanes>(from, keys, limit, bounds) : CornerDiscs.Everywhere;
        for (int i = 0; i < from.Count; i += TLanes.Count)
        {
            TLanes x = TLanes.Load(from.X, i), y = TLanes.Load(from.Y, i);
            to.Add(MayCount(x, y), x, y, TLanes.Load(from.Values, i), TLanes.Load(from.Points, i));
        }

        to.Close<TLanes>();
    }

    [MethodImpl(Hot)]
    public override void Pick(PlaceBatch places, int first, int depth, Panel panel)
    {
        var list = At(depth);
        ReserveKeys(list.Count);
        for (int lane = 0; lane < Panel.Width; lane += TLanes.Count)
        {
            if (wedge.IsWhole && window.IsCircle)
            {
                Measure(list, places, first, lane);
            }
            else
            {
                MeasureInside(list, places, first, lane);
            }
        }

        Rank(list, places, first);
        for (int lane = 0; lane < Panel.Width; lane += TLanes.Count)
        {
            var limit = TLanes.Min(TLanes.Load(limits, lane), TLanes.All(reach2));
            limit.Store(limits, lane);
            panel.Doubtful |= wedge.IsWhole ? 0 : TLanes.AtMost(TLanes.Load(nearestDoubts, lane), limit).Bits << lane;
        }

        Take(list, keys, panel);
        for (int lane = 0; lane < Panel.Width; lane += TLanes.Count)
        {
            panel.Tied |= TLanes.Less(TLanes.All(k), TLanes.Load(counts, lane)).Bits << lane;
            panel.Thin |= TLanes.Less(TLanes.Load(counts, lane), TLanes.All(minPoints)).Bits << lane;
        }
    }

    [MethodImpl(Inline)]
    private unsafe void Measure(Candidates list, PlaceBatch places, int first, int lane)
    {
        TLanes placeX = TLanes.Load(places.X, first + lane), placeY = TLanes.Load(places.Y, first + lane);
        double[] to = keys;
        fixed (double* x = list.X, y = list.Y)
        {
            for (int i = 0, count = list.Count; i < count; i++, lane += Panel.Width)
            {
                TLanes dx = TLanes.All(x[i]) - placeX, dy = TLanes.All(y[i]) - placeY;
                (dx * dx + dy * dy).Store(to, lane);
            }
        }
    }

    [MethodImpl(Apart)]
    private unsafe void MeasureInside(Candidates list, PlaceBatch places, int first, int lane)
    {
        TLanes placeX = TLanes.Load(places.X, first + lane), placeY = TLanes.Load(places.Y, first + lane);
        TLanes infinity = TLanes.All(double.PositiveInfinity), nearestDoubt = infinity, inner = TLanes.All(slack), outer = TLanes.All(-slack);
        var (to, sector, isCircle) = (keys, wedge, window.IsCircle);
        fixed (double* x = list.X, y = list.Y)
        {
            for (int i = 0, at = lane, count = list.Count; i < count; i++, at += Panel.Width)
            {
                TLanes dx = TLanes.All(x[i]) - placeX, dy = TLanes.All(y[i]) - placeY, key = dx * dx + dy * dy;
                if (!isCircle)
                {
                    key = TLanes.Select(window.Contains(dx, dy), key, infinity);
                }

                if (!sector.IsWhole)
                {
                    var depth = sector.Depth(dx, dy);
                    key = TLanes.Select(TLanes.AtMost(outer, depth), key, infinity);
                    nearestDoubt = TLanes.Min(nearestDoubt, TLanes.Select(TLanes.AtMost(depth, inner), key, infinity));
                }

                key.Store(to, at);
            }
        }

        nearestDoubt.Store(nearestDoubts, lane);
    }

    /// <summary>Whether points count for every place of the block. A circle need not be asked, since it never prefers a farther point.</summary>
    [MethodImpl(Inline)]
    private TLanes AreSure(TLanes x, TLanes y)
    {
        var sure = TLanes.AtMost(x, x);
        if (!wedge.IsWhole)
        {
            sure &= TLanes.Less(TLanes.All(wedge.Sway(block) + 2 * slack), wedge.Depth(x - TLanes.All(block.CenterX), y - TLanes.All(block.CenterY)));
        }

        return window.IsCircle ? sure : sure & window.HoldsFromAll(x, y, block);
    }

    [MethodImpl(Inline)]
    private TLanes MayCount(TLanes x, TLanes y)
    {
        var wanted = discs.Hold(x, y, block);
        if (!wedge.IsWhole)
        {
            wanted &= TLanes.AtMost(TLanes.All(-wedge.Sway(block) - 2 * slack), wedge.Depth(x - TLanes.All(block.CenterX), y - TLanes.All(block.CenterY)));
        }

        return reach2 == double.MaxValue ? wanted : wanted & window.MayHoldFromAny(x, y, block);
    }

    [MethodImpl(Hot)]
    private bool Gather(int index, Candidates list, int limit)
    {
        ref readonly var node = ref tree.Nodes[index];
        if (node.IsLeaf)
        {
            int end = node.Start + (node.IsOnePlace ? Math.Min(node.Count, k + 1) : node.Count);
            list.Reserve(end - node.Start);
            for (int i = node.Start; i < end; i += TLanes.Count)
            {
                TLanes x = TLanes.Load(tree.X, i), y = TLanes.Load(tree.Y, i);
                list.Add(MayCount(x, y) & Lanes.First<TLanes>(end - i), x, y, TLanes.Load(tree.Values, i), TLanes.All(i) + TLanes.Indices);
            }

            return list.Count <= limit;
        }

        double farthest2 = double.MinNative(reach2, discs.Largest2);
        for (int child = node.FirstChild; child < node.FirstChild + node.Children; child++)
        {
            var box = tree.Nodes[child].Bounds;
            var offsets = box.From(block);
            if (offsets.Nearest2 <= farthest2 && (wedge.IsWhole || wedge.Deepest(offsets) >= -slack) && window.MayTouch(offsets) && discs.Touch(box, block)
                && !Gather(child, list, limit))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The plane from the centre of the block, without the points that some place of it cannot take.</summary>
    private sealed class SureSpace(PlanePicker<TLanes> picker) : Space(picker.tree)
    {
        private double placeX, placeY, leastDepth;

        public override void MoveTo(double x, double y) => (placeX, placeY, leastDepth) = (x, y, picker.wedge.Sway(picker.block));

        [MethodImpl(Hot)]
        public override double Locate(int point, double reach2, out double dx, out double dy)
        {
            (dx, dy) = (Tree.X[point] - placeX, Tree.Y[point] - placeY);
            double distance2 = dx * dx + dy * dy;
            return distance2 > reach2 || picker.AreSure(TLanes.All(Tree.X[point]), TLanes.All(Tree.Y[point])).Bits != 0 ? distance2 : double.NaN;
        }

        [MethodImpl(Hot)]
        public override double Least2(int node)
        {
            var offsets = Offsets(node);
            return (picker.wedge.IsWhole || picker.wedge.Deepest(offsets) >= leastDepth) && picker.window.MayTouch(offsets) ? offsets.Nearest2 : double.NaN;
        }

        [MethodImpl(Inline)]
        public override Extent Offsets(int node) => Tree.Nodes[node].Bounds.From(placeX, placeY);
    }
}
