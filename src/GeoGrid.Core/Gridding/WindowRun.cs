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

        var shares = places.Share(256);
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
        private const int LargestRanked = 256, LargestWindowed = 64, Smallest = 16;

        /// <summary>Fewer candidates are ranked faster than they are narrowed down.</summary>
        private readonly int fewCandidates = 24 + (options.SectorCapacity == int.MaxValue ? options.MinPoints ?? 0 : options.SectorCapacity);
        private readonly PlaceBatch batch = new();
        private readonly PointSearch single = new(scope.NewSpace(), options, scope.NewSight());
        private readonly Sight? sight = scope.NewSight();
        private readonly NearestBlocks<TLanes>? nearest =
            scope.IsOnGlobe && scope.HasBarriers ? null : NearestBlocks<TLanes>.For(options, scope.NewSpace(), scope.Globe, places.LeavesOneOut);
        private readonly WindowBlock<TLanes>? windows = options.TakesWholePlanarWindow ? new(scope.Tree, options) : null;
        private readonly double[] reduced = Lanes.Allocate(Panel.Width);

        public void RunShare(Patch patch)
        {
            Run(patch);
            reducer.Finish();
        }

        [MethodImpl(Hot)]
        private void Run(in Patch patch)
        {
            if (patch.Count > (nearest is null ? LargestWindowed : LargestRanked) && RunParts(patch))
            {
                return;
            }

            if (nearest is not null && nearest.Gather(patch.Bounds))
            {
                RunRanked(nearest, patch, 0);
            }
            else if (nearest is null || patch.Count <= Smallest || !RunParts(patch))
            {
                RunEach(patch);
            }
        }

        [MethodImpl(Hot)]
        private bool RunParts(in Patch patch)
        {
            Span<Patch> parts = stackalloc Patch[4];
            int count = places.Split(patch, parts);
            foreach (ref readonly var part in parts[..count])
            {
                Run(part);
            }

            return count > 0;
        }

        [MethodImpl(Hot)]
        private void RunEach(in Patch patch)
        {
            places.Fill(patch, batch);
            windows?.Gather(patch.Bounds);
            for (int i = 0; i < batch.Count; i++)
            {
                var neighbors = windows?.Find(batch, i);
                Reduce(neighbors is { AreEnough: false } && options.GrowBy is not null ? null : neighbors, i);
            }
        }

        [MethodImpl(Hot)]
        private void RunRanked(NearestBlocks<TLanes> search, in Patch patch, int depth)
        {
            Span<Patch> parts = stackalloc Patch[4];
            int count = patch.Count > Smallest && search.CandidatesAt(depth) > fewCandidates ? places.Split(patch, parts) : 0;
            foreach (ref readonly var part in parts[..count])
            {
                search.Narrow(part.Bounds, depth);
                RunRanked(search, part, depth + 1);
            }

            if (count == 0)
            {
                places.Fill(patch, batch);
                for (int first = 0; first < batch.Count; first += Panel.Width)
                {
                    search.Pick(batch, first, depth);
                    ReducePanel(search, first);
                }
            }
        }

        [MethodImpl(Inline)]
        private void ReducePanel(NearestBlocks<TLanes> search, int first)
        {
            work.ThrowIfCancelled();
            var panel = search.Panel;
            int open = sight is null && reducer.TryReduce(panel, reduced) ? panel.Tied | panel.Doubtful | panel.Thin : -1;
            for (int lane = 0; lane < Math.Min(Panel.Width, batch.Count - first); lane++)
            {
                if ((open >> lane & 1) == 0 && !double.IsNaN(reduced[lane]))
                {
                    results[batch.Slots[first + lane]] = reduced[lane];
                }
                else
                {
                    Reduce(search.Find(batch, first + lane), first + lane);
                }
            }
        }

        /// <param name="neighbors">What a block search has found, barriers aside, if anything.</param>
        [MethodImpl(Hot)]
        private void Reduce(Neighbors? neighbors, int place)
        {
            work.ThrowIfCancelled();
            if (!scope.Exists(batch.Y[place]))
            {
                results[batch.Slots[place]] = double.NaN;
                return;
            }

            if (neighbors is null || (sight is not null && !SeesAll(neighbors, sight)))
            {
                neighbors = single.Find(batch.X[place], batch.Y[place], (int)batch.LeftOut[place]);
            }

            neighbors.Slot = batch.Slots[place];
            results[neighbors.Slot] = reducer.Reduce(neighbors);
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
    }
}
