namespace GeoGrid;

/// <summary>The k nearest points within a circle on the globe. They are ranked by their chords, which rise with the distance.</summary>
internal sealed class GlobePicker<TLanes> : BlockPicker<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>The squared chord of 2 m. Below it the rounding of the vectors would show in a weight, and so the plain rules measure.</summary>
    private const double Shortest2 = 1e-13, Rounding2 = 1e-23;
    private readonly Globe globe;
    private readonly PointSearch centerSearch;
    private readonly UnitVectors vectors = new();
    private readonly double[] placeX = Lanes.Allocate(Panel.Width), placeY = Lanes.Allocate(Panel.Width), placeZ = Lanes.Allocate(Panel.Width);
    private readonly double window2;
    private readonly int minPoints;

    /// <summary>The block, and a ball that holds k points near it.</summary>
    private Globe.Cap block, rivals;

    /// <summary>No rival's squared chord from the block's centre is longer.</summary>
    private double rivals2;

    /// <summary>No place of the block takes a point with a longer chord from its centre.</summary>
    private double reach;

    public GlobePicker(Globe globe, SearchOptions options, bool leavesOneOut) : base(options.SectorCapacity, leavesOneOut)
    {
        (this.globe, minPoints) = (globe, options.MinPointsPerSector ?? 0);
        centerSearch = new(new SphereSpace(globe), new() { MaxPoints = needed });
        window2 = options.Radius / Globe.Radius is < Math.PI and { } angle ? Math.Pow(2 * Math.Sin(angle / 2), 2) : 5;
    }

    [MethodImpl(Hot)]
    public override bool Gather(in Extent bounds)
    {
        var nearest = centerSearch.Find(bounds.CenterX, Math.Clamp(bounds.CenterY, -90, 90));
        var list = Emptied(0, nearest.Count);
        for (; list.Count < nearest.Count; list.Count++)
        {
            int point = (int)nearest.Points[list.Count];
            (list.X[list.Count], list.Y[list.Count], list.Z[list.Count]) = (globe.X[point], globe.Y[point], globe.Z[point]);
        }

        list.Close<TLanes>();
        Aim(bounds, list);
        list.Count = 0;
        bool fits = Gather(0, list);
        list.Close<TLanes>();
        return fits;
    }

    [MethodImpl(Hot)]
    public override void Narrow(in Extent bounds, int depth)
    {
        var (from, to) = (At(depth), Emptied(depth + 1, At(depth).Count));
        Aim(bounds, from);
        for (int i = 0; i < from.Count; i += TLanes.Count)
        {
            Offer(to, from.X, from.Y, from.Z, from.Values, i, from.Count, TLanes.Load(from.Points, i));
        }

        to.Close<TLanes>();
    }

    [MethodImpl(Hot)]
    public override void Pick(PlaceBatch places, int first, int depth, Panel panel)
    {
        var list = At(depth);
        ReserveKeys(list.Count);
        for (int lane = 0; lane < Panel.Width; lane++)
        {
            int place = Math.Min(first + lane, places.Count - 1);
            (placeX[lane], placeY[lane], placeZ[lane]) = vectors.Of(places.X[place], places.Y[place]);
            panel.Doubtful |= Math.Abs(places.Y[place]) > 90 ? 1 << lane : 0;
        }

        for (int lane = 0; lane < Panel.Width; lane += TLanes.Count)
        {
            TLanes x = TLanes.Load(placeX, lane), y = TLanes.Load(placeY, lane), z = TLanes.Load(placeZ, lane);
            for (int i = 0; i < list.Count; i++)
            {
                Arcs.Chord2(x, y, z, list.X[i], list.Y[i], list.Z[i]).Store(keys, i * Panel.Width + lane);
            }
        }

        Rank(list, places, first);
        for (int lane = 0; lane < Panel.Width; lane += TLanes.Count)
        {
            (TLanes.Min(TLanes.Load(limits, lane), TLanes.All(window2 * Ranking.Blur)) + TLanes.All(Rounding2)).Store(limits, lane);
        }

        Take(list, keys, panel);
        for (int lane = 0; lane < Panel.Width; lane += TLanes.Count)
        {
            MeasureArcs(panel, lane);
            panel.Thin |= TLanes.Less(TLanes.Load(counts, lane), TLanes.All(minPoints)).Bits << lane;
        }
    }

    /// <summary>Turns squared chords into squared metres, and marks the places where a chord is too close to call.</summary>
    [MethodImpl(Hot)]
    private void MeasureArcs(Panel panel, int lane)
    {
        TLanes infinity = TLanes.All(double.PositiveInfinity), least = infinity, greatest = default;
        for (int at = lane; at < panel.Rows * Panel.Width; at += Panel.Width)
        {
            var chord2 = TLanes.Load(panel.Distances2, at);
            least = TLanes.Min(least, chord2);
            greatest = TLanes.Max(greatest, chord2 & TLanes.Less(chord2, infinity));
        }

        double longest2 = Math.Min(window2 / Ranking.Blur, Arcs.LongestChord2);
        panel.Tied |= (TLanes.Less(TLanes.All(k), TLanes.Load(counts, lane)) | TLanes.Less(least, TLanes.All(Shortest2))
            | TLanes.Less(TLanes.All(longest2), greatest)).Bits << lane;
        int terms = Arcs.TermsFor(double.MinNative(greatest.Greatest, longest2), 1e-16);
        for (int at = lane; at < panel.Rows * Panel.Width; at += Panel.Width)
        {
            (Arcs.Angle2(TLanes.Load(panel.Distances2, at), terms) * TLanes.All(Globe.Radius * Globe.Radius)).Store(panel.Distances2, at);
        }
    }

    [MethodImpl(Hot)]
    private void Aim(in Extent bounds, Candidates list)
    {
        block = vectors.CapOf(bounds);
        ReserveKeys(list.Count);
        for (int i = 0; i < list.Count; i += TLanes.Count)
        {
            Arcs.Chord2(TLanes.Load(list.X, i), TLanes.Load(list.Y, i), TLanes.Load(list.Z, i), block.X, block.Y, block.Z).Store(keys, i);
        }

        rivals2 = Ranking.RoughLimit<TLanes>(keys, list.Count, needed);
        var (x, y, z) = (Span(list.X, list.Count), Span(list.Y, list.Count), Span(list.Z, list.Count));
        rivals = new(x.Middle, y.Middle, z.Middle, Math.Sqrt(x.Half * x.Half + y.Half * y.Half + z.Half * z.Half) + 1e-14);
        rivals2 = rivals2 * Ranking.Blur + Rounding2;
        reach = double.MinNative(Math.Sqrt(rivals2) + block.Chord, Math.Sqrt(window2) * Ranking.Blur) + block.Chord;
    }

    /// <summary>The span of the rivals along one axis.</summary>
    [MethodImpl(Inline)]
    private (double Middle, double Half) Span(double[] coordinates, int count)
    {
        TLanes above = TLanes.All(2), below = TLanes.All(-2), least = above, greatest = below;
        for (int i = 0; i < count; i += TLanes.Count)
        {
            TLanes isRival = TLanes.AtMost(TLanes.Load(keys, i), TLanes.All(rivals2)), coordinate = TLanes.Load(coordinates, i);
            least = TLanes.Min(least, TLanes.Select(isRival, coordinate, above));
            greatest = TLanes.Max(greatest, TLanes.Select(isRival, coordinate, below));
        }

        return ((least.Least + greatest.Greatest) / 2, (greatest.Greatest - least.Least) / 2);
    }

    /// <summary>A move by d changes the difference of two points' squared chords by at most 2d times the chord between them.</summary>
    [MethodImpl(Inline)]
    private void Offer(Candidates to, double[] xs, double[] ys, double[] zs, double[] values, int index, int end, TLanes points)
    {
        TLanes x = TLanes.Load(xs, index), y = TLanes.Load(ys, index), z = TLanes.Load(zs, index), chord2 = Arcs.Chord2(x, y, z, block.X, block.Y, block.Z);
        var apart = TLanes.Sqrt(Arcs.Chord2(x, y, z, rivals.X, rivals.Y, rivals.Z)) + TLanes.All(rivals.Chord);
        var wanted = Lanes.First<TLanes>(end - index) & TLanes.AtMost(chord2, TLanes.All(reach * reach))
            & TLanes.AtMost(chord2, TLanes.MultiplyAdd(apart, TLanes.All(2 * block.Chord), TLanes.All(rivals2)));
        z.Pack(wanted, to.Z, to.Count);
        to.Add(wanted, x, y, TLanes.Load(values, index), points);
    }

    [MethodImpl(Hot)]
    private bool Gather(int index, Candidates list)
    {
        ref readonly var node = ref globe.Tree.Nodes[index];
        var cap = globe.Caps[index];
        double gap = double.MaxNative(cap.ChordTo(block) - cap.Chord, 0);
        if (gap > reach || gap * gap > rivals2 + 2 * block.Chord * (cap.ChordTo(rivals) + cap.Chord + rivals.Chord))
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

        int end = node.Start + (!node.IsLeaf ? 0 : node.IsOnePlace ? Math.Min(node.Count, k + 1) : node.Count);
        list.Reserve(end - node.Start);
        for (int i = node.Start; i < end; i += TLanes.Count)
        {
            Offer(list, globe.X, globe.Y, globe.Z, globe.Tree.Values, i, end, TLanes.All(i) + TLanes.Indices);
        }

        return list.Count <= 2048 + 16 * k;
    }
}
