using System.Runtime.InteropServices;

namespace GeoGrid;

/// <summary>The inner loop of every all-points sum: adds Σw·count and Σw·value over the sources to each target.</summary>
internal static class Kernel<TLanes, TWeight>
    where TLanes : struct, ILanes<TLanes>
    where TWeight : struct, IWeight<TLanes>
{
    /// <param name="skipsTwins">Whether a source at exactly a target's place is passed over.</param>
    /// <param name="isModerate">Whether a product of four squared distances is safe from overflow.</param>
    [MethodImpl(Inline)]
    public static void Add(TWeight weight, Charges sources, Charges targets, double smoothing2, bool skipsTwins, bool isModerate)
    {
        if (skipsTwins)
        {
            AddSkippingTwins(weight, sources, targets, smoothing2);
        }
        else if (isModerate && weight is Weights.Reciprocal<TLanes>)
        {
            AddInverseSquares(sources, targets, smoothing2);
        }
        else
        {
            AddAny(weight, sources, targets, smoothing2);
        }
    }

    [MethodImpl(Hot)]
    private static unsafe void AddAny(TWeight weight, Charges sources, Charges targets, double smoothing2)
    {
        fixed (double* sourceX = sources.X, sourceY = sources.Y, counts = sources.Weights, values = sources.Values)
        {
            nint count = sources.Count;
            for (int i = 0; i < targets.Count; i += TLanes.Count)
            {
                TLanes x = TLanes.Load(targets.X, i), y = TLanes.Load(targets.Y, i), floor = TLanes.All(smoothing2), weights = TLanes.All(0),
                    weighted = weights;
                for (nint j = 0; j < count; j++)
                {
                    var w = weight.Of(Distance2(x, y, sourceX + j, sourceY + j, floor));
                    weights = TLanes.MultiplyAdd(w, TLanes.All(counts[j]), weights);
                    weighted = TLanes.MultiplyAdd(w, TLanes.All(values[j]), weighted);
                }

                Accumulate(targets, i, weights, weighted);
            }
        }
    }

    [MethodImpl(Hot)]
    private static void AddSkippingTwins(TWeight weight, Charges sources, Charges targets, double smoothing2)
    {
        for (int i = 0; i < targets.Count; i += TLanes.Count)
        {
            TLanes x = TLanes.Load(targets.X, i), y = TLanes.Load(targets.Y, i), zero = TLanes.All(0), weights = zero, weighted = zero;
            for (int j = 0; j < sources.Count; j++)
            {
                TLanes dx = x - TLanes.All(sources.X[j]), dy = y - TLanes.All(sources.Y[j]), distance2 = TLanes.MultiplyAdd(dx, dx, dy * dy);
                var w = weight.Of(distance2 + TLanes.All(smoothing2)) & TLanes.Less(zero, distance2);
                weights = TLanes.MultiplyAdd(w, TLanes.All(sources.Weights[j]), weights);
                weighted = TLanes.MultiplyAdd(w, TLanes.All(sources.Values[j]), weighted);
            }

            Accumulate(targets, i, weights, weighted);
        }
    }

    /// <summary>
    /// Power 2. Division is the slow step, so four fractions are put over one denominator first:
    /// a/p + b/q = (a·q + b·p) / (p·q), and again for the two pairs.
    /// </summary>
    [MethodImpl(Hot)]
    private static unsafe void AddInverseSquares(Charges sources, Charges targets, double smoothing2)
    {
        for (int j = sources.Count; j % 4 != 0; j++)
        {
            (sources.X[j], sources.Y[j], sources.Weights[j], sources.Values[j]) = (sources.X[0], sources.Y[0], 0, 0);
        }

        fixed (double* sourceX = sources.X, sourceY = sources.Y, counts = sources.Weights, values = sources.Values)
        {
            // Plain points have the count 1, which spares their multiplications.
            nint count = sources.Count, singles = MemoryMarshal.Cast<double, long>(sources.Weights.AsSpan(0, sources.Count))
                .ContainsAnyExcept(BitConverter.DoubleToInt64Bits(1)) ? 0 : count;
            for (int i = 0; i < targets.Count; i += TLanes.Count)
            {
                TLanes x = TLanes.Load(targets.X, i), y = TLanes.Load(targets.Y, i), floor = TLanes.All(smoothing2), weights = TLanes.All(0),
                    weighted = weights;
                for (nint j = 0; j < count; j += 4)
                {
                    TLanes p = Distance2(x, y, sourceX + j, sourceY + j, floor), q = Distance2(x, y, sourceX + j + 1, sourceY + j + 1, floor);
                    TLanes r = Distance2(x, y, sourceX + j + 2, sourceY + j + 2, floor), s = Distance2(x, y, sourceX + j + 3, sourceY + j + 3, floor);
                    TLanes pq = p * q, rs = r * s, inverse = TLanes.All(1) / (pq * rs);
                    weights = TLanes.MultiplyAdd(
                        j + 4 <= singles ? TLanes.MultiplyAdd(p + q, rs, (r + s) * pq) : Numerator(counts + j, p, q, r, s, pq, rs), inverse, weights);
                    weighted = TLanes.MultiplyAdd(Numerator(values + j, p, q, r, s, pq, rs), inverse, weighted);
                }

                Accumulate(targets, i, weights, weighted);
            }
        }
    }

    [MethodImpl(Inline)]
    private static unsafe TLanes Numerator(double* a, TLanes p, TLanes q, TLanes r, TLanes s, TLanes pq, TLanes rs) =>
        TLanes.MultiplyAdd(
            TLanes.MultiplyAdd(TLanes.All(a[0]), q, TLanes.All(a[1]) * p), rs, TLanes.MultiplyAdd(TLanes.All(a[2]), s, TLanes.All(a[3]) * r) * pq);

    [MethodImpl(Inline)]
    private static unsafe TLanes Distance2(TLanes x, TLanes y, double* sourceX, double* sourceY, TLanes floor)
    {
        TLanes dx = x - TLanes.All(*sourceX), dy = y - TLanes.All(*sourceY);
        return TLanes.MultiplyAdd(dx, dx, TLanes.MultiplyAdd(dy, dy, floor));
    }

    [MethodImpl(Inline)]
    private static void Accumulate(Charges targets, int index, TLanes weights, TLanes weighted)
    {
        (TLanes.Load(targets.Weights, index) + weights).Store(targets.Weights, index);
        (TLanes.Load(targets.Values, index) + weighted).Store(targets.Values, index);
    }
}
