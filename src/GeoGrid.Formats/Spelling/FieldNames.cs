using System.Text;
using System.Text.RegularExpressions;

namespace GeoGrid.Formats;

internal enum FieldRole
{
    None,
    X,
    Y,
    Longitude,
    Latitude,
    Wkt,
    Value,
}

/// <summary>The usual names of fields.</summary>
internal static class FieldNames
{
    /// <summary>Letter case, punctuation and a unit in brackets do not matter.</summary>
    public static FieldRole RoleOf(string name) => Plain(name.IndexOfAny(['(', '[']) is > 0 and var unit ? name[..unit] : name) switch
    {
        "X" or "EASTING" or "EASTINGS" or "EAST" or "XCOORD" or "XCOORDINATE" or "COORDX" or "POINTX" or "XM" or "EASTINGM" or "UTMX" or "XUTM" or "UTME" or "UTMEASTING" or "RECHTSWERT" => FieldRole.X,
        "Y" or "NORTHING" or "NORTHINGS" or "NORTH" or "YCOORD" or "YCOORDINATE" or "COORDY" or "POINTY" or "YM" or "NORTHINGM" or "UTMY" or "YUTM" or "UTMN" or "UTMNORTHING" or "HOCHWERT" => FieldRole.Y,
        "LON" or "LONG" or "LNG" or "LONGITUDE" or "LONGITUD" or "DECIMALLONGITUDE" or "LONDD" or "LONGDD" or "LONDEG" => FieldRole.Longitude,
        "LAT" or "LATITUDE" or "LATITUD" or "DECIMALLATITUDE" or "LATDD" or "LATDEG" => FieldRole.Latitude,
        "WKT" or "GEOMETRY" or "GEOM" or "THEGEOM" or "WKTGEOM" => FieldRole.Wkt,
        "Z" or "VALUE" => FieldRole.Value,
        _ => FieldRole.None,
    };

    public static bool IsEast(string name) => RoleOf(name) is FieldRole.X or FieldRole.Longitude;

    public static bool IsNorth(string name) => RoleOf(name) is FieldRole.Y or FieldRole.Latitude;

    /// <summary>Whether a user who typed one name means the other.</summary>
    public static bool Match(string typed, string name) => Tidy(typed).Equals(Tidy(name), StringComparison.OrdinalIgnoreCase);

    /// <summary>As <see cref="Match"/>, also where the name is the first in a header such as /X Y MAG.</summary>
    public static bool MatchUnmarked(string typed, string name) => Match(typed, name) || (name is ['/' or '@' or '!', _, ..] && Match(typed, name[1..]));

    /// <summary>With PowerShell's wildcards: *, ? and [a-c].</summary>
    public static bool MatchesPattern(string pattern, string name)
    {
        static string Translate(Match part) => part.Value switch
        {
            "*" => ".*",
            "?" => ".",
            ['[', _, .., ']'] => $"[{part.Value[1..^1].Replace("\\", "\\\\", StringComparison.Ordinal).Replace("^", "\\^", StringComparison.Ordinal)}]",
            _ => Regex.Escape(part.Value[^1..]),
        };
        try
        {
            string expression = Regex.Replace(Tidy(pattern), @"\[[^\]]+\]|`?.", Translate);
            return Regex.IsMatch(Tidy(name), $"^{expression}$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking);
        }
        catch (RegexParseException)
        {
            // A range that runs backwards matches nothing.
            return false;
        }
    }

    /// <summary>Without the invisible differences: composed accents, single spaces, and no byte-order or zero-width marks.</summary>
    private static string Tidy(string name) =>
        string.Join(' ', string.Concat(name.EnumerateRunes().Where(rune => rune.Value is not (0xFEFF or 0x200B or 0xFFFE))).Normalize(NormalizationForm.FormC)
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();
}
