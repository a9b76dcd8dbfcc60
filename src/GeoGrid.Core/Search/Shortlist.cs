namespace GeoGrid;

/// <summary>A point on offer. The smaller key wins, and then the point that is earlier in the layer.</summary>
internal readonly record struct Candidate(double Key, long Id, int Point)
{
    [MethodImpl(Inline)]
    public bool Beats(in Candidate other) => Key < other.Key || (Key == other.Key && Id < other.Id);
}

/// <summary>Keeps the best few of the candidates offered. Once full it is a heap with the worst on top.</summary>
internal sealed class Shortlist(int capacity)
{
    private Candidate[] items = new Candidate[Math.Min(capacity, 16)];

    public int Count { get; private set; }

    /// <summary>No candidate with a larger key can get in.</summary>
    public double Reach { get; private set; } = double.PositiveInfinity;

    /// <summary>When the list is full, the worst is at 0.</summary>
    public ref readonly Candidate this[int index] => ref items[index];

    [MethodImpl(Inline)]
    public void Clear() => (Count, Reach) = (0, double.PositiveInfinity);

    [MethodImpl(Inline)]
    public void Offer(Candidate candidate)
    {
        if (Count < capacity)
        {
            if (Count == items.Length)
            {
                Array.Resize(ref items, (int)Math.Min(capacity, 2L * Count));
            }

            items[Count++] = candidate;
            if (Count == capacity)
            {
                MakeHeap();
                Reach = items[0].Key;
            }
        }
        else if (candidate.Beats(items[0]))
        {
            SiftDown(0, Count, candidate);
            Reach = items[0].Key;
        }
    }

    /// <summary>Puts the best first. The list takes no more offers until it is cleared.</summary>
    [MethodImpl(Hot)]
    public void Sort()
    {
        MakeHeap();
        for (int end = Count - 1; end > 0; end--)
        {
            var moved = items[end];
            items[end] = items[0];
            SiftDown(0, end, moved);
        }
    }

    [MethodImpl(Hot)]
    private void MakeHeap()
    {
        for (int i = Count / 2 - 1; i >= 0; i--)
        {
            SiftDown(i, Count, items[i]);
        }
    }

    [MethodImpl(Inline)]
    private void SiftDown(int hole, int end, Candidate candidate)
    {
        var heap = items;
        for (int child; (child = 2 * hole + 1) < end; hole = child)
        {
            if (child + 1 < end && heap[child].Beats(heap[child + 1]))
            {
                child++;
            }

            if (!candidate.Beats(heap[child]))
            {
                break;
            }

            heap[hole] = heap[child];
        }

        heap[hole] = candidate;
    }
}
