namespace GeoGrid;

/// <summary>Inverse distance weighting at chosen places, and its leave-one-out error.</summary>
public static class Predictor
{
    /// <summary>The value at each point of <paramref name="places"/>, in their order. It is NaN where the search finds too few points.</summary>
    public static PointValue[] IdwAt(PointLayer layer, PointLayer places, SearchOptions? search = null, IdwOptions? idw = null, Work? work = null)
    {
        var method = new IdwMethod(idw ?? new()) { Search = search ?? new() };
        double[] values = Interpolation.At(layer, places, method, work ?? Work.Default).Values;
        return [.. values.Select((value, i) => new PointValue(places.X[i], places.Y[i], value))];
    }

    /// <summary>Predicts each point from all the others, once for each of the <paramref name="settings"/>.</summary>
    public static IReadOnlyList<InterpolationScore> CrossValidate(
        PointLayer layer, IReadOnlyList<IdwOptions> settings, SearchOptions? search = null, Work? work = null)
    {
        Contender ContenderOf(IdwOptions idw) => new(InterpolationMethod.Idw, new IdwMethod(idw) { Search = search ?? new() });
        Contender[] contenders = [.. settings.Select(ContenderOf)];
        return CrossValidation.Compare(layer, contenders, blocks: null, work ?? Work.Default);
    }
}
