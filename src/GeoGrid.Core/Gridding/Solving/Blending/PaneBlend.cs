using System.Collections.Concurrent;

namespace GeoGrid;

/// <summary>Gives two numbers for each place of a pane. One for each thread.</summary>
internal interface IPaneReader
{
    /// <summary>The results go into their values and their noise.</summary>
    Sites Places { get; }

    /// <summary>Comes before the first places of each pane.</summary>
    void MoveTo(in Pane pane);

    void Read();
}

/// <summary>What one pane says of one place.</summary>
internal readonly record struct Contribution(int Slot, double Weight, double Value, double Variance);

/// <summary>
/// A partition of unity: the results of overlapping panes, averaged by their smooth weights. They are added up in the order of
/// the panes, so neither the threads nor the other places change a value.
/// </summary>
internal sealed class PaneBlend(Embedding embedding, Work work)
{
    private const int DeepestPane = 120, MostPlacesAtOnce = 2048;

    /// <summary>The sum of the weights so far at each place. It is kept for the next average, which must be of the same places.</summary>
    private double[]? weights;

    /// <summary>Halves the root for as long as a pane is needed and too full.</summary>
    [MethodImpl(Hot)]
    public List<Pane> Panes(Pane root, Func<Box, bool> isNeeded, Func<Box, bool> isTooFull)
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

            if (pane.Depth == DeepestPane || !isTooFull(pane.Support))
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

    /// <summary>Sets the results of the places that the tree holds, and leaves the others as they are.</summary>
    public void Average(string step, PlaceTree places, Pane root, Func<Box, bool> isTooFull, Func<IPaneReader> newReader, Estimates results) => Average(
        step,
        Panes(root, box => places.Find(box), isTooFull),
        () => (Reader: newReader(), Nearby: new List<Patch>(), Batch: new PlaceBatch()),
        (tools, pane, contributions) => Read(pane, places, tools.Reader, tools.Nearby, tools.Batch, contributions),
        results);

    /// <summary>The panes are read in any order. Their contributions wait until those of all earlier ones are added.</summary>
    public void Average<TTools>(string step, List<Pane> panes, Func<TTools> newTools, Action<TTools, Pane, List<Contribution>> read, Estimates results)
    {
        double[] weights = this.weights ??= new double[results.Values.Length];
        Array.Clear(weights);
        Dictionary<int, List<Contribution>> waiting = [];
        ConcurrentBag<List<Contribution>> spare = [];
        int next = 0;
        work.For(step, panes.Count, newTools, (index, tools) =>
        {
            var own = spare.TryTake(out var empty) ? empty : [];
            read(tools, panes[index], own);
            lock (waiting)
            {
                waiting.Add(index, own);
                for (; waiting.Remove(next, out var ready); next++)
                {
                    Add(ready, results, weights);
                    ready.Clear();
                    spare.Add(ready);
                }
            }
        });
    }

    /// <summary>A running mean, which keeps equal contributions exact.</summary>
    [MethodImpl(Hot)]
    private static void Add(List<Contribution> contributions, Estimates results, double[] weights)
    {
        foreach (var (slot, weight, value, variance) in contributions)
        {
            results.AddToMean(slot, value, variance, weights[slot], weight);
            weights[slot] += weight;
        }
    }

    [MethodImpl(Hot)]
    private void Read(in Pane pane, PlaceTree places, IPaneReader reader, List<Patch> nearby, PlaceBatch batch, List<Contribution> contributions)
    {
        nearby.Clear();
        places.Find(pane.Support, nearby);
        for (int next = 0; next < nearby.Count;)
        {
            int first = contributions.Count;
            for (reader.Places.Count = 0; next < nearby.Count && reader.Places.Count < MostPlacesAtOnce; next++)
            {
                places.Fill(nearby[next], batch);
                AddPlaces(pane, places.Limits, batch, reader.Places, contributions);
            }

            if (contributions.Count == first)
            {
                return;
            }

            if (first == 0)
            {
                reader.MoveTo(pane);
            }

            reader.Read();
            for (int i = 0; i < reader.Places.Count; i++)
            {
                contributions[first + i] = contributions[first + i] with { Value = reader.Places.Values[i], Variance = reader.Places.Noise[i] };
            }
        }
    }

    [MethodImpl(Hot)]
    private void AddPlaces(in Pane pane, in Box limits, PlaceBatch batch, Sites sites, List<Contribution> contributions)
    {
        for (int i = 0; i < batch.Count; i++)
        {
            var position = embedding.Frame.Of(batch.X[i], batch.Y[i]);
            double weight = pane.WeightAt(limits.Clamp(Box.At(position)).Low);
            if (weight > 0 && embedding.TryAdd(sites, batch.X[i], batch.Y[i], position))
            {
                contributions.Add(new(batch.Slots[i], weight, 0, 0));
            }
        }
    }
}
