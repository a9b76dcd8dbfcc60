namespace GeoGrid;

/// <summary>Statistics of the first items of a padded array.</summary>
internal static class Series
{
    /// <summary>The sum of each item less <paramref name="origin"/>.</summary>
    [MethodImpl(Inline)]
    public static double SumAbove(double[] items, int count, double origin)
    {
        var sum = NativeLanes.All(0);
        for (int i = 0; i < count; i += NativeLanes.Count)
        {
            sum += (NativeLanes.Load(items, i) - NativeLanes.All(origin)) & Lanes.First<NativeLanes>(count - i);
        }

        return sum.Sum;
    }

    /// <summary>Equal items give exactly their value, so that a plateau on a contour level stays on it.</summary>
    [MethodImpl(Inline)]
    public static double Mean(double[] items, int count) => items[0] + SumAbove(items, count, items[0]) / count;

    [MethodImpl(Inline)]
    public static double SumOfRoots(double[] items, int count)
    {
        var sum = NativeLanes.All(0);
        for (int i = 0; i < count; i += NativeLanes.Count)
        {
            sum += NativeLanes.Sqrt(NativeLanes.Load(items, i) & Lanes.First<NativeLanes>(count - i));
        }

        return sum.Sum;
    }

    [MethodImpl(Inline)]
    public static (double Least, double Greatest) Bounds(double[] items, int count)
    {
        double least = items[0], greatest = least;
        foreach (double item in items.AsSpan(0, count))
        {
            (least, greatest) = (double.MinNative(least, item), double.MaxNative(greatest, item));
        }

        return (least, greatest);
    }

    /// <summary>It reorders the items.</summary>
    [MethodImpl(Inline)]
    public static double Median(double[] items, int count)
    {
        int half = count / 2;
        double upper = Select(items.AsSpan(0, count), half);
        return count % 2 == 1 ? upper : (Bounds(items, half).Greatest + upper) / 2;
    }

    [MethodImpl(Hot)]
    public static double Dot(double[] a, double[] b, int count)
    {
        var sum = NativeLanes.All(0);
        for (int i = 0; i < count; i += NativeLanes.Count)
        {
            sum += (NativeLanes.Load(a, i) * NativeLanes.Load(b, i)) & Lanes.First<NativeLanes>(count - i);
        }

        return sum.Sum;
    }

    /// <summary>target += factor · source, in whole vectors, so some of the padding changes too.</summary>
    [MethodImpl(Hot)]
    public static void AddScaled(double[] target, double[] source, double factor, int count)
    {
        for (int i = 0; i < count; i += NativeLanes.Count)
        {
            NativeLanes.MultiplyAdd(NativeLanes.Load(source, i), NativeLanes.All(factor), NativeLanes.Load(target, i)).Store(target, i);
        }
    }

    /// <summary>The item that sorting would put at <paramref name="rank"/>. It is moved there, with nothing greater before it.</summary>
    [MethodImpl(Hot)]
    public static double Select(Span<double> items, int rank)
    {
        for (uint seed = 1; items.Length > 1;)
        {
            seed = seed * 1664525 + 1013904223;
            double pivot = items[(int)((ulong)seed * (uint)items.Length >> 32)];
            int below = MoveToFront(items, pivot);
            if (rank < below)
            {
                items = items[..below];
                continue;
            }

            // Setting the pivot's equals aside keeps repeated values from making this quadratic.
            int done = below > 0 ? below : MoveToFront(items, Math.BitIncrement(pivot));
            if (rank < done)
            {
                return pivot;
            }

            items = items[done..];
            rank -= done;
        }

        return items[0];
    }

    [MethodImpl(Inline)]
    private static int MoveToFront(Span<double> items, double limit)
    {
        int moved = 0;
        for (int i = 0; i < items.Length; i++)
        {
            double item = items[i];
            (items[i], items[moved]) = (items[moved], item);
            moved += item < limit ? 1 : 0;
        }

        return moved;
    }
}
