namespace GeoGrid;

/// <summary>
/// Predicts each point of a layer without it, or without its whole square. A method that fits itself is fitted ten times, each time
/// without a tenth of the places or squares, and each point is predicted by the fit that never saw it.
/// </summary>
internal sealed class Holdout(PointLayer layer, Squares? squares, Work work)
{
    private const int Folds = 10;

    /// <summary>
    /// Each round prepares the method anew. A large layer with more squares leaves out several in a round, which are drawn at random.
    /// It is a multiple of <see cref="Folds"/>, so that a round lies in one fold.
    /// </summary>
    private const int MostRounds = 250;

    private const int LargeLayer = 1000;
    private readonly int[]? rounds = squares is null ? null : Dealt(squares.Number(layer), layer.Count > LargeLayer ? MostRounds : int.MaxValue);

    /// <summary>In the order of the layer.</summary>
    public Estimates Predict(Method method)
    {
        Interpolation.ValidateForPlaces(method);
        if (rounds is null && !method.FitsItself)
        {
            return Interpolation.LeaveOneOut(layer, method, work);
        }

        if (method.Logarithmic)
        {
            // The error should speak of the whole layer, and not of what a round leaves of it.
            _ = Logarithms.Of(layer);
        }

        bool isOnGlobe = method.Search.Distance == DistanceKind.GreatCircle;
        int[] groups = rounds ?? Dealt(new DistinctPoints(layer, isOnGlobe).PlaceOfEachPoint(), Folds);
        var predictions = new Predictions(layer.Count);
        var folds = Enumerable.Range(0, layer.Count).GroupBy(point => groups[point] % Folds).ToArray();
        foreach (var (done, fold) in folds.Index())
        {
            var inner = work with { OnProgress = (_, _) => work.Report("Cross-validating", (double)done / folds.Length) };
            var fitted = method.FitsItself ? FittedWithout([.. fold], method, inner with { OnWarning = null }) : method;
            if (rounds is null)
            {
                predictions.Take(Interpolation.LeaveOneOut(layer, fitted, inner with { OnVerbose = null }), [.. fold], isOfWholeLayer: true);
                continue;
            }

            foreach (var round in fold.GroupBy(point => rounds[point]))
            {
                PredictWithout([.. round], fitted, predictions, inner with { OnVerbose = null, OnWarning = predictions.IsEmpty ? work.OnWarning : null });
            }
        }

        return predictions.Finish();
    }

    /// <summary>Deals groups, which are numbered from 0, into at most so many hands of equal size, in an order that is the same in every run.</summary>
    private static int[] Dealt(int[] groupOfPoint, int hands)
    {
        int[] shuffled = [.. Enumerable.Range(0, groupOfPoint.Max() + 1).OrderBy(group => Mixing.Of((ulong)group))];
        int[] handOfGroup = new int[shuffled.Length];
        for (int turn = 0; turn < shuffled.Length; turn++)
        {
            handOfGroup[shuffled[turn]] = turn % hands;
        }

        return Array.ConvertAll(groupOfPoint, group => handOfGroup[group]);
    }

    private static bool IsForWantOfPoints(GeoGridException fault) =>
        fault.Code == GriddingErrors.TooFewPoints || fault.Code == GriddingErrors.PointsOnOneLine || fault.Code == GriddingErrors.UnusableDrift;

    private PointLayer Without(int[] points) => layer.Picked([.. Enumerable.Range(0, layer.Count).Except(points)]);

    /// <summary>Where the rest are too few for any fit, all the points serve.</summary>
    private Method FittedWithout(int[] fold, Method method, Work work)
    {
        try
        {
            return method.FittedTo(fold.Length < layer.Count ? Without(fold) : layer, work);
        }
        catch (GeoGridException fault) when (IsForWantOfPoints(fault))
        {
            return method.FittedTo(layer, work);
        }
    }

    private void PredictWithout(int[] round, Method method, Predictions predictions, Work work)
    {
        try
        {
            var rest = Without(round);
            var surface = method.Guarded(Interpolation.Unguarded(rest, method, work), rest, work.Quietly());
            predictions.Take(surface.At(new ScatteredPlaces(new(layer.Picked(round), work), leavesOneOut: false)), round, isOfWholeLayer: false);
        }
        catch (GeoGridException fault) when (IsForWantOfPoints(fault))
        {
            predictions.Fault ??= fault;
        }
    }

    private sealed class Predictions(int count)
    {
        private readonly double[] values = [.. Enumerable.Repeat(double.NaN, count)];
        private double[]? errors;

        public bool IsEmpty { get; private set; } = true;

        /// <summary>Why the first round that failed did so.</summary>
        public GeoGridException? Fault { get; set; }

        /// <param name="isOfWholeLayer">Whether the estimates are of all points, or only of these.</param>
        public void Take(Estimates estimates, int[] points, bool isOfWholeLayer)
        {
            IsEmpty = false;
            errors ??= estimates.Errors is null ? null : new double[count];
            for (int i = 0; i < points.Length; i++)
            {
                int from = isOfWholeLayer ? points[i] : i;
                values[points[i]] = estimates.Values[from];
                errors?[points[i]] = estimates.Errors![from];
            }
        }

        public Estimates Finish() => IsEmpty ? throw Fault! : new(values, errors);
    }
}
