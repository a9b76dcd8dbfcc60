namespace GeoGrid;

/// <summary>The methods that <c>Measure-Interpolation</c> can compare.</summary>
public enum InterpolationMethod
{
    Idw,
    Kriging,
    Spline,
    NaturalNeighbor,
    Linear,
    Nearest,

    /// <summary>Stands for each of the others.</summary>
    All,
}

/// <summary>A method to be scored, and the name that its score goes by.</summary>
internal readonly record struct Contender(InterpolationMethod Kind, Method Method);

/// <summary>Scores methods by how well each point is predicted from the others.</summary>
internal static class CrossValidation
{
    /// <summary>One score for each method, all on the same points. Of several kinds, one that cannot work on the layer is left out with a warning.</summary>
    /// <param name="blocks">Null to leave out one point at a time.</param>
    public static InterpolationScore[] Compare(PointLayer layer, IReadOnlyList<Contender> methods, Squares? blocks, Work work)
    {
        if (methods.Count == 0)
        {
            return [];
        }

        var onceEach = WarningOnce(work);
        var holdout = new Holdout(layer.InMemory(work), blocks, onceEach);
        bool isOneKind = methods.DistinctBy(entry => entry.Kind).Count() == 1;
        List<(InterpolationMethod Kind, Method Method, Estimates Predictions)> results = [];
        List<(InterpolationMethod Kind, GeoGridException Fault)> failures = [];
        foreach (var (kind, method) in methods)
        {
            try
            {
                results.Add((kind, method, Predict(holdout, layer, kind, method)));
            }
            catch (GeoGridException fault) when (!isOneKind && (fault.Code == GriddingErrors.TooFewPoints || fault.Code == GriddingErrors.PointsOnOneLine))
            {
                failures.Add((kind, fault));
            }
        }

        if (results.Count == 0)
        {
            throw failures[0].Fault;
        }

        failures.ForEach(failure => onceEach.Warn($"{failure.Kind} is left out. {failure.Fault.Message}"));
        int[] shared = [.. Enumerable.Range(0, layer.Count).Where(i => results.TrueForAll(result => !double.IsNaN(result.Predictions.Values[i])))];
        if (shared.Length == 0)
        {
            throw GriddingErrors.TooFewPoints.Error($"No point of {layer.Name} can be predicted by all of these methods. Measure them one at a time.");
        }

        work.Verbose(Invariant($"Scoring on the {shared.Length:N0} of {layer.Count:N0} points that every method can predict."));
        return [.. results.Select(result => new InterpolationScore(
            result.Kind,
            (result.Method as IdwMethod)?.Options.Power ?? double.NaN,
            Residuals(layer, shared, result.Predictions.Values),
            Coverage(layer, shared, result.Predictions, result.Method.Logarithmic)))];
    }

    private static Work WarningOnce(Work work)
    {
        HashSet<string> given = [];
        return work with { OnWarning = Warn };

        void Warn(string message)
        {
            if (given.Add(message))
            {
                work.Warn(message);
            }
        }
    }

    private static Estimates Predict(Holdout holdout, PointLayer layer, InterpolationMethod kind, Method method)
    {
        var predictions = holdout.Predict(method);
        if (!Array.TrueForAll(predictions.Values, double.IsNaN))
        {
            return predictions;
        }

        throw GriddingErrors.TooFewPoints.Error(kind == InterpolationMethod.Idw || !method.Search.TakesEveryPoint
            ? $"No point of {layer.Name} has enough others in its window to be predicted from. Raise -Radius or lower -MinPoints."
            : $"No point of {layer.Name} has enough others around it to be predicted by {kind}. Use more points, or another -Method.");
    }

    /// <summary>The standard error of a logarithm is compared with the miss in the logarithm.</summary>
    private static double Coverage(PointLayer layer, int[] kept, Estimates predictions, bool isLogarithmic)
    {
        double Miss(int point) => isLogarithmic
            ? Math.Log(predictions.Values[point] / layer.Values[point])
            : predictions.Values[point] - layer.Values[point];
        return predictions.Errors is { } errors ? kept.Count(point => Math.Abs(Miss(point)) <= 2 * errors[point]) / (double)kept.Length : double.NaN;
    }

    private static PointLayer Residuals(PointLayer layer, int[] kept, double[] predictions)
    {
        double[] x = Array.ConvertAll(kept, i => layer.X[i]), y = Array.ConvertAll(kept, i => layer.Y[i]);
        return new(layer.Name, "residual", layer.Crs, x, y, Array.ConvertAll(kept, i => predictions[i] - layer.Values[i]))
        {
            Labels = layer.Labels is { } labels ? Array.ConvertAll(kept, i => labels[i]) : null,
            Source = layer.Source,
        };
    }
}
