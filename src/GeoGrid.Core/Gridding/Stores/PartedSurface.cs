namespace GeoGrid;

/// <summary>A method on a store. The places are divided until the points that they need are few enough, and each part is worked out in memory.</summary>
internal abstract class PartedSurface(PointLayer layer, Work work) : Surface
{
    /// <summary>Each part says what the first has said, with other numbers.</summary>
    private bool hasSpoken;

    protected PointLayer Layer => layer;

    protected PointStore Store => layer.Store!;

    /// <summary>Whether the parts give standard errors.</summary>
    protected virtual bool HasErrors => false;

    public override Estimates At(PlaceSet places)
    {
        var estimates = Estimates.Empty(places, HasErrors);
        long done = 0;
        var inner = work with { OnProgress = work.OnProgress is null ? null : (_, _) => work.OnProgress("Gridding", (double)done / places.Root.Count) };
        Stack<(Patch Patch, List<int> Blocks)> pending = new(places.Root.Count > 0 ? [(places.Root, BlocksFor(places, places.Root))] : []);
        while (pending.TryPop(out var next))
        {
            work.ThrowIfCancelled();
            if (Divided(places, next.Patch, Store.CountOf(next.Blocks)) is { } parts)
            {
                parts.ForEach(pending.Push);
                continue;
            }

            var (part, slots) = PartOf(places, next.Patch);
            var (values, errors) = Evaluate(part, next.Blocks, hasSpoken ? inner with { OnWarning = null, OnVerbose = null } : inner);
            CopyBack(values, estimates.Values, slots);
            CopyBack(errors, estimates.Errors, slots);
            (hasSpoken, done) = (true, done + next.Patch.Count);

            // Left to itself, the collector lets the arrays of several parts pile up.
            if (Store.CountOf(next.Blocks) > 1_000_000)
            {
                GC.Collect();
            }
        }

        return estimates;
    }

    public override Estimates LeaveOneOut() => throw new NotSupportedException("Points are left out in memory.");

    /// <summary>The blocks that the places in a box need.</summary>
    protected abstract List<int> BlocksFor(PlaceSet places, in Patch patch);

    protected abstract Estimates Evaluate(PlaceSet part, List<int> blocks, Work work);

    private static void CopyBack(double[]? from, double[]? to, IEnumerable<(int From, int To, int Count)> slots)
    {
        foreach (var run in from is null || to is null ? [] : slots)
        {
            Array.Copy(from!, run.From, to!, run.To, run.Count);
        }
    }

    /// <summary>Null if the patch is best done whole.</summary>
    private List<(Patch Patch, List<int> Blocks)>? Divided(PlaceSet places, Patch patch, long needed)
    {
        var parts = new Patch[4];
        int count = needed > Store.MostForTile ? places.Split(patch, parts) : 0;
        List<(Patch Patch, List<int> Blocks)> divided = [.. parts[..count].Select(part => (part, BlocksFor(places, part)))];
        bool helps = divided.Exists(part => Store.CountOf(part.Blocks) < 0.75 * needed) || (needed > 4L * Store.MostForTile && patch.Count > 1 << 16);
        return count > 0 && (helps || needed > PointStore.MostInMemory) ? divided : null;
    }

    /// <summary>A patch as a set of its own, and the runs in which its results go back.</summary>
    private (PlaceSet Part, IEnumerable<(int From, int To, int Count)> Slots) PartOf(PlaceSet places, Patch patch)
    {
        if (places is CellPlaces cells)
        {
            int stride = cells.Layout.Columns;
            return (cells.Part(patch), Enumerable.Range(0, patch.Rows).Select(row => (row * patch.Columns, patch.First + row * stride, patch.Columns)));
        }

        var batch = new PlaceBatch();
        places.Fill(patch, batch);
        var own = new PointLayer("places", "", null, batch.X[..batch.Count], batch.Y[..batch.Count], new double[batch.Count]);
        return (new ScatteredPlaces(new(own, work.Quietly()), leavesOneOut: false), batch.Slots.Select((slot, i) => (i, slot, 1)));
    }
}
