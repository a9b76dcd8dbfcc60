using System.Globalization;

namespace GeoGrid.Formats;

/// <summary>The .prj of ArcInfo, which ArcGIS still writes beside an ASCII grid: lines of a key and a word, then lines of numbers.</summary>
internal static class ArcInfoPrj
{
    public static bool Is(string text) => text.TrimStart().StartsWith("Projection", StringComparison.OrdinalIgnoreCase) && !text.Contains('[');

    /// <summary>Knows the common projections and datums, in metres.</summary>
    public static Crs Parse(string text)
    {
        string[][] lines = [.. text.ToUpperInvariant().Split('\n')
            .Select(line => line.Split("/*")[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).Where(words => words.Length > 0)];
        string? Word(string key) => Array.Find(lines, words => words[0] == key)?.ElementAtOrDefault(1);
        double[] numbers = [.. lines.SkipWhile(words => words[0] != "PARAMETERS").Skip(1).Select(Sexagesimal)];
        var earth = (Word("DATUM") ?? Word("SPHEROID")) switch
        {
            "WGS84" or "WGE" => Crs.Wgs84,
            "NAD83" or "NAR" or "NAR_C" => Crs.FromEpsg(4269),
            "NAD27" or "NAS" or "NAS_C" => Crs.FromEpsg(4267),
            "GDA94" => Crs.FromEpsg(4283),
            _ => throw Unusual(),
        };
        if (Word("PROJECTION") == "GEOGRAPHIC")
        {
            return Word("UNITS") is "DD" or null ? earth : throw Unusual();
        }

        double zone = Number(Word("ZONE")), eastShift = Number(Word("XSHIFT") ?? "0"), northShift = Number(Word("YSHIFT") ?? "0");
        string Spell(string method, string names, params double[] values) => $"PROJECTION[\"{method}\"]," + string.Concat(
            $"{names} false_easting false_northing".Split(' ').Zip([.. values[..^2], values[^2] + eastShift, values[^1] + northShift])
                .Select(parameter => Invariant($"PARAMETER[\"{parameter.First}\",{parameter.Second}],")));
        const string Cylinder = "scale_factor central_meridian latitude_of_origin", Parallels = "standard_parallel_1 standard_parallel_2";
        string projection = (Word("PROJECTION"), numbers.Length) switch
        {
            _ when Word("UNITS") != "METERS" || !double.IsFinite(numbers.Sum() + eastShift + northShift) => throw Unusual(),
            ("UTM", 0) when Math.Abs(zone) is >= 1 and <= 60 => Spell("Transverse_Mercator", Cylinder, 0.9996, 6 * Math.Abs(zone) - 183, 0, 500_000, zone < 0 ? 1e7 : 0),
            ("TRANSVERSE", 5) => Spell("Transverse_Mercator", Cylinder, numbers),
            ("ALBERS", 6) => Spell("Albers_Conic_Equal_Area", $"{Parallels} longitude_of_center latitude_of_center", numbers),
            ("LAMBERT", 6) => Spell("Lambert_Conformal_Conic_2SP", $"{Parallels} central_meridian latitude_of_origin", numbers),
            _ => throw Unusual(),
        };
        return Crs.Parse($"PROJCS[\"{earth.Name} / {Word("PROJECTION")}\",{earth.Wkt},{projection}UNIT[\"metre\",1]]");
    }

    private static NeedsGdalException Unusual() => new("a .prj in ArcInfo's old form with an uncommon CRS (which -Crs can replace)");

    private static double Number(string? word) => double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;

    /// <summary>One number, or degrees, minutes and seconds.</summary>
    private static double Sexagesimal(string[] words) =>
        (words[0][0] == '-' ? -1 : 1) * words.Select((word, place) => Math.Abs(Number(word)) / Math.Pow(60, place)).Sum();
}
