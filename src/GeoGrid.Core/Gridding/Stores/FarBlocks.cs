namespace GeoGrid;

/// <summary>Sums the summaries of far nodes of a store at some places: each at the Chebyshev nodes of the largest patch that it is far from.</summary>
internal sealed class FarBlocks(PointStore store, List<int> far, IdwMethod method, double gap, Work work) : IWeighted<FarSums>
{
    private PlaceSet places = null!;

    public static Chebyshev Rule { get; } = new(PointStore.SummaryOrder);

    /// <summary>Null if there are no far nodes.</summary>
    public FarSums? At(PlaceSet set)
    {
        places = set;
        return far.Count == 0 ? null : Weights.Run(method.Options.Power, this);
    }

    public FarSums With<TLanes, TWeight>(TWeight weight)
        where TLanes : struct, ILanes<TLanes>
        where TWeight : struct, IWeight<TLanes>
    {
        var (root, whole) = (places.Root, store.Nodes[0]);
        double scale = 1 / Math.Sqrt(far.Min(node => store.Nodes[node].Bounds.From(root.Bounds).Farthest2) + method.Options.Smoothing2);
        var sums = new FarSums(places.AllocateResults(), places.AllocateResults(), scale, ValueOf(whole.Minimum), ValueOf(whole.Maximum));
        var sources = new Source[far.Count];
        work.For("Summing", far.Count, i => sources[i] = SourceOf(far[i], root.Bounds, sums));
        for ((Patch Patch, Source[] Pending, FarField? Field)[] level = [(root, sources, null)]; level.Length > 0;)
        {
            var below = new (Patch, Source[], FarField?)[level.Length][];
            work.For("Summing", level.Length, () => new Walker<TLanes, TWeight>(places, weight, method.Options, gap, sums),
                (i, walker) => below[i] = walker.Visit(level[i].Patch, level[i].Pending, level[i].Field));
            level = [.. below.SelectMany(visits => visits)];
        }

        return sums;
    }

    private double ValueOf(double stored) => method.Logarithmic ? Math.Log(stored) : stored;

    private Source SourceOf(int index, Extent origin, FarSums sums)
    {
        var (node, summary, charges) = (store.Nodes[index], store.SummaryOf(index, method.Logarithmic), new Charges());
        charges.Reset(Rule.Count);
        Rule.Lay(node.Bounds.XMin - origin.XMin, node.Bounds.YMin - origin.YMin, node.Bounds, sums.Scale, charges.X, charges.Y);
        for (int i = 0; i < Rule.Count; i++)
        {
            (charges.Weights[i], charges.Values[i]) = (summary[i], summary[Rule.Count + i] + summary[i] * (ValueOf(node.Minimum) - sums.Minimum));
        }

        return new(node.Bounds, charges);
    }

    private sealed record Source(Extent Bounds, Charges Charges);

    private sealed class Walker<TLanes, TWeight>(PlaceSet places, TWeight weight, IdwOptions options, double gap, FarSums sums)
        where TLanes : struct, ILanes<TLanes>
        where TWeight : struct, IWeight<TLanes>
    {
        private const int LargestBatch = 4096;
        private readonly Extent origin = places.Root.Bounds;
        private readonly NodeTransfer<TLanes> transfer = new();
        private readonly Charges targets = new();
        private readonly PlaceBatch batch = new();

        public (Patch, Source[], FarField?)[] Visit(Patch patch, Source[] pending, FarField? field)
        {
            var box = patch.Bounds;
            var byGap = pending.ToLookup(source => patch.Count > Rule.Count && source.Bounds.From(box).Nearest2 > Math.Pow(gap * box.Size, 2));
            if (byGap[true].Any())
            {
                targets.Reset(Rule.Count, Rule.Order);
                Add(byGap[true], field, (x, y, scale) => Rule.Lay(box.XMin - x, box.YMin - y, box, scale, targets.X, targets.Y));
                field = new(box, sums.Scale, [.. targets.Weights.AsSpan(0, Rule.Count), .. targets.Values.AsSpan(0, Rule.Count)]);
            }

            Source[] left = [.. byGap[false]];
            var parts = new Patch[4];
            int count = patch.Count > (left.Length > 0 ? 2 * Rule.Count : LargestBatch) ? places.Split(patch, parts) : 0;
            if (count == 0)
            {
                places.Fill(patch, batch);
                targets.Reset(batch.Count, patch.Count == patch.Columns * patch.Rows ? patch.Columns : 0);
                Add(left, field, LayPlaces);
                for (int i = 0; i < batch.Count; i++)
                {
                    (sums.Weights[batch.Slots[i]], sums.Values[batch.Slots[i]]) = (targets.Weights[i], targets.Values[i]);
                }
            }

            return [.. parts[..count].Select(part => (part, left, field))];
        }

        /// <param name="lay">Lays the targets out from an origin, at a scale.</param>
        private void Add(IEnumerable<Source> sources, FarField? field, Action<double, double, double> lay)
        {
            if (field is not null)
            {
                lay(field.Box.XMin, field.Box.YMin, 1);
                transfer.Interpolate(field.Sums, field.Box, Rule, 1, targets);
            }

            lay(origin.XMin, origin.YMin, sums.Scale);
            foreach (var source in sources)
            {
                Kernel<TLanes, TWeight>.Add(weight, source.Charges, targets, options.Smoothing2 * sums.Scale * sums.Scale);
            }
        }

        [MethodImpl(Hot)]
        private void LayPlaces(double x, double y, double scale)
        {
            for (int i = 0; i < batch.Count; i++)
            {
                (targets.X[i], targets.Y[i]) = ((batch.X[i] - x) * scale, (batch.Y[i] - y) * scale);
            }
        }
    }
}
