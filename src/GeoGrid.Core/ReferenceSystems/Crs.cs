using System.Globalization;

namespace GeoGrid;

/// <summary>A coordinate reference system: its WKT, and its EPSG code if it has one. X is always east or longitude, whatever its axis order says.</summary>
public sealed class Crs
{
    internal static readonly ErrorCode UnknownCrs = new(ErrorKind.InvalidArgument);

    private Crs(int? epsg, string name, string wkt, bool isGeographic) => (Epsg, Name, Wkt, IsGeographic) = (epsg, name, wkt, isGeographic);

    public int? Epsg { get; }

    public string Name { get; }

    public string Wkt { get; }

    /// <summary>Whether coordinates are longitude and latitude.</summary>
    public bool IsGeographic { get; }

    /// <summary>A few geographic systems count in grads.</summary>
    internal bool IsInDegrees => IsGeographic && !Wkt.Contains("grad\"", StringComparison.OrdinalIgnoreCase);

    internal static Crs Wgs84 => field ??= FromEpsg(4326);

    public static Crs FromEpsg(int code) =>
        TryFromEpsg(code) ?? throw UnknownCrs.Error($"EPSG:{code} is not a geographic or projected CRS in GeoGrid's table. Check the code, or give the WKT.");

    /// <summary>Reads a code (28992, EPSG:28992, or its OGC URN or URL), CRS84, or WKT.</summary>
    public static Crs Parse(string text) =>
        TryParse(text) ?? throw UnknownCrs.Error($"'{Excerpt(text)}' is not a CRS that GeoGrid knows. Give a code such as EPSG:28992, or WKT.");

    public override string ToString() => Epsg is { } code ? $"EPSG:{code}" : Name;

    internal static Crs? TryFromEpsg(int code) => EpsgTable.Find(code) is { } entry ? new(code, entry.Name, entry.Wkt, entry.IsGeographic) : null;

    internal static Crs? TryParse(string text)
    {
        string[] words = text.ToUpperInvariant().Split([':', '/', ' ', '#'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return text.AsSpan().ContainsAny('[', '(') ? TryFromWkt(text)
            : words is [.., "CRS84"] or ["WGS84"] or ["WGS", "84"] ? Wgs84
            : (words.Length == 1 || words.Count(word => word.StartsWith("EPSG", StringComparison.Ordinal)) == 1)
                && int.TryParse(words[^1], NumberStyles.None, CultureInfo.InvariantCulture, out int code) ? TryFromEpsg(code)
            : null;
    }

    internal static Crs? TryFromWkt(string wkt)
    {
        wkt = wkt.Trim().Trim('\0');
        var root = WktNode.Parse(wkt);
        bool? isGeographic = root?.Horizontal.Keyword switch
        {
            "GEOGCS" or "GEOGCRS" or "GEOGRAPHICCRS" => true,
            "GEODCRS" or "GEODETICCRS" when root.Horizontal.Child("CS")?.Name.Equals("ellipsoidal", StringComparison.OrdinalIgnoreCase) == true => true,
            "PROJCS" or "PROJCRS" or "PROJECTEDCRS" or "DERIVEDPROJCRS" or "LOCAL_CS" or "ENGCRS" => false,
            _ => null,
        };
        if (root is null || isGeographic is null)
        {
            return null;
        }

        int? code = CrsMatcher.Identify(root);
        return new(code, (code is null ? null : EpsgTable.Find(code.Value)?.Name) ?? (root.Name.Length > 0 ? root : root.Horizontal).Name, wkt,
            isGeographic.Value);
    }

    /// <summary>Whether both are absent, or mean the same.</summary>
    internal static bool AreSame(Crs? one, Crs? other) => one is null || other is null ? one == other : one.IsSameAs(other);

    /// <summary>Whether X and Y mean the same in both. Heights do not matter.</summary>
    internal bool IsSameAs(Crs other)
    {
        if (Wkt == other.Wkt || (Epsg is not null && Epsg == other.Epsg))
        {
            return true;
        }

        // Codes that differ only in their axis order mean the same.
        static IEnumerable<string> Meanings(Crs crs) => ((string[])[crs.ToPrj(), crs.Wkt]).Select(wkt => CrsMatcher.Meaning(WktNode.Parse(wkt)!.Horizontal));
        return Meanings(this).Intersect(Meanings(other)).Any();
    }

    /// <summary>WKT that states the code, which the text that it was read from may not.</summary>
    internal string ToCodedWkt() => (Epsg is { } code ? EpsgTable.Find(code)?.Wkt : null) ?? Wkt;

    /// <summary>The text for a .prj file.</summary>
    internal string ToPrj() => (Epsg is { } code ? EpsgTable.Find(code)?.Prj : null) ?? Wkt;
}
