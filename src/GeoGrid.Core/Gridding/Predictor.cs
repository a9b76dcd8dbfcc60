namespace GeoGrid;

/// <summary>Inverse distance weighting at chosen places, and its leave-one-out error.</summary>
public static class Predictor
{
    /// <summary>The value at each point of <paramref name="places"/>, in their order. It is NaN where the search finds too few points.</summary>
    public static PointValue[] IdwAt(PointLayer layer, PointLayer places, SearchOptions? search = null, IdwOptions? idw = null, Work? work = null)
    {
        (search, idw, work) = (search ?? new(), idw ?? new(), work ?? Work.Default);
        Validate(search, idw);
        if (layer.Crs is { } crs && places.Crs is { } other && !crs.IsSameAs(other))
        {
            throw Errors.CrsMismatch.Error($"{layer.Name} is in {crs}, but -At {places.Name} is in {other}. Import one of them with -TargetCrs.");
        }

        if (search.Distance == DistanceKind.GreatCircle)
        {
            SearchScope.RequireDegrees(places);
        }

        var facing = (layer.Crs ?? places.Crs) is { IsInDegrees: true } ? Longitudes.Facing(places, layer.Extent) : places;
        double[] values = new IdwRun(new(layer, search, false, work), new ScatteredPlaces(new(facing, work), false), idw, work).Evaluate();
        return [.. values.Select((value, i) => new PointValue(places.X[i], places.Y[i], value))];
    }

    /// <summary>Predicts each point from all the others, once for each of the <paramref name="settings"/>.</summary>
    public static IReadOnlyList<InterpolationScore> CrossValidate(
        PointLayer layer, IReadOnlyList<IdwOptions> settings, SearchOptions? search = null, Work? work = null)
    {
        (search, work) = (search ?? new(), work ?? Work.Default);
        foreach (var idw in settings)
        {
            Validate(search, idw);
        }

        var scope = new SearchScope(layer, search, true, work);
        var places = new ScatteredPlaces(scope.Tree, true);
        return [.. settings.Select(idw => new InterpolationScore(idw.Power, Residuals(layer, new IdwRun(scope, places, idw, work).Evaluate())))];
    }

    internal static void Validate(SearchOptions search, IdwOptions idw)
    {
        idw.Validate(search);
        Require.NoConflict(search.Window == SearchWindow.Cell, "-Window Cell needs a grid. Use -Window Block with a -Radius.");
    }

    private static PointLayer Residuals(PointLayer layer, double[] predictions)
    {
        int[] kept = [.. Enumerable.Range(0, layer.Count).Where(i => !double.IsNaN(predictions[i]))];
        return kept.Length == 0
            ? throw GriddingErrors.TooFewPoints.Error(
                $"No point of {layer.Name} has enough others in its window to be predicted from. Raise -Radius or lower -MinPoints.")
            : new(layer.Name, "residual", layer.Crs, Array.ConvertAll(kept, i => layer.X[i]), Array.ConvertAll(kept, i => layer.Y[i]),
                Array.ConvertAll(kept, i => predictions[i] - layer.Values[i]))
            {
                Labels = layer.Labels is { } labels ? Array.ConvertAll(kept, i => labels[i]) : null,
                Source = layer.Source,
            };
    }
}
