namespace GeoGrid;

/// <summary>The inner loop of the all-points sum, for any weight: adds Σw·count and Σw·value over the sources to each target.</summary>
internal static class Kernel<TLanes, TWeight>
    where TLanes : struct, ILanes<TLanes>
    where TWeight : struct, IWeight<TLanes>
{
    [MethodImpl(Hot)]
    public static unsafe void Add(TWeight weight, Charges sources, Charges targets, double smoothing2)
    {
        fixed (double* sourceX = sources.X, sourceY = sources.Y, counts = sources.Weights, values = sources.Values)
        {
            nint count = sources.Count;
            for (int i = 0; i < targets.Count; i += TLanes.Count)
            {
                TLanes x = TLanes.Load(targets.X, i), y = TLanes.Load(targets.Y, i), floor = TLanes.All(smoothing2);
                TLanes weights = TLanes.All(0), weighted = weights;
                for (nint j = 0; j < count; j++)
                {
                    TLanes dx = x - TLanes.All(sourceX[j]), dy = y - TLanes.All(sourceY[j]);
                    var w = weight.Of(TLanes.MultiplyAdd(dx, dx, TLanes.MultiplyAdd(dy, dy, floor)));
                    weights = TLanes.MultiplyAdd(w, TLanes.All(counts[j]), weights);
                    weighted = TLanes.MultiplyAdd(w, TLanes.All(values[j]), weighted);
                }

                targets.Add(i, weights, weighted);
            }
        }
    }

    /// <summary>Passes over a source at exactly a target's place.</summary>
    [MethodImpl(Hot)]
    public static void AddSkippingTwins(TWeight weight, Charges sources, Charges targets, double smoothing2)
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

            targets.Add(i, weights, weighted);
        }
    }
}
