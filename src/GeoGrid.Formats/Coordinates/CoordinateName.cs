using System.Text.RegularExpressions;

namespace GeoGrid.Formats;

/// <summary>Which share of a coordinate a field holds.</summary>
internal enum CoordinatePart
{
    Whole,
    Minutes,
    Seconds,
    Hemisphere,
}

/// <summary>What the words in a field's name say of a coordinate, as in dec_long_va, LatitudeMeasure, "Long (°W)" or lat_min.</summary>
/// <param name="Hemisphere">The one in which its numbers count upward, if it names one.</param>
/// <param name="Rest">Its other words, which a field shares with its partner on the other axis.</param>
internal sealed partial record CoordinateName(FieldRole Role, CoordinatePart Part, Hemisphere Hemisphere, bool SaysDegrees, string Rest)
{
    private static readonly string[] DegreeWords = ["D", "°", "º", "DEG", "DEGS", "DEGREE", "DEGREES", "GRAD"];
    private static readonly string[] MinuteWords = ["M", "MIN", "MINS", "MINUTE", "MINUTES"];
    private static readonly string[] SecondWords = ["SEC", "SECS", "SECOND", "SECONDS"];
    private static readonly string[] HemisphereWords = ["NS", "EW", "WE", "H", "HEM", "HEMI", "HEMIS", "HEMISPHERE", "DIR", "DIRECTION", "REF", "INDICATOR"];

    public Axis? Axis => Role switch
    {
        FieldRole.X or FieldRole.Longitude => Formats.Axis.X,
        FieldRole.Y or FieldRole.Latitude => Formats.Axis.Y,
        _ => null,
    };

    /// <summary>Some names mean another thing beside others: lat_s is seconds beside lat_m, and west_lon an edge beside east_lon.</summary>
    public static CoordinateName[] OfAll(IReadOnlyList<string> names)
    {
        CoordinateName[] alone = [.. names.Select(Of)];
        var kin = alone.ToLookup(name => (name.Role, name.Rest));
        return Array.ConvertAll(alone, name =>
        {
            bool HasKin(Func<CoordinateName, bool> test) => kin[(name.Role, name.Rest)].Any(test);
            if (name.Part == CoordinatePart.Minutes && kin.Contains((name.Role, name.Rest + "MAX")))
            {
                return name with { Part = CoordinatePart.Whole, Rest = name.Rest + "MIN" };
            }

            if (name.Hemisphere == Hemisphere.South && !name.SaysDegrees && HasKin(other => other.Part == CoordinatePart.Minutes))
            {
                return name with { Part = CoordinatePart.Seconds, Hemisphere = Hemisphere.None };
            }

            bool isEdge = name.Axis is { } axis && name.Hemisphere.IsNegative() && HasKin(other => other.Hemisphere.IsOn(axis) && !other.Hemisphere.IsNegative());
            return isEdge ? name with { Hemisphere = Hemisphere.None } : name;
        });
    }

    /// <summary>The fields whose names differ only in the axis. Where there are several pairs, those in decimal degrees hide the rest.</summary>
    public static (int X, int Y)[] Pairs(CoordinateName[] names)
    {
        var whole = names.Index().Where(field => field.Item is { Axis: not null, Part: CoordinatePart.Whole }).ToArray();
        var norths = whole.Where(field => field.Item.Axis == Formats.Axis.Y).ToLookup(field => (field.Item.Role == FieldRole.Latitude, field.Item.Rest));
        (int X, int Y)[] pairs = [.. whole.Where(field => field.Item.Axis == Formats.Axis.X)
            .SelectMany(east => norths[(east.Item.Role == FieldRole.Longitude, east.Item.Rest)].Select(north => (east.Index, north.Index))).Take(100)];
        var decimals = Array.FindAll(pairs, pair => names[pair.X].Rest.StartsWith("DEC", StringComparison.Ordinal) || names[pair.X].Rest == "DD");
        return decimals.Length > 0 ? decimals : pairs;
    }

    public static CoordinateName Of(string name)
    {
        List<string> words = [.. Word().Matches(name[..Math.Min(name.Length, 200)]).SelectMany(word => Unglued(word.Value.ToUpperInvariant()))];
        var role = FieldNames.RoleOf(name) is var usual and not (FieldRole.None or FieldRole.Wkt or FieldRole.Value) ? usual : RoleAmong(words);
        words.RemoveAll(word => RoleOfWord(word) != FieldRole.None);
        bool Take(string[] kind) => words.RemoveAll(kind.Contains) > 0;
        bool hasDegrees = Take(DegreeWords), hasMinutes = Take(MinuteWords), hasSeconds = Take(SecondWords), isLetters = Take(HemisphereWords);
        if (hasDegrees && hasMinutes)
        {
            words.Remove("S");
        }

        var hemispheres = words.Select(word => Hemispheres.Named(word)).Where(named => named != Hemisphere.None).Distinct().ToArray();
        words.RemoveAll(word => Hemispheres.Named(word) != Hemisphere.None);
        bool isSigned = Take(["NEG", "NEGATIVE", "MINUS"]) || MinusInBrackets().IsMatch(name);
        var hemisphere = hemispheres is [var only] && !isSigned ? only : Hemisphere.None;

        bool isPlane = role is FieldRole.X or FieldRole.Y;
        var part = (isPlane || hasDegrees, hasMinutes, hasSeconds) switch
        {
            (false, true, false) => CoordinatePart.Minutes,
            (false, false, true) => CoordinatePart.Seconds,
            (false, _, _) when isLetters || (role == FieldRole.None && hemispheres.Length == 2) => CoordinatePart.Hemisphere,
            _ => CoordinatePart.Whole,
        };
        return new(role, part, hemisphere, hasDegrees, string.Concat(words));
    }

    private static FieldRole RoleAmong(List<string> words)
    {
        if (words.Select(RoleOfWord).Where(role => role != FieldRole.None).Distinct().ToArray() is [var only])
        {
            return only;
        }

        // The bare letters, with no more than a unit.
        return words.Where(word => word is not ("M" or "FT" or "USFT" or "KM" or "UTM")).ToArray() switch
        {
            ["E"] => FieldRole.X,
            ["N"] => FieldRole.Y,
            _ => FieldRole.None,
        };
    }

    private static FieldRole RoleOfWord(string word) => word switch
    {
        "LON" or "LONG" or "LNG" or "LONGITUDE" or "LONGITUD" or "LÄNGENGRAD" => FieldRole.Longitude,
        "LAT" or "LATITUDE" or "LATITUD" or "BREITENGRAD" => FieldRole.Latitude,
        "EASTING" => FieldRole.X,
        "NORTHING" => FieldRole.Y,
        _ => FieldRole.None,
    };

    /// <summary>LATMIN is two words. The S of LATS is a plural or seconds, and never south.</summary>
    private static string[] Unglued(string word) => Glued().Match(word) is { Success: true, Groups: var groups }
        ? [groups[1].Value, groups[2].Value == "S" ? "SEC" : groups[2].Value]
        : [word];

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|[°º]|\p{Lo}+|\d+")]
    private static partial Regex Word();

    [GeneratedRegex("^(LATITUDE|LONGITUDE|LAT|LONG|LON)(DEG|MIN|SEC|D|M|S|N|E|W|NS|EW|HEM|DIR|REF)$")]
    private static partial Regex Glued();

    /// <summary>As in "Longitude (-W)", which says how the numbers are signed.</summary>
    [GeneratedRegex(@"[(\[]\s*-|-\s*[)\]]")]
    private static partial Regex MinusInBrackets();
}
