using System.Globalization;

namespace GeoGrid.Formats;

/// <summary>Which fields hold a point's place and value. Where there is more than one sound choice, the user makes it.</summary>
internal sealed class FieldChoice
{
    public const int FromGeometry = -1, FromZ = -1, FromM = -2;
    private readonly FeatureSource source;
    private readonly FieldSurvey survey;
    private readonly int[] all;

    public FieldChoice(FeatureSource source, FieldSurvey survey, PointReadOptions options)
    {
        (this.source, this.survey, all) = (source, survey, [.. Enumerable.Range(0, source.Fields.Count)]);
        (X, Y) = ChoosePlace(options);
        Require.NoConflict(X == Y && X != FromGeometry, "-XField and -YField name the same field. Give two.");
        Value = options.ValueField is { } name ? NamedValue(name) : UsualValue();
    }

    public int X { get; }

    public int Y { get; }

    public int Value { get; }

    public string ValueName => Value switch { FromZ => "Z", FromM => "M", _ => source.Fields[Value] };

    public bool IsInDegrees => X >= 0 && Role(X) is FieldRole.Longitude or FieldRole.Latitude && Role(Y) is FieldRole.Longitude or FieldRole.Latitude;

    public bool LooksSwapped => X >= 0 && Role(X) == FieldRole.Latitude && Role(Y) == FieldRole.Longitude;

    public IEnumerable<string> OtherNumericFields => Candidates.Select(index => source.Fields[index]);

    private int[] Candidates => Array.FindAll(all, index => index != X && index != Y && survey.HasNumbers(index));

    public override string ToString() =>
        $"{(X >= 0 ? $"X from {source.Fields[X]}, Y from {source.Fields[Y]}" : "places from the geometry")} and values from {ValueName}";

    private FieldRole Role(int field) => FieldNames.RoleOf(source.Fields[field]);

    private int[] WithRole(params FieldRole[] roles) => Array.FindAll(all, field => roles.Contains(Role(field)));

    private (int X, int Y) ChoosePlace(PointReadOptions options)
    {
        if (options.XField is null && options.YField is null)
        {
            bool Has(FieldRole east, FieldRole north) => WithRole(east).Length > 0 && WithRole(north).Length > 0;
            bool hasDegrees = Has(FieldRole.Longitude, FieldRole.Latitude), hasPlane = Has(FieldRole.X, FieldRole.Y);
            if (source.HasGeometry && (survey.HasVertices || !(hasDegrees || hasPlane)))
            {
                return (FromGeometry, FromGeometry);
            }

            // Without a header, only three columns leave no doubt.
            if (source.LacksHeader && all.Count(survey.HasNumbers) <= 3 && Array.FindAll(all, survey.HasNumbers) is [var x, var y, ..]
                && (all.Length == 3 || x == 0))
            {
                return (x, y);
            }

            if (hasDegrees || hasPlane)
            {
                var (east, north) = hasDegrees && (!hasPlane || options.Crs is { IsGeographic: true })
                    ? (FieldRole.Longitude, FieldRole.Latitude)
                    : (FieldRole.X, FieldRole.Y);
                return (Only(WithRole(east), "XField"), Only(WithRole(north), "YField"));
            }
        }

        return (Only(options.XField is { } xName ? Named(xName, "XField") : WithRole(FieldRole.X, FieldRole.Longitude), "XField"),
            Only(options.YField is { } yName ? Named(yName, "YField") : WithRole(FieldRole.Y, FieldRole.Latitude), "YField"));
    }

    private int NamedValue(string name) => (X, name.ToUpperInvariant()) switch
    {
        (FromGeometry, "Z") when survey.HasZ && !source.Fields.Any(field => FieldNames.Match(name, field)) => FromZ,
        (FromGeometry, "M") when survey.HasM && !source.Fields.Any(field => FieldNames.Match(name, field)) => FromM,
        _ => Only(Named(name, "ValueField"), "ValueField"),
    };

    private int UsualValue() => X == FromGeometry && survey.HasZ ? FromZ
        : Only(WithRole(FieldRole.Value).Except([X, Y]).ToArray() is { Length: > 0 } usual
            ? usual
            : Array.FindAll(Candidates, field => !FieldNames.IsEast(source.Fields[field]) && !FieldNames.IsNorth(source.Fields[field])), "ValueField");

    /// <summary>By its exact name, else in any letter case, else by its number from 1.</summary>
    private int[] Named(string name, string parameter) =>
        Array.FindAll(all, field => source.Fields[field] == name) is { Length: > 0 } exact ? exact
        : Array.FindAll(all, field => FieldNames.Match(name, source.Fields[field])) is { Length: > 0 } alike ? alike
        : int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= all.Length ? [number - 1]
        : throw PointErrors.FieldNotFound.Error($"{source.Label} has no field '{name}'. {Offer()} Choose one with -{parameter}.");

    private int Only(int[] fields, string parameter) => fields switch
    {
        [var only] => only,
        [] when parameter == "ValueField" =>
            throw PointErrors.FieldNotFound.Error($"{source.Label} has no values beside its coordinates. {Offer()} Choose one with -ValueField."),
        [] => throw PointErrors.FieldNotFound.Error(
            $"{source.Label} has {(source.LacksHeader ? "no header to say which columns are" : "no fields with the usual names for")} X and Y. {Offer()} Choose them with -XField and -YField."),
        _ => throw PointErrors.AmbiguousField.Error(
            $"{source.Label} has several fields that could be the {parameter[..^5]}: {Listed(fields.Select(field => source.Fields[field]))}. Choose one with -{parameter}" +
            (fields.DistinctBy(field => source.Fields[field]).Count() < fields.Length
                ? $", by its number: {string.Join(" or ", fields.Select(field => field + 1))}."
                : ".")),
    };

    private string Offer() => $"Its numeric fields are: {Listed(survey.NumericNames)}."
        + (all.All(survey.HasNumbers)
            ? ""
            : $" Its others are: {Listed(all.Where(field => !survey.HasNumbers(field)).Select(field => source.Fields[field]))}.");
}
