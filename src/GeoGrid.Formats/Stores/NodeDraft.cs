namespace GeoGrid.Formats;

/// <summary>A node of a store that is being written, with its summary: shares, shares of values, shares again, and shares of logarithms.</summary>
internal sealed class NodeDraft
{
    public const int Plane = PointStore.SummaryOrder * PointStore.SummaryOrder;

    public StoreNode Node { get; private set; }

    /// <summary>Empty once its parent has taken it up.</summary>
    public double[] Summary { get; set; } = new double[4 * Plane];

    public NodeDraft[] Children { get; init; } = [];

    public Stretch Points { get; set; }

    public Stretch Written { get; set; }

    /// <summary>Merges repeated places by the rule, and returns the points that are left.</summary>
    [MethodImpl(Hot)]
    public Span<StoredPoint> Describe(Span<StoredPoint> points, DuplicateRule rule, Tools tools)
    {
        var places = tools.Merge(points, rule);
        points = rule == DuplicateRule.Keep ? points : Kept(points, places);
        var (bounds, least, greatest) = (new Extent(points[0].X, points[0].Y, points[0].X, points[0].Y), points[0].Value, points[0].Value);
        foreach (var point in points)
        {
            (bounds, least, greatest) = (bounds.Union(new(point.X, point.Y, point.X, point.Y)), double.MinNative(least, point.Value), double.MaxNative(greatest, point.Value));
        }

        Node = new(bounds, points.Length, least, greatest, MeansOf(places, rule));
        var sources = tools.Sources;
        sources.Reset(places.Length);
        for (int plane = 0; plane < (least > 0 ? 2 : 1); plane++)
        {
            double origin = plane == 0 ? least : Math.Log(least);
            for (int i = 0; i < places.Length; i++)
            {
                double count = rule == DuplicateRule.Keep ? places[i].Count : 1;
                (sources.X[i], sources.Y[i]) = (places[i].X - bounds.XMin, places[i].Y - bounds.YMin);
                (sources.Weights[i], sources.Values[i]) = (count, count * ((plane == 0 ? places[i].Value : places[i].Logarithm) - origin));
            }

            tools.Spread(bounds, Summary.AsSpan(2 * plane * Plane));
        }

        return points;
    }

    /// <summary>Sums up some nodes: its children, or pieces of one block.</summary>
    /// <param name="areOnePlace">Whether they all have the same single place.</param>
    public void Combine(IReadOnlyList<NodeDraft> parts, Tools tools, bool areOnePlace = false)
    {
        StoreNode[] nodes = [.. parts.Select(part => part.Node)];
        var (bounds, least, count) = (nodes.Select(node => node.Bounds).Aggregate((all, one) => all.Union(one)), nodes.Min(node => node.Minimum), nodes.Sum(node => node.Count));
        long places = nodes.Sum(node => node.Means.Places);
        double Mean(Func<PlaceMeans, double> of) =>
            of(nodes[0].Means) + nodes.Sum(node => (of(node.Means) - of(nodes[0].Means)) * (areOnePlace ? (double)node.Count / count : (double)node.Means.Places / places));
        double x = Mean(own => own.X), y = Mean(own => own.Y);
        Node = new(bounds, count, least, nodes.Max(node => node.Maximum), new(areOnePlace ? 1 : places, x, y, Mean(own => own.Value), Mean(own => own.Logarithm),
            areOnePlace ? 1.0 / count : Mean(own => own.InverseCount),
            Mean(own => own.XX + (own.X - x) * (own.X - x)), Mean(own => own.XY + (own.X - x) * (own.Y - y)), Mean(own => own.YY + (own.Y - y) * (own.Y - y))));
        foreach (var part in parts)
        {
            for (int plane = 0; plane < (least > 0 ? 2 : 1); plane++)
            {
                double shift = plane == 0 ? part.Node.Minimum - least : Math.Log(part.Node.Minimum) - Math.Log(least);
                tools.Sources.Reset(Plane);
                FarBlocks.Rule.Lay(part.Node.Bounds.XMin - bounds.XMin, part.Node.Bounds.YMin - bounds.YMin, part.Node.Bounds, 1, tools.Sources.X, tools.Sources.Y);
                for (int i = 0; i < Plane; i++)
                {
                    (tools.Sources.Weights[i], tools.Sources.Values[i]) = (part.Summary[i], part.Summary[(2 * plane + 1) * Plane + i] + shift * part.Summary[i]);
                }

                tools.Spread(bounds, Summary.AsSpan(2 * plane * Plane));
            }

            part.Summary = [];
        }
    }

    [MethodImpl(Hot)]
    private static Span<StoredPoint> Kept(Span<StoredPoint> points, Span<Place> places)
    {
        for (int i = 0; i < places.Length; i++)
        {
            points[i] = new(places[i].X, places[i].Y, places[i].Value, places[i].Order);
        }

        return points[..places.Length];
    }

    [MethodImpl(Hot)]
    private static PlaceMeans MeansOf(Span<Place> places, DuplicateRule rule)
    {
        var first = places[0];
        double x = 0, y = 0, value = 0, logarithm = 0, inverse = 0, xx = 0, xy = 0, yy = 0, n = places.Length;
        foreach (var place in places)
        {
            double dx = place.X - first.X, dy = place.Y - first.Y;
            (x, y, xx, xy, yy) = (x + dx, y + dy, xx + dx * dx, xy + dx * dy, yy + dy * dy);
            (value, logarithm) = (value + (place.Value - first.Value), logarithm + (place.Logarithm - first.Logarithm));
            inverse += rule == DuplicateRule.Keep ? 1.0 / place.Count : 1;
        }

        return new(places.Length, first.X + x / n, first.Y + y / n, first.Value + value / n, first.Logarithm + logarithm / n, inverse / n,
            (xx - x * x / n) / n, (xy - x * y / n) / n, (yy - y * y / n) / n);
    }

    /// <summary>Some bytes of the file of points, and their checksum.</summary>
    internal readonly record struct Stretch(long Offset, ulong Checksum);

    internal record struct Place(double X, double Y, double Value, double Logarithm, long Order, int Count);

    /// <summary>One for each thread.</summary>
    internal sealed class Tools
    {
        private readonly NodeTransfer<NativeLanes> transfer = new();
        private Place[] places = [];
        private int[] table = [];

        public Charges Sources { get; } = new();

        public void Spread(in Extent bounds, Span<double> summary) => transfer.Spread(Sources, bounds, FarBlocks.Rule, summary);

        /// <summary>Each place once, where it first comes, with the value that the rule gives it. Kept points give their mean.</summary>
        [MethodImpl(Hot)]
        public Span<Place> Merge(ReadOnlySpan<StoredPoint> points, DuplicateRule rule)
        {
            int bits = int.Log2(points.Length) + 2, count = 0;
            (places, table) = places.Length < points.Length ? (new Place[2 * points.Length], new int[2 << bits]) : (places, table);
            table.AsSpan(0, 1 << bits).Clear();
            foreach (var (x, y, value, order) in points)
            {
                int slot = (int)(Mixing.Of(Mixing.Of(BitConverter.DoubleToUInt64Bits(x + 0.0)) + BitConverter.DoubleToUInt64Bits(y + 0.0)) >> (64 - bits));
                while (table[slot] > 0 && (places[table[slot] - 1].X != x || places[table[slot] - 1].Y != y))
                {
                    slot = (slot + 1) & ((1 << bits) - 1);
                }

                if (table[slot] == 0)
                {
                    (places[count], table[slot]) = (new(x, y, value, LogarithmOf(value), order, 1), ++count);
                    continue;
                }

                ref var place = ref places[table[slot] - 1];
                place.Value = Merged(place.Value, value, 1.0 / ++place.Count, rule);
                place.Logarithm = rule == DuplicateRule.Keep ? place.Logarithm + (LogarithmOf(value) - place.Logarithm) / place.Count : LogarithmOf(place.Value);
            }

            return places.AsSpan(0, count);
        }

        /// <param name="share">That of the later value in the mean.</param>
        public static double Merged(double earlier, double later, double share, DuplicateRule rule) => rule switch
        {
            DuplicateRule.First => earlier,
            DuplicateRule.Last => later,
            DuplicateRule.Minimum => Math.Min(earlier, later),
            DuplicateRule.Maximum => Math.Max(earlier, later),
            _ => earlier + (later - earlier) * share,
        };

        [MethodImpl(Inline)]
        private static double LogarithmOf(double value) => value > 0 ? Math.Log(value) : double.NaN;
    }
}
