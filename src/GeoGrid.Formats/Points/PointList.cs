using System.Runtime.InteropServices;

namespace GeoGrid.Formats;

/// <summary>Growing columns: places, one or more values in which NaN is a missing one, and perhaps labels and groups.</summary>
internal sealed class PointList(string label, long expected, int valueCount)
{
    private static readonly int MostPoints = PointStore.MostInMemory;

    public double[] X = [], Y = [];
    public double[][] Values = [.. Enumerable.Repeat<double[]>([], valueCount)];

    /// <summary>Null unless they are kept, as are <see cref="Groups"/>. The caller fills in both.</summary>
    public string[]? Labels;
    public int[]? Groups;

    public int Count { get; set; }

    [MethodImpl(Inline)]
    public void Add(double x, double y, ReadOnlySpan<double> values)
    {
        if (Count == X.Length)
        {
            Grow();
        }

        (X[Count], Y[Count]) = (x, y);
        for (int i = 0; i < values.Length; i++)
        {
            Values[i][Count] = values[i];
        }

        Count++;
    }

    /// <summary>Cuts the columns to length.</summary>
    public void Trim() => Resize(Count);

    /// <summary>For each group, the points that have a value in one column, with that value alone.</summary>
    [MethodImpl(Hot)]
    public PointList[] Split(int column, int groupCount, Work work)
    {
        double[] values = Values[column];
        int[] counts = new int[groupCount];
        for (int i = 0; i < Count; i++)
        {
            counts[Groups?[i] ?? 0] += double.IsNaN(values[i]) ? 0 : 1;
        }

        // A column at a time keeps the ends of all its parts in the cache.
        double[][] columns = [X, Y, values];
        var dealt = new double[columns.Length][][];
        work.For("Grouping", columns.Length, i => dealt[i] = Deal(columns[i], values, counts, LargeArray.Of<double>));
        string[][]? labels = Labels is null ? null : Deal(Labels, values, counts, count => new string[count]);
        return [.. counts.Select((count, group) => new PointList(label, count, valueCount: 1)
        {
            X = dealt[0][group],
            Y = dealt[1][group],
            Values = [dealt[2][group]],
            Labels = labels?[group],
            Count = count,
        })];
    }

    /// <summary>For one column of values. Leaves one point at each place, where the first of them was. Gives the number that are gone.</summary>
    [MethodImpl(Hot)]
    public int Merge(DuplicateRule rule, Work work)
    {
        Dictionary<(double, double), (int Index, int Count)> places = new(Count);
        double[] values = Values[0];
        for (int i = 0; i < Count; i++)
        {
            work.ThrowIfCancelled();
            ref var place = ref CollectionsMarshal.GetValueRefOrAddDefault(places, (X[i], Y[i]), out bool isKnown);
            place = (isKnown ? place.Index : places.Count - 1, place.Count + 1);
            double held = values[place.Index], value = values[i];
            bool wins = !isKnown || rule switch { DuplicateRule.Last => true, DuplicateRule.Minimum => value < held, DuplicateRule.Maximum => value > held, _ => false };
            (X[place.Index], Y[place.Index]) = (X[i], Y[i]);
            values[place.Index] = wins ? value : rule == DuplicateRule.Average ? held + (value - held) / place.Count : held;
            Labels?[place.Index] = Labels[wins ? i : place.Index];
        }

        int merged = Count - places.Count;
        Resize(Count = places.Count);
        return merged;
    }

    [MethodImpl(Hot)]
    private T[][] Deal<T>(T[] items, double[] values, int[] counts, Converter<int, T[]> allocate)
    {
        var parts = Array.ConvertAll(counts, allocate);
        int[] filled = new int[counts.Length];
        for (int i = 0; i < Count; i++)
        {
            int group = Groups?[i] ?? 0;
            if (!double.IsNaN(values[i]))
            {
                parts[group][filled[group]++] = items[i];
            }
        }

        return parts;
    }

    [MethodImpl(Apart)]
    private void Grow() => Resize(Count < MostPoints
        ? (int)Math.Min(expected > Count ? expected : Math.Max(1024, 2L * Count), MostPoints)
        : throw Errors.LimitExceeded.Error(
            Invariant($"{label} has more than {MostPoints:N0} points, the most that this machine can hold. Put them in a store with New-PointStore, or thin them with -Filter or -Sql.")));

    private void Resize(int length)
    {
        T[] Resized<T>(T[] column)
            where T : unmanaged
        {
            var resized = LargeArray.Of<T>(length);
            Array.Copy(column, resized, Count);
            return resized;
        }

        if (length == X.Length)
        {
            return;
        }

        (X, Y, Values, Groups) = (Resized(X), Resized(Y), Array.ConvertAll(Values, Resized), Groups is null ? null : Resized(Groups));
        if (Labels is not null)
        {
            Array.Resize(ref Labels, length);
        }
    }
}
