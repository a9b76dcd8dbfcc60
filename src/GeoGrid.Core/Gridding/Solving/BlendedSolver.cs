namespace GeoGrid;

/// <summary>
/// Local systems of a bounded size, each for one pane, averaged by the panes' weights. The panes depend on the points alone,
/// and are added up in one order, so neither the places asked for nor the threads change a value.
/// </summary>
internal sealed class BlendedSolver : RadialSolver
{
    private const int DeepestPane = 120, SmallestSystem = 250, LargestSystem = 3500;
    private readonly RadialModel model;
    private readonly PointTree? tree;
    private readonly Clusters clusters;
    private readonly Pane root;
    private readonly Work work;
    private readonly int systemSize, mostInPane;

    /// <param name="tree">That of the clusters. Null for a store, whose points cannot be left out.</param>
    public BlendedSolver(RadialModel model, Clusters clusters, long count, PointTree? tree, Work work)
    {
        (this.model, this.clusters, this.tree, this.work) = (model, clusters, tree, work);
        root = Pane.Around(clusters.Bounds, model.Embedding.Frame.IsOnGlobe);

        // The systems shrink gradually as layers grow, so that accuracy does not drop where blending starts.
        systemSize = (int)Math.Max(SmallestSystem, LargestSystem * Math.Pow((double)MostSolvedTogether / count, 1.25));
        mostInPane = (int)(systemSize * Math.Max(0.4, 0.8 * systemSize / count));
    }

    public override Estimates At(PlaceSet places, bool withVariances)
    {
        var patches = new PlaceTree(places, model.Embedding.Frame, root.Core);
        return Blend(
            Panes(box => patches.Find(box)),
            Estimates.Empty(places, withVariances),
            (worker, pane, votes) => worker.Estimate(pane, places, patches, withVariances, votes));
    }

    public override Estimates LeaveOneOut() => Blend(
        Panes(box => clusters.CountIn(box, 0) > 0),
        Estimates.Empty(new ScatteredPlaces(tree!, leavesOneOut: true), withErrors: true),
        (worker, pane, votes) => worker.LeaveOut(pane, votes));

    /// <summary>A running mean, which keeps equal votes exact.</summary>
    [MethodImpl(Hot)]
    private static void Count(List<Vote> votes, Estimates estimates, double[] weights)
    {
        foreach (var (slot, weight, value, variance) in votes)
        {
            if (weights[slot] == 0)
            {
                estimates.Set(slot, value, variance);
            }

            weights[slot] += weight;
            estimates.Values[slot] += (value - estimates.Values[slot]) * (weight / weights[slot]);
            estimates.Errors?[slot] += (variance - estimates.Errors[slot]) * (weight / weights[slot]);
        }

        votes.Clear();
    }

    [MethodImpl(Hot)]
    private List<Pane> Panes(Func<Box, bool> isNeeded)
    {
        List<Pane> panes = [];
        Stack<Pane> pending = new([root]);
        while (pending.TryPop(out var pane))
        {
            work.ThrowIfCancelled();
            if (!isNeeded(pane.Support))
            {
                continue;
            }

            if (pane.Depth == DeepestPane || clusters.CountIn(pane.Support, mostInPane) <= mostInPane)
            {
                panes.Add(pane);
                continue;
            }

            var (low, high) = pane.Split();
            pending.Push(high);
            pending.Push(low);
        }

        return panes;
    }

    /// <summary>The panes are solved in any order. Their votes wait until those of all earlier ones are counted.</summary>
    private Estimates Blend(List<Pane> panes, Estimates estimates, Action<Worker, Pane, List<Vote>> solve)
    {
        double[] weights = new double[estimates.Values.Length];
        Dictionary<int, List<Vote>> waiting = [];
        Stack<List<Vote>> spare = [];
        int next = 0;
        work.For("Blending", panes.Count, () => new Worker(this), (index, worker) =>
        {
            solve(worker, panes[index], worker.Votes);
            lock (waiting)
            {
                waiting.Add(index, worker.Votes);
                for (; waiting.Remove(next, out var votes); next++)
                {
                    Count(votes, estimates, weights);
                    spare.Push(votes);
                }

                worker.Votes = spare.TryPop(out var empty) ? empty : [];
            }
        });
        return estimates;
    }

    private readonly record struct Vote(int Slot, double Weight, double Value, double Variance);

    private sealed class Worker
    {
        private const int MostPlacesAtOnce = 2048;
        private readonly BlendedSolver owner;
        private readonly RadialSystem system;
        private readonly SystemReader reader;
        private readonly List<int> singles = [];
        private readonly PriorityQueue<(Clusters, int), double> closed = new();
        private readonly List<Patch> nearby = [];
        private readonly PlaceBatch batch = new();

        public Worker(BlendedSolver owner)
        {
            (this.owner, system) = (owner, RadialSystem.Over(owner.model.Embedding.NewSites()));
            reader = system.NewReader(owner.model);
        }

        public List<Vote> Votes { get; set; } = [];

        [MethodImpl(Hot)]
        public void Estimate(in Pane pane, PlaceSet places, PlaceTree patches, bool withVariances, List<Vote> votes)
        {
            nearby.Clear();
            patches.Find(pane.Support, nearby);
            for (int next = 0; next < nearby.Count;)
            {
                int first = votes.Count;
                for (reader.Places.Count = 0; next < nearby.Count && reader.Places.Count < MostPlacesAtOnce; next++)
                {
                    places.Fill(nearby[next], batch);
                    AddPlaces(pane, votes);
                }

                if (votes.Count == first)
                {
                    return;
                }

                if (first == 0)
                {
                    Solve(pane);
                }

                reader.Estimate(withVariances, owner.work);
                for (int i = 0; i < reader.Places.Count; i++)
                {
                    votes[first + i] = votes[first + i] with { Value = reader.Places.Values[i], Variance = reader.Places.Noise[i] };
                }
            }
        }

        [MethodImpl(Hot)]
        public void LeaveOut(in Pane pane, List<Vote> votes)
        {
            Solve(pane);
            reader.LeaveOut(0, singles.Count);
            for (int i = 0; i < singles.Count; i++)
            {
                if (pane.WeightAt(system.Points[i]) is > 0 and var weight && !double.IsNaN(reader.Places.Values[i]))
                {
                    votes.Add(new(owner.tree!.Ids[singles[i]], weight, reader.Places.Values[i], reader.Places.Noise[i]));
                }
            }
        }

        [MethodImpl(Hot)]
        private void AddPlaces(in Pane pane, List<Vote> votes)
        {
            var embedding = owner.model.Embedding;
            var limits = owner.root.Core;
            for (int i = 0; i < batch.Count; i++)
            {
                var position = embedding.Frame.Of(batch.X[i], batch.Y[i]);
                double weight = pane.WeightAt(limits.Clamp(Box.At(position)).Low);
                if (weight > 0 && embedding.TryAdd(reader.Places, batch.X[i], batch.Y[i], position))
                {
                    votes.Add(new(batch.Slots[i], weight, 0, 0));
                }
            }
        }

        [MethodImpl(Hot)]
        private void Solve(in Pane pane)
        {
            owner.clusters.View(pane.Support, owner.systemSize, system.Points, singles, closed);
            system.Solve(owner.model.Radial, pane.Core.Center);
        }
    }
}
