namespace GeoGrid;

/// <summary>Gives each place the value that a reducer makes of its neighbours.</summary>
internal static class WindowRun
{
    public static double[] Evaluate(SearchScope scope, SearchOptions options, PlaceSet places, Func<Reducer> newReducer, Work work, double[]? results = null)
    {
        results ??= places.AllocateResults();
        if (options.Window == SearchWindow.Cell)
        {
            return CellRun.Evaluate(scope, options, (CellPlaces)places, newReducer, results, work);
        }

        var shares = places.Share();
        work.For<Action<Patch>>(
            "Searching",
            shares.Count,
            () => Lanes.Use512
                ? new Worker<Lanes512>(scope, options, places, newReducer(), results, work).RunShare
                : new Worker<NativeLanes>(scope, options, places, newReducer(), results, work).RunShare,
            (i, run) => run(shares[i]));
        return results;
    }

    private sealed class Worker<TLanes>(SearchScope scope, SearchOptions options, PlaceSet places, Reducer reducer, double[] results, Work work)
        where TLanes : struct, ILanes<TLanes>
    {
        private const int BlockSize = 64;
        private readonly PlaceBatch batch = new();
        private readonly PointSearch single = new(scope.NewSpace(), options, scope.NewSight());
        private readonly Sight? sight = scope.NewSight();
        private readonly BlockSearch<TLanes>? block =
            BlockSearch<TLanes>.Serves(options) && !options.TakesEveryPoint ? new(scope.Tree, options, places.LeavesOneOut) : null;
        private readonly bool grows = options.GrowBy is not null;

        public void RunShare(Patch patch)
        {
            Run(patch);
            reducer.Finish();
        }

        [MethodImpl(Hot)]
        private void Run(Patch patch)
        {
            if ((patch.Count > BlockSize && RunParts(patch)) || (block is not null && RunBlock(patch, block)))
            {
                return;
            }

            places.Fill(patch, batch);
            for (int i = 0; i < batch.Count; i++)
            {
                work.ThrowIfCancelled();
                results[batch.Slots[i]] = scope.Exists(batch.Y[i]) ? Reduce(FindSingly(i), i) : double.NaN;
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
                bool holds = (neighbors.AreEnough || !grows) && (sight is null || SeesAll(neighbors, sight));
                results[batch.Slots[i]] = Reduce(holds ? neighbors : FindSingly(i), i);
            }

            return true;
        }

        /// <summary>If so, the barriers change nothing for this place.</summary>
        [MethodImpl(Hot)]
        private bool SeesAll(Neighbors neighbors, Sight view)
        {
            var (x, y, _) = neighbors.Place;
            double reach = Math.Sqrt(Series.Bounds(neighbors.Distances2, neighbors.Count).Greatest) * (1 + 1e-9);
            view.MoveTo(x, y);
            return view.SeesAll(new(x - reach, y - reach, x + reach, y + reach)) || view.SeesEach(scope.Tree, neighbors);
        }

        [MethodImpl(Inline)]
        private Neighbors FindSingly(int place) => single.Find(batch.X[place], batch.Y[place], (int)batch.LeftOut[place]);

        [MethodImpl(Inline)]
        private double Reduce(Neighbors neighbors, int place)
        {
            neighbors.Slot = batch.Slots[place];
            return reducer.Reduce(neighbors);
        }
    }
}
