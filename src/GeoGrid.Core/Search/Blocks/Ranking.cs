using System.Numerics;

namespace GeoGrid;

/// <summary>Finds the k-th least of many keys, without sorting. Keys are not negative, and infinite or NaN if they do not count. One for each thread.</summary>
internal sealed class Ranking(int k)
{
    /// <summary>Keys this much above the k-th cannot be told from it in 32 bits.</summary>
    public const double Blur = 1 + 2.4e-7;
    private const double Tiniest = 1e-37;
    private readonly Vector<int>[] ranks = new Vector<int>[k];

    /// <summary>A limit that at least k of the keys are within, and not many more. Infinite if there are fewer.</summary>
    [MethodImpl(Hot)]
    public static double RoughLimit<TLanes>(double[] keys, int count, int k)
        where TLanes : struct, ILanes<TLanes>
    {
        TLanes infinity = TLanes.All(double.PositiveInfinity), least = infinity, greatest = default, counted = default;
        for (int i = 0; i < count; i += TLanes.Count)
        {
            TLanes key = TLanes.Load(keys, i), counts = TLanes.Less(key, infinity);
            least = TLanes.Min(least, TLanes.Select(counts, key, infinity));
            greatest = TLanes.Max(greatest, key & counts);
            counted += TLanes.All(1) & counts;
        }

        double low = least.Least, high = greatest.Greatest, belowLow = 1, belowHigh = counted.Sum;
        if (belowHigh < k || k == 1)
        {
            return belowHigh < k ? double.PositiveInfinity : low;
        }

        for (int step = 0; step < 8 && belowHigh > k + 1 + k / 4; step++)
        {
            double limit = low + (high - low) * (k + 0.5 + k / 8 - belowLow) / (belowHigh - belowLow);
            counted = default;
            for (int i = 0; i < count; i += TLanes.Count)
            {
                counted += TLanes.All(1) & TLanes.AtMost(TLanes.Load(keys, i), TLanes.All(limit));
            }

            double below = counted.Sum;
            (low, belowLow, high, belowHigh) = below < k ? (limit, below, high, belowHigh) : (low, belowLow, limit, below);
        }

        return high;
    }

    /// <summary>
    /// For each of a panel's places, the k-th least key, rounded up by less than <see cref="Blur"/> squared. Each key sinks
    /// through the sorted ranks by a minimum and a maximum, with no branch, and two sink together. They do so as the bits of
    /// 32-bit numbers, which sort as whole numbers do and are four times as fast.
    /// </summary>
    /// <param name="keys">Rows of <see cref="Panel.Width"/>, none NaN, with room for one more.</param>
    [MethodImpl(Hot)]
    public unsafe void Limits(double[] keys, int rows, double[] limits)
    {
        keys.AsSpan(rows * Panel.Width, Panel.Width).Fill(double.PositiveInfinity);
        var infinity = new Vector<float>(float.PositiveInfinity).As<float, int>();

        // Where so few keys count, a branch to pass over the others is predictable, and pays.
        bool passesOver = k > 1 && rows > 60 && rows > 6 * k;
        fixed (double* first = keys)
        fixed (Vector<int>* best = ranks)
        {
            for (int lane = 0; lane < Panel.Width; lane += Vector<int>.Count)
            {
                Vector<int>* last = best + k - 1, filled = best;
                var worst = infinity;
                for (double* row = first + lane, end = row + rows * Panel.Width; row < end; row += 2 * Panel.Width)
                {
                    Vector<int> a = Narrow(row), b = Narrow(row + Panel.Width);
                    if (passesOver && !Vector.LessThanAny(Vector.Min(a, b), worst))
                    {
                        continue;
                    }

                    for (int more = 0; more < 2 && filled < last; more++)
                    {
                        *filled++ = infinity;
                    }

                    for (var rank = best; rank < filled; rank++)
                    {
                        Vector<int> held = *rank, lesser = Vector.Min(held, a);
                        *rank = Vector.Min(lesser, b);
                        (a, b) = (Vector.Max(held, a), Vector.Max(lesser, b));
                    }

                    worst = Vector.Min(worst, Vector.Min(a, b));
                }

                Vector.Widen(worst.As<int, float>(), out var low, out var high);
                (low * Blur + new Vector<double>(Tiniest)).CopyTo(limits, lane);
                (high * Blur + new Vector<double>(Tiniest)).CopyTo(limits, lane + Vector<double>.Count);
            }
        }
    }

    [MethodImpl(Inline)]
    private static unsafe Vector<int> Narrow(double* keys) => Vector.Narrow(Vector.Load(keys), Vector.Load(keys + Vector<double>.Count)).As<float, int>();
}
