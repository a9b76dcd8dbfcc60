namespace GeoGrid;

/// <summary>The points in a window that grows until it holds k, on a plane. A point's key is the radius at which it comes inside.</summary>
internal sealed class GrowthPicker<TLanes> : BlockPicker<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private const double Slack = 1 + 1e-6, Border = 1e-12;
    private readonly PointTree tree;
    private readonly Window window;
    private readonly PointSearch centerSearch;
    private readonly double radius, step;
    private double[] distances2 = [];
    private Extent block;

    /// <summary>No place of the block takes a point whose key, from the centre, is larger.</summary>
    private double reach;

    public GrowthPicker(PointTree tree, SearchOptions options, bool leavesOneOut) : base(options.MinPoints ?? 1, leavesOneOut)
    {
        (this.tree, window, radius, step) = (tree, new(options), options.Radius ?? 0, options.GrowBy ?? 0);
        centerSearch = new(new GaugeSpace(tree, window), new() { MaxPoints = needed });
    }

    [MethodImpl(Hot)]
    public override bool Gather(in Extent bounds)
    {
        var nearest = centerSearch.Find(bounds.CenterX, bounds.CenterY);
        Aim(bounds, Math.Sqrt(Series.Bounds(nearest.Distances2, nearest.Count).Greatest));
        var list = Emptied(0, 0);
        bool fits = Gather(0, list);
        list.Close<TLanes>();
        return fits;
    }

    [MethodImpl(Hot)]
    public override void Narrow(in Extent bounds, int depth)
    {
        var (from, to) = (At(depth), Emptied(depth + 1, At(depth).Count));
        ReserveKeys(from.Count);
        TLanes centerX = TLanes.All(bounds.CenterX), centerY = TLanes.All(bounds.CenterY);
        for (int i = 0; i < from.Count; i += TLanes.Count)
        {
            var key = window.Gauge2(TLanes.Load(from.X, i) - centerX, TLanes.Load(from.Y, i) - centerY);
            TLanes.Select(Lanes.First<TLanes>(from.Count - i), key, TLanes.All(double.NaN)).Store(keys, i);
        }

        Aim(bounds, Math.Sqrt(Ranking.RoughLimit<TLanes>(keys, from.Count, needed)));
        for (int i = 0; i < from.Count; i += TLanes.Count)
        {
            var wanted = TLanes.AtMost(TLanes.Load(keys, i), TLanes.All(reach * reach));
            to.Add(wanted, TLanes.Load(from.X, i), TLanes.Load(from.Y, i), TLanes.Load(from.Values, i), TLanes.Load(from.Points, i));
        }

        to.Close<TLanes>();
    }

    [MethodImpl(Hot)]
    public override void Pick(PlaceBatch places, int first, int depth, Panel panel)
    {
        var list = At(depth);
        ReserveKeys(list.Count);
        Lanes.Reserve(ref distances2, keys.Length);
        for (int lane = 0; lane < Panel.Width; lane += TLanes.Count)
        {
            TLanes placeX = TLanes.Load(places.X, first + lane), placeY = TLanes.Load(places.Y, first + lane);
            for (int i = 0, at = lane; i < list.Count; i++, at += Panel.Width)
            {
                TLanes dx = TLanes.All(list.X[i]) - placeX, dy = TLanes.All(list.Y[i]) - placeY;
                window.Gauge2(dx, dy).Store(keys, at);
                (dx * dx + dy * dy).Store(distances2, at);
            }
        }

        Rank(list, places, first);
        for (int lane = 0; lane < Panel.Width; lane++)
        {
            double gauge = Math.Sqrt(limits[lane]), steps = double.MaxNative(Math.Ceiling((gauge - radius) / step), 0), grown = radius + steps * step;
            bool isClear = gauge is > 1e-15 and < 1e15 && (steps == 0 || gauge > (grown - step) * Slack);
            limits[lane] = isClear ? grown * grown * (1 + Border) : 0;
            panel.Doubtful |= isClear ? 0 : 1 << lane;
        }

        Take(list, distances2, panel);
        for (int lane = 0; lane < Panel.Width; lane += TLanes.Count)
        {
            TLanes inner = TLanes.Load(limits, lane) * TLanes.All(1 - 2 * Border), clearlyInside = default;
            for (int i = 0; i < list.Count; i++)
            {
                clearlyInside += TLanes.All(1) & TLanes.AtMost(TLanes.Load(keys, i * Panel.Width + lane), inner);
            }

            panel.Doubtful |= TLanes.Less(clearlyInside, TLanes.Load(counts, lane)).Bits << lane;
        }
    }

    /// <summary>A key differs between the centre and a place by the sway at most, and the window overshoots by less than a step.</summary>
    [MethodImpl(Inline)]
    private void Aim(in Extent bounds, double centerGauge)
    {
        double sway = window.Sway(bounds);
        double steps = double.MaxNative(Math.Ceiling(((centerGauge + sway) * Slack - radius) / step), 0);
        (block, reach) = (bounds, (radius + steps * step + sway) * Slack);
    }

    [MethodImpl(Hot)]
    private bool Gather(int index, Candidates list)
    {
        ref readonly var node = ref tree.Nodes[index];
        if (window.LeastGauge(node.Bounds.From(block.CenterX, block.CenterY)) > reach)
        {
            return true;
        }

        for (int child = node.FirstChild; child < node.FirstChild + node.Children; child++)
        {
            if (!Gather(child, list))
            {
                return false;
            }
        }

        int end = node.IsLeaf ? node.Start + node.Count : node.Start;
        list.Reserve(end - node.Start);
        for (int i = node.Start; i < end; i += TLanes.Count)
        {
            TLanes x = TLanes.Load(tree.X, i), y = TLanes.Load(tree.Y, i);
            var wanted = TLanes.AtMost(window.Gauge2(x - TLanes.All(block.CenterX), y - TLanes.All(block.CenterY)), TLanes.All(reach * reach));
            list.Add(wanted & Lanes.First<TLanes>(end - i), x, y, TLanes.Load(tree.Values, i), TLanes.All(i) + TLanes.Indices);
        }

        return list.Count <= 4096 + 16 * k;
    }

    /// <summary>The plane, with keys for distances.</summary>
    private sealed class GaugeSpace(PointTree tree, Window window) : Space(tree)
    {
        private double placeX, placeY;

        public override void MoveTo(double x, double y) => (placeX, placeY) = (x, y);

        [MethodImpl(Hot)]
        public override double Locate(int point, double reach2, out double dx, out double dy)
        {
            (dx, dy) = (Tree.X[point] - placeX, Tree.Y[point] - placeY);
            double gauge = window.Gauge(dx, dy);
            return gauge * gauge;
        }

        [MethodImpl(Hot)]
        public override double Least2(int node)
        {
            double gauge = window.LeastGauge(Offsets(node));
            return gauge * gauge;
        }

        [MethodImpl(Inline)]
        public override Extent Offsets(int node) => Tree.Nodes[node].Bounds.From(placeX, placeY);
    }
}
