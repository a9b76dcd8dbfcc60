namespace GeoGrid;

/// <summary>
/// Turns Σw and Σwz into values. The kernel has no test for a point on or very near a place; such a point shows here as a
/// huge or undefined Σw, and that place is worked out again with care. One for each thread.
/// </summary>
internal sealed class SumResolver<TLanes, TWeight>(SearchScope scope, TWeight weight, IdwOptions options, double valueOrigin)
    where TLanes : struct, ILanes<TLanes>
    where TWeight : struct, IWeight<TLanes>
{
    private const double Overflow = 1e200;
    private readonly PointTree tree = scope.Tree;
    private readonly Coincidence coincidence = new(scope.NewSpace(), options.Smoothing2);
    private readonly PointSearch nearest = new(scope.NewSpace(), new() { MaxPoints = 1 });
    private readonly IdwReducer<TLanes, TWeight> reducer = new(weight, options, scope.NewSpace());

    [MethodImpl(Hot)]
    public void Resolve(PlaceBatch places, Charges sums, double scale, double[] results)
    {
        bool canHit = options.Smoothing2 < IdwOptions.Hit2;
        double suspect = Math.Min(Overflow, canHit ? 0.5 * Math.Pow(IdwOptions.Hit2 * scale * scale, -options.Power / 2) : Overflow);
        double twinWeight = canHit ? double.PositiveInfinity : Math.Pow(options.Smoothing * scale, -options.Power);
        var far = options.Far;
        double farFactor = far is null ? 0 : Math.Pow(far.Scale / scale, options.Power);
        var (least, greatest) = far is null ? (tree.Layer.Minimum, tree.Layer.Maximum) : (far.Minimum, far.Maximum);
        for (int i = 0; i < places.Count; i++)
        {
            double weights = sums.Weights[i], weighted = sums.Values[i];
            var place = (X: places.X[i], Y: places.Y[i], LeftOut: (int)places.LeftOut[i]);
            if (place.LeftOut >= 0 && coincidence.TwinsOf(place.LeftOut) is { Count: > 0 } twins)
            {
                weights += twinWeight * twins.Count;
                weighted += twinWeight * twins.Count * (twins.Mean - valueOrigin);
            }

            if (far is not null)
            {
                weights += farFactor * far.Weights[places.Slots[i]];
                weighted += farFactor * (far.Values[places.Slots[i]] + far.Weights[places.Slots[i]] * (far.Minimum - valueOrigin));
            }

            if (weights == 0 || !scope.Exists(place.Y))
            {
                results[places.Slots[i]] = double.NaN;
                continue;
            }

            double value = valueOrigin + weighted / weights;
            if (!(weights < suspect && double.IsFinite(value)))
            {
                double own = coincidence.MeanAt(place);
                value = !double.IsNaN(own) ? own : weights < Overflow && double.IsFinite(value) ? value : SumNearby(place);
            }

            results[places.Slots[i]] = double.MinNative(double.MaxNative(value, least), greatest);
        }
    }

    /// <summary>Sums the points that can show in the last digit beside the nearest. Sums overflow only at high powers, where those are few.</summary>
    private double SumNearby((double X, double Y, int LeftOut) place)
    {
        double nearest2 = nearest.Find(place.X, place.Y, place.LeftOut).Distances2[0] + options.Smoothing2;
        double reach2 = nearest2 * Math.Pow(1e17 * tree.Count, 2 / options.Power) - options.Smoothing2;
        var search = new PointSearch(scope.NewSpace(), new() { Radius = Math.Sqrt(reach2) });
        return reducer.Reduce(search.Find(place.X, place.Y, place.LeftOut));
    }
}
