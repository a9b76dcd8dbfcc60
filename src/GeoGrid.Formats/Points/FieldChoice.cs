using System.Globalization;

namespace GeoGrid.Formats;

/// <summary>Which fields hold a point's place and value. Where there is more than one sound choice, the user makes it.</summary>
internal sealed class FieldChoice
{
    public const int FromZ = -1, FromM = -2, One = -3;
    private readonly FeatureSource source;
    private readonly FieldSurvey survey;
    private readonly PlaceFinder finder;
    private readonly int[] all;

    public FieldChoice(FeatureSource source, FieldSurvey survey, PointReadOptions options, Work work)
    {
        (this.source, this.survey, all) = (source, survey, [.. Enumerable.Range(0, source.Fields.Count)]);
        finder = new(source, survey.Sample, work);
        if (ChoosePlace(options) is var (x, y))
        {
            Require.NoConflict(x == y, "-XField and -YField name the same field. Give two.");
            bool isGeographic = options.Crs is { IsGeographic: true };
            Place = options.SwapAxes ? finder.Complete(y, x, isGeographic) : finder.Complete(x, y, isGeographic);
        }

        Groups = [.. options.GroupBy.Select(name => Only(Named(name, "GroupBy"), "GroupBy"))];
        Label = options.LabelField is { } label ? Only(Named(label, "LabelField"), "LabelField") : null;
        Values = options.NoValue ? [One] : options.ValueField is null ? [UsualValue()] : [.. options.ValueFields.SelectMany(NamedValues).Distinct()];
        ValueNames = Array.ConvertAll(Values, value => value switch { FromZ => "Z", FromM => "M", One => "Count", _ => source.Fields[value] });
        SplitsValues = options.ValueFields.Count > 1 || options.ValueFields.Any(IsPattern);
    }

    /// <summary>Null where the geometry gives the place.</summary>
    public PlaceColumns? Place { get; }

    public int[] Values { get; }

    public string[] ValueNames { get; }

    /// <summary>Whether there is a layer for each value field, named after it.</summary>
    public bool SplitsValues { get; }

    public int[] Groups { get; }

    public int? Label { get; }

    public bool IsInDegrees => Place is { IsInDegrees: true };

    public bool LooksSwapped => Place is { IsInDegrees: true } && finder.LooksSwapped(Place);

    public IEnumerable<string> OtherNumericFields => Candidates.Select(index => source.Fields[index]);

    private int[] Candidates => [.. all.Except(Place?.All ?? []).Except(Groups).Where(column => column != Label && survey.HasNumbers(column))];

    public override string ToString() =>
        $"{(Place is null ? "places from the geometry" : $"X from {Describe(Place.X)}, Y from {Describe(Place.Y)}")} and values from {Listed(ValueNames)}";

    private string Describe(CoordinateColumns columns) => string.Join(" + ", columns.All.Select(field => source.Fields[field]));

    private FieldRole Role(int field) => FieldNames.RoleOf(source.Fields[field]);

    /// <summary>"Lat (min)" and "Lat (N/S)" give way to "Lat (deg)".</summary>
    private int[] WithRole(params FieldRole[] roles)
    {
        int[] named = Array.FindAll(all, field => roles.Contains(Role(field)));
        return named.Length > 1 && Array.FindAll(named, field => !finder.IsCompanion(field)) is { Length: > 0 } whole ? whole : named;
    }

    /// <summary>Null for the geometry.</summary>
    private (int X, int Y)? ChoosePlace(PointReadOptions options)
    {
        if (options.XField is null && options.YField is null)
        {
            bool Has(FieldRole east, FieldRole north) => WithRole(east).Length > 0 && WithRole(north).Length > 0;
            bool hasDegrees = Has(FieldRole.Longitude, FieldRole.Latitude), hasPlane = Has(FieldRole.X, FieldRole.Y);
            if (source.HasGeometry && (survey.HasVertices || !(hasDegrees || hasPlane)))
            {
                return null;
            }

            if (hasDegrees || hasPlane)
            {
                var (east, north) = hasDegrees && (!hasPlane || options.Crs is { IsGeographic: true })
                    ? (FieldRole.Longitude, FieldRole.Latitude)
                    : (FieldRole.X, FieldRole.Y);
                return (Only(WithRole(east), "XField"), Only(WithRole(north), "YField"));
            }
        }

        int[] xs = options.XField is { } xName ? Named(xName, "XField") : WithRole(FieldRole.X, FieldRole.Longitude);
        int[] ys = options.YField is { } yName ? Named(yName, "YField") : WithRole(FieldRole.Y, FieldRole.Latitude);
        if (options.XField is null && options.YField is null && (xs.Length == 0 || ys.Length == 0) && Unusual() is { } found)
        {
            return found;
        }

        return (Only(xs, "XField"), Only(ys, "YField"));
    }

    /// <summary>By the words in the names, else by the hemispheres in the cells, else by position.</summary>
    private (int X, int Y)? Unusual()
    {
        if (finder.ByWords() is { Length: > 0 } pairs)
        {
            return (Only([.. pairs.Select(pair => pair.X).Distinct()], "XField"), Only([.. pairs.Select(pair => pair.Y).Distinct()], "YField"));
        }

        if (finder.ByHemispheres() is { } spelt)
        {
            return spelt;
        }

        // Without a header, only three columns of plain numbers leave no doubt.
        int[] numeric = Array.FindAll(all, survey.HasNumbers);
        bool isCertain = source.LacksHeader && numeric.Length is 2 or 3 && (all.Length == 3 || numeric[0] == 0) && (numeric[1] == 1 || !finder.HasAngles());
        return isCertain ? (numeric[0], numeric[1]) : null;
    }

    private bool IsPattern(string name) => name.AsSpan().ContainsAny('*', '?', '[') && !source.Fields.Any(field => FieldNames.MatchUnmarked(name, field));

    /// <summary>A pattern stands for the fields of numbers that match it and have no other use.</summary>
    private int[] NamedValues(string name) => !IsPattern(name) ? [NamedValue(name)]
        : Array.FindAll(Candidates, field => FieldNames.MatchesPattern(name, source.Fields[field])) is { Length: > 0 } matches ? matches
        : throw PointErrors.FieldNotFound.Error($"{source.Label} has no field '{name}', and no field of values that matches it. {Offer()} Choose with -ValueField.");

    private int NamedValue(string name) => (Place, name.ToUpperInvariant()) switch
    {
        (null, "Z") when survey.HasZ && !source.Fields.Any(field => FieldNames.Match(name, field)) => FromZ,
        (null, "M") when survey.HasM && !source.Fields.Any(field => FieldNames.Match(name, field)) => FromM,
        _ => Only(Named(name, "ValueField"), "ValueField"),
    };

    private int UsualValue() => Place is null && survey.HasZ ? FromZ
        : Only(WithRole(FieldRole.Value).Except(Place?.All ?? []).ToArray() is { Length: > 0 } usual
            ? usual
            : Array.FindAll(Candidates, field => !FieldNames.IsEast(source.Fields[field]) && !FieldNames.IsNorth(source.Fields[field])), "ValueField");

    /// <summary>By its exact name, else in any letter case, else by its number from 1.</summary>
    private int[] Named(string name, string parameter) =>
        Array.FindAll(all, field => source.Fields[field] == name) is { Length: > 0 } exact ? exact
        : Array.FindAll(all, field => FieldNames.Match(name, source.Fields[field])) is { Length: > 0 } alike ? alike
        : Array.FindAll(all, field => FieldNames.MatchUnmarked(name, source.Fields[field])) is { Length: > 0 } marked ? marked
        : int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= all.Length ? [number - 1]
        : throw PointErrors.FieldNotFound.Error($"{source.Label} has no field '{name}'. {Offer()} Choose one with -{parameter}.");

    private int Only(int[] fields, string parameter) => fields switch
    {
        [var only] => only,
        [] when parameter == "ValueField" =>
            throw PointErrors.FieldNotFound.Error($"{source.Label} has no values beside its coordinates. {Offer()} Choose one with -ValueField."),
        [] when source.LacksHeader => throw PointErrors.FieldNotFound.Error(
            $"{source.Label} has no header to say which columns are X and Y, and its first row reads as: {survey.Sample.First}. " +
            $"If that is not how it is divided, give its -Delimiter. If it is, choose the columns with -XField and -YField. {Offer()}"),
        [] => throw PointErrors.FieldNotFound.Error(
            $"{source.Label} has no fields with the usual names for X and Y. {Offer()} Choose them with -XField and -YField."),
        _ => throw PointErrors.AmbiguousField.Error(
            $"{source.Label} has several fields that could be the {parameter.Replace("Field", "", StringComparison.Ordinal)}: {Listed(fields.Select(field => source.Fields[field]))}. Choose one with -{parameter}" +
            (fields.DistinctBy(field => source.Fields[field]).Count() < fields.Length
                ? $", by its number: {string.Join(" or ", fields.Select(field => field + 1))}."
                : ".")),
    };

    private string Offer() => $"Its numeric fields are: {Listed(survey.NumericNames)}."
        + (all.All(survey.HasNumbers)
            ? ""
            : $" Its others are: {Listed(all.Where(field => !survey.HasNumbers(field)).Select(field => source.Fields[field]))}.");
}
