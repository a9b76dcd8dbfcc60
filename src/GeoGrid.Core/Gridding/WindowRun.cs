namespace GeoGrid;

/// <summary>Gives each place the value that a reducer makes of its neighbours.</summary>
internal static class WindowRun
{
    public static double[] Evaluate(SearchScope scope, SearchOptions options, PlaceSet places, Func<Reducer> newReducer, Work work)
    {
        if (options.Window == SearchWindow.Cell)
        {
            return CellRun.Evaluate(scope, options, (CellPlaces)places, newReducer, work);
        }

        double[] results = places.AllocateResults();
        var shares = places.Share();
        work.For<Action<Patch>>(
            "Searching",
            shares.Count,
            () => Lanes.Use512
                ? new Worker<Lanes512>(scope, options, places, newReducer(), results, work).Run
                : new Worker<NativeLanes>(scope, options, places, newReducer(), results, work).Run,
            (i, run) => run(shares[i]));
        return results;
    }

    private sealed class Worker<TLanes>(SearchScope scope, SearchOptions options, PlaceSet places, Reducer reducer, double[] results, Work work)
        where TLanes : struct, ILanes<TLanes>
    {
        private const int BlockSize = 64;
        private readonly PlaceBatch batch = new();
        private readonly PointSearch single = new(scope.NewSpace(), options);
        private readonly BlockSearch<TLanes>? block = BlockSearch<TLanes>.Serves(options) ? new(scope.Tree, options, places.LeavesOneOut) : null;
        private readonly bool grows = options.GrowBy is not null;

        [MethodImpl(Hot)]
        public void Run(Patch patch)
        {
            if ((patch.Count > BlockSize && RunParts(patch)) || (block is not null && RunBlock(patch, block)))
            {
                return;
            }

            places.Fill(patch, batch);
            for (int i = 0; i < batch.Count; i++)
            {
                work.ThrowIfCancelled();
                results[batch.Slots[i]] = scope.Exists(batch.Y[i]) ? reducer.Reduce(single.Find(batch.X[i], batch.Y[i], (int)batch.LeftOut[i])) : double.NaN;
            }
        }

        [MethodImpl(Hot)]
        private bool RunParts(in Patch patch)
        {
            Span<Patch> parts = stackalloc Patch[4];
            int count = places.Split(patch, parts);
            foreach (var part in parts[..count])
            {
                Run(part);
            }

            return count > 0;
        }

        [MethodImpl(Hot)]
        private bool RunBlock(in Patch patch, BlockSearch<TLanes> search)
        {
            places.Fill(patch, batch);
            if (!search.Gather(batch, patch.Bounds))
            {
                return patch.Count > 16 && RunParts(patch);
            }

            for (int i = 0; i < batch.Count; i++)
            {
                work.ThrowIfCancelled();
                var neighbors = search.Find(batch, i);
                results[batch.Slots[i]] = reducer.Reduce(
                    grows && !neighbors.AreEnough ? single.Find(batch.X[i], batch.Y[i], (int)batch.LeftOut[i]) : neighbors);
            }

            return true;
        }
    }
}
