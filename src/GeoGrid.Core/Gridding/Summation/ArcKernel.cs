namespace GeoGrid;

/// <summary>
/// The inner loop of the sum over great circles. Sources on the far half of the globe are measured from their antipodes,
/// where the chord is short, and so a few terms of a series give most angles. One for each thread.
/// </summary>
internal sealed class ArcKernel<TLanes, TWeight>(TWeight weight, IdwOptions options, Work work)
    where TLanes : struct, ILanes<TLanes>
    where TWeight : struct, IWeight<TLanes>
{
    private const int Load = 256, MostTerms = 18;
    private readonly Sources nearHalf = new(), farHalf = new();
    private readonly double seriesError = Math.Max(0.01 * Math.Min(options.Tolerance ?? IdwOptions.DefaultTolerance, 0.01) / (options.Power + 1), 1e-17);
    private double[] targetX = [], targetY = [], targetZ = [];
    private Charges targets = new();
    private Globe.Cap cap;
    private double scale2, floor;
    private bool skipsTwins;

    /// <param name="sums">At longitudes and latitudes within the cap.</param>
    [MethodImpl(Hot)]
    public void Begin(Charges sums, UnitVectors vectors, in Globe.Cap within, double scale, bool passesOverTwins)
    {
        (targets, cap, skipsTwins) = (sums, within, passesOverTwins);
        (scale2, floor) = (Globe.Radius * scale * (Globe.Radius * scale), options.Smoothing2 * scale * scale);
        Lanes.Reserve(ref targetX, sums.Count);
        Lanes.Reserve(ref targetY, sums.Count);
        Lanes.Reserve(ref targetZ, sums.Count);
        for (int i = 0; i < sums.Count; i++)
        {
            (targetX[i], targetY[i], targetZ[i]) = vectors.Of(sums.X[i], sums.Y[i]);
        }
    }

    [MethodImpl(Inline)]
    public void Add(double x, double y, double z, double count, double value)
    {
        double cosine = x * cap.X + y * cap.Y + z * cap.Z, side = cosine < 0 ? -1 : 1;
        var half = cosine < 0 ? farHalf : nearHalf;
        half.Items[half.Count++] = new(side * x, side * y, side * z, count, value);
        half.LeastCosine = double.MinNative(half.LeastCosine, side * cosine);
        if (half.Count == Load)
        {
            Flush(half);
        }
    }

    public void End()
    {
        Flush(nearHalf);
        Flush(farHalf);
    }

    [MethodImpl(Hot)]
    private void Flush(Sources half)
    {
        work.ThrowIfCancelled();
        double longest = Math.Sqrt(2 - 2 * half.LeastCosine + 1e-15) + cap.Chord;
        int terms = longest * longest > Arcs.LongestChord2 ? int.MaxValue : Arcs.TermsFor(longest * longest, seriesError);
        for (; half.Count % 4 != 0; half.Count++)
        {
            half.Items[half.Count] = half.Items[0] with { Count = 0, Value = 0 };
        }

        for (int i = 0; half.Count > 0 && i < targets.Count; i += TLanes.Count)
        {
            if (terms > MostTerms || skipsTwins)
            {
                AddAnyAngles(half, i);
            }
            else
            {
                AddBySeries(half, i, Arcs.Series(terms));
            }
        }

        (half.Count, half.LeastCosine) = (0, 1);
    }

    /// <summary>Four sources at a time, to hide the latency of the series.</summary>
    [MethodImpl(Apart)]
    private unsafe void AddBySeries(Sources half, int index, ReadOnlySpan<double> series)
    {
        TLanes x = TLanes.Load(targetX, index), y = TLanes.Load(targetY, index), z = TLanes.Load(targetZ, index), weights = default, weighted = default;
        bool isFar = half == farHalf;
        fixed (Source* first = half.Items)
        fixed (double* lowest = series)
        {
            for (Source* source = first, end = first + half.Count; source < end; source += 4)
            {
                TLanes p = Chord2(x, y, z, source), q = Chord2(x, y, z, source + 1), r = Chord2(x, y, z, source + 2), s = Chord2(x, y, z, source + 3);
                TLanes sumP = TLanes.All(lowest[series.Length - 1]), sumQ = sumP, sumR = sumP, sumS = sumP;
                for (double* next = lowest + series.Length - 2; next >= lowest; next--)
                {
                    var coefficient = TLanes.All(*next);
                    sumP = TLanes.MultiplyAdd(sumP, p, coefficient);
                    sumQ = TLanes.MultiplyAdd(sumQ, q, coefficient);
                    sumR = TLanes.MultiplyAdd(sumR, r, coefficient);
                    sumS = TLanes.MultiplyAdd(sumS, s, coefficient);
                }

                (p, q, r, s) = (sumP * p, sumQ * q, sumR * r, sumS * s);
                if (isFar)
                {
                    (p, q, r, s) = (Supplement2(p), Supplement2(q), Supplement2(r), Supplement2(s));
                }

                Weigh(WeightOf(p), source, ref weights, ref weighted);
                Weigh(WeightOf(q), source + 1, ref weights, ref weighted);
                Weigh(WeightOf(r), source + 2, ref weights, ref weighted);
                Weigh(WeightOf(s), source + 3, ref weights, ref weighted);
            }
        }

        targets.Add(index, weights, weighted);
    }

    [MethodImpl(Apart)]
    private unsafe void AddAnyAngles(Sources half, int index)
    {
        TLanes side = TLanes.All(half == farHalf ? -1 : 1), shortest2 = TLanes.All(skipsTwins ? 0 : -1), weights = default, weighted = default;
        TLanes x = TLanes.Load(targetX, index) * side, y = TLanes.Load(targetY, index) * side, z = TLanes.Load(targetZ, index) * side;
        fixed (Source* first = half.Items)
        {
            for (Source* source = first, end = first + half.Count; source < end; source++)
            {
                TLanes near2 = Chord2(x, y, z, source), far2 = Arcs.Chord2(x, y, z, -source->X, -source->Y, -source->Z);
                var halfAngle = LaneMath<TLanes>.AsinOfRoot(TLanes.Min(near2, far2) * TLanes.All(0.25));
                var angle = TLanes.Select(TLanes.AtMost(near2, far2), halfAngle, TLanes.All(Math.PI / 2) - halfAngle) * TLanes.All(2);
                Weigh(WeightOf(angle * angle) & TLanes.Less(shortest2, near2), source, ref weights, ref weighted);
            }
        }

        targets.Add(index, weights, weighted);
    }

    [MethodImpl(Inline)]
    private static unsafe TLanes Chord2(TLanes x, TLanes y, TLanes z, Source* source) => Arcs.Chord2(x, y, z, source->X, source->Y, source->Z);

    [MethodImpl(Inline)]
    private static TLanes Supplement2(TLanes angle2)
    {
        var angle = TLanes.All(Math.PI) - TLanes.Sqrt(angle2);
        return angle * angle;
    }

    [MethodImpl(Inline)]
    private TLanes WeightOf(TLanes angle2) => weight.Of(TLanes.MultiplyAdd(angle2, TLanes.All(scale2), TLanes.All(floor)));

    [MethodImpl(Inline)]
    private static unsafe void Weigh(TLanes w, Source* source, ref TLanes weights, ref TLanes weighted)
    {
        weights = TLanes.MultiplyAdd(w, TLanes.All(source->Count), weights);
        weighted = TLanes.MultiplyAdd(w, TLanes.All(source->Value), weighted);
    }

    private readonly record struct Source(double X, double Y, double Z, double Count, double Value);

    private sealed class Sources
    {
        public readonly Source[] Items = new Source[Load];
        public int Count;

        /// <summary>Of the angles from the cap's centre.</summary>
        public double LeastCosine = 1;
    }
}
