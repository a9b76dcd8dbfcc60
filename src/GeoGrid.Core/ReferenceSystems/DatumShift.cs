using System.Globalization;

namespace GeoGrid;

/// <summary>The TOWGS84 of a CRS: three translations in metres, three rotations in arc seconds, and a scale in parts per million.</summary>
internal static class DatumShift
{
    private const string Disguise = "_with_own_shift";
    private static readonly PackedTable Customary = new("shifts.tsv.gz");

    /// <summary>Null if it has none.</summary>
    public static double[]? Of(WktNode crs) =>
        crs.Find("TOWGS84") is { } shift ? [.. Enumerable.Range(0, 7).Select(term => term < shift.Values.Count ? shift.Number(term) : 0)] : null;

    /// <summary>Whether both state a shift, and not the same.</summary>
    public static bool Differ(WktNode one, WktNode other) => Of(one) is { } first && Of(other) is { } second && !AreAlike(first, second);

    /// <summary>Many programs put EPSG's shift for the whole datum beside a code. Any other is the user's own, and says more than the code.</summary>
    public static bool IsOwn(WktNode crs, int code)
    {
        if (Of(crs) is not { } shift)
        {
            return false;
        }

        int? geographic = EpsgTable.Find(code) is { } entry ? WktNode.ParseAsFirstEdition(entry.Wkt).Find("GEOGCS")?.Epsg : null;
        double[][] customary = [.. Customary.With(geographic ?? 0).Select(fields => Array.ConvertAll(fields[1..], term => double.Parse(term, CultureInfo.InvariantCulture)))];
        bool isNone = shift.All(term => term == 0), isCustomary = customary.Any(known => AreAlike(known, shift));
        return isNone ? customary.Length > 0 && !isCustomary : !isCustomary || crs.Epsg is null;
    }

    /// <summary>The CRS with this shift, unless it has one.</summary>
    public static WktNode With(WktNode crs, double[] terms)
    {
        WktNode shift = new("TOWGS84", [.. terms.Concat([0, 0, 0, 0]).Take(7).Select(term => Invariant($"{term}"))], []);
        return Of(crs) is not null ? crs : crs.Rewrite(node => node is { Keyword: "DATUM", Children: [var spheroid, .. var rest] } ? node with { Children = [spheroid, shift, .. rest] } : node)!;
    }

    /// <summary>GDAL drops the shift of a datum that it knows by its code or its name, so this has neither. Null if there is no shift.</summary>
    public static string? Disguised(WktNode crs) => Of(crs) is null ? null : crs.Rewrite(node => node.Keyword switch
    {
        "PROJCS" or "GEOGCS" or "COMPD_CS" => WithoutCode(node),
        "DATUM" => WithoutCode(node) with { Values = [node.Name + Disguise] },
        _ => node,
    })!.ToString();

    public static string Undisguised(string wkt) => wkt.Replace(Disguise + '"', "\"", StringComparison.Ordinal);

    private static WktNode WithoutCode(WktNode node) => node with { Children = node.Children.FindAll(child => child.Keyword != "AUTHORITY") };

    /// <summary>Within what rounding does: each tolerance moves a place by a few centimetres.</summary>
    private static bool AreAlike(double[] one, double[] other) =>
        Enumerable.Range(0, 7).All(term => Math.Abs(one[term] - other[term]) <= (term < 3 ? 0.05 : term < 6 ? 0.001 : 0.005));
}
