using System.Runtime.InteropServices;

namespace GeoGrid.Formats;

/// <summary>Three growing columns.</summary>
internal sealed class PointList(string label, long expected)
{
    /// <summary>A point takes about 100 bytes at the peak of gridding.</summary>
    public static readonly int MostPoints = (int)Math.Min(300_000_000, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 100);

    public double[] X = [], Y = [], Values = [];

    public int Count { get; set; }

    [MethodImpl(Inline)]
    public void Add(double x, double y, double value)
    {
        if (Count == X.Length)
        {
            Grow();
        }

        (X[Count], Y[Count], Values[Count]) = (x, y, value);
        Count++;
    }

    /// <summary>Leaves one point at each place, where the first of them was, and cuts the columns to length.</summary>
    [MethodImpl(Hot)]
    public void Finish(DuplicateRule rule, Work work)
    {
        if (rule != DuplicateRule.Keep)
        {
            Dictionary<(double, double), (int Index, int Count)> places = new(Count);
            for (int i = 0; i < Count; i++)
            {
                work.ThrowIfCancelled();
                ref var place = ref CollectionsMarshal.GetValueRefOrAddDefault(places, (X[i], Y[i]), out bool isKnown);
                place = (isKnown ? place.Index : places.Count - 1, place.Count + 1);
                double held = Values[place.Index], value = Values[i];
                (X[place.Index], Y[place.Index], Values[place.Index]) = (X[i], Y[i], !isKnown ? value : rule switch
                {
                    DuplicateRule.Average => held + (value - held) / place.Count,
                    DuplicateRule.First => held,
                    DuplicateRule.Last => value,
                    DuplicateRule.Minimum => Math.Min(held, value),
                    _ => Math.Max(held, value),
                });
            }

            work.Verbose($"Merged {Count - places.Count} repeated points of {label}.");
            Count = places.Count;
        }

        Resize(Count);
    }

    [MethodImpl(Apart)]
    private void Grow() => Resize(Count < MostPoints
        ? (int)Math.Min(expected > Count ? expected : Math.Max(1024, 2L * Count), MostPoints)
        : throw Errors.LimitExceeded.Error(
            Invariant($"{label} has more than {MostPoints:N0} points, the most that this machine can grid. Split it, or thin it with -Filter or -Sql.")));

    private void Resize(int length)
    {
        double[] Resized(double[] column)
        {
            double[] resized = LargeArray.Of<double>(length);
            Array.Copy(column, resized, Count);
            return resized;
        }

        if (length != X.Length)
        {
            (X, Y, Values) = (Resized(X), Resized(Y), Resized(Values));
        }
    }
}
