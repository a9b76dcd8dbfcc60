namespace GeoGrid.Formats;

/// <summary>Shows a user's filter each point: its record's fields, and X, Y, Z and Value unless fields have those names.</summary>
internal sealed class RecordFilter
{
    private static readonly string[] Extras = ["X", "Y", "Z", "Value"];
    private readonly NumberField[] fields;
    private readonly int[] extras;
    private readonly int shownX, shownY;
    private readonly Func<object?[], bool> test;
    private readonly FeatureSource source;

    public RecordFilter(FeatureSource source, FieldSurvey survey, PlaceColumns? place, PointReadOptions options)
    {
        this.source = source;
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        int[] shown = [.. Enumerable.Range(0, source.Fields.Count).Where(field => source.Fields[field].Length > 0 && taken.Add(source.Fields[field]))];
        fields = Array.ConvertAll(shown, field => new NumberField(source, field, survey, options));
        (shownX, shownY) = place is null ? (-1, -1) : (Array.IndexOf(shown, place.X.First), Array.IndexOf(shown, place.Y.First));
        extras = [.. Enumerable.Range(0, Extras.Length).Where(extra => (Extras[extra] != "Z" || survey.HasZ) && taken.Add(Extras[extra]))];
        test = options.Filter!([.. shown.Select(field => source.Fields[field]), .. extras.Select(extra => Extras[extra])]);
    }

    [MethodImpl(Apart)]
    public bool Keeps((double X, double Y, double Value) point, double z)
    {
        double[] numbers = [point.X, point.Y, z, point.Value];
        object?[] values = [.. fields.Select(field => field.ReadForFilter()),
            .. extras.Select(extra => double.IsFinite(numbers[extra]) ? (object)numbers[extra] : null)];
        ShowAsNumber(values, shownX, point.X);
        ShowAsNumber(values, shownY, point.Y);
        try
        {
            return test(values);
        }
        catch (GeoGridException failure)
        {
            throw failure.Code.Error($"{source.Place}: {failure.Message}", failure.InnerException);
        }
    }

    /// <summary>As text, 9°15' would be greater than 10.</summary>
    private static void ShowAsNumber(object?[] values, int field, double coordinate)
    {
        if (field >= 0 && values[field] is string && double.IsFinite(coordinate))
        {
            values[field] = coordinate;
        }
    }
}
