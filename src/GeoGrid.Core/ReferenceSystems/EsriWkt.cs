using System.Text.RegularExpressions;

namespace GeoGrid;

/// <summary>Puts a CRS in OGC's WKT 1 into Esri's dialect, which is all that ArcGIS reads in a .prj file.</summary>
internal static partial class EsriWkt
{
    /// <summary>Null if the dialect cannot say the same. A datum shift stays, though it is no part of the dialect.</summary>
    public static string? Of(WktNode crs) => crs.Keyword switch
    {
        "GEOGCS" => Geographic(crs)?.ToString(),
        "PROJCS" => Projected(crs)?.ToString(),
        "LOCAL_CS" => crs.Rewrite(node => node.Keyword switch { "UNIT" => Unit(node), "AUTHORITY" => null, _ => node })!.ToString(),
        _ => null,
    };

    public static string Underscored(string name) => Separators().Replace(name, "_").Trim('_');

    public static WktNode Parameter(string name, double value) => new("PARAMETER", [name, Number(value)], []);

    public static WktNode Unit(WktNode unit)
    {
        string name = unit.Name.ToUpperInvariant() switch { "METRE" or "METER" => "Meter", "DEGREE" => "Degree", "GRAD" => "Grad", _ => unit.Name };
        return new("UNIT", [name, Number(unit.Number(1))], []);
    }

    private static WktNode? Projected(WktNode crs)
    {
        if (crs.Child("GEOGCS") is not { } earth || Geographic(earth) is not { } geographic || crs.Child("UNIT") is not { } unit
            || EsriProjections.Of(crs) is not { } projection)
        {
            return null;
        }

        return WktNode.Of("PROJCS", Renamed(crs, ""), [geographic, .. projection, Unit(unit)]);
    }

    private static WktNode? Geographic(WktNode crs)
    {
        if (crs.Child("DATUM") is not { } datum || datum.Child("SPHEROID") is not { } spheroid || crs.Child("PRIMEM") is not { } meridian
            || crs.Child("UNIT") is not { } unit || crs.Find("EXTENSION") is not null)
        {
            return null;
        }

        WktNode ellipsoid = new("SPHEROID", [Renamed(spheroid, ""), Number(spheroid.Number(1)), Number(spheroid.Number(2))], []);
        return WktNode.Of("GEOGCS", Renamed(crs, "GCS_"),
            WktNode.Of("DATUM", Renamed(datum, "D_"), datum.Child("TOWGS84") is { } shift ? [ellipsoid, shift] : [ellipsoid]),
            new("PRIMEM", [meridian.Name, Number(meridian.Number(1))], []),
            Unit(unit));
    }

    /// <summary>Esri's name for what EPSG knows by this one, as the table has both, else the name in Esri's style.</summary>
    private static string Renamed(WktNode node, string prefix)
    {
        string? known = EpsgTable.Containing($"{node.Keyword}[\"{node.Name}\"")
            .Where(entry => WktNode.Parse(entry.Wkt)!.Find(node.Keyword)?.Name == node.Name)
            .Select(entry => WktNode.Parse(entry.Prj)!)
            .FirstOrDefault(prj => prj.Find("DATUM")?.Name.StartsWith("D_", StringComparison.Ordinal) == true)?.Find(node.Keyword)?.Name;
        return known ?? (node.Name.StartsWith(prefix, StringComparison.Ordinal) ? "" : prefix) + Underscored(node.Name);
    }

    private static string Number(double number) => Invariant($"{number:G15}") is var text && text.AsSpan().ContainsAny('.', 'E') ? text : text + ".0";

    [GeneratedRegex(@"[^\p{L}\p{Nd}+-]+")]
    private static partial Regex Separators();
}
