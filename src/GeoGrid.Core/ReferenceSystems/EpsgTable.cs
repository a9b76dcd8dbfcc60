using System.Globalization;

namespace GeoGrid;

/// <param name="Prj">The WKT as a .prj file spells it.</param>
internal sealed record EpsgEntry(int Code, bool IsGeographic, string Name, string Wkt, string Prj)
{
    public static EpsgEntry Of(string[] fields) => new(int.Parse(fields[0], CultureInfo.InvariantCulture), fields[1] == "G", fields[2], fields[3], fields[4]);
}

/// <summary>The geographic and projected systems of the EPSG dataset (owned by IOGP), current ones first.</summary>
internal static class EpsgTable
{
    private static readonly PackedTable Table = new("epsg.tsv.gz");

    public static EpsgEntry? Find(int code) => Table.With(code).Select(EpsgEntry.Of).FirstOrDefault();

    /// <summary>The entries in whose line the text occurs.</summary>
    public static IEnumerable<EpsgEntry> Containing(string text) => Table.Containing(text).Select(EpsgEntry.Of);

    /// <summary>The first geographic CRS that is built on a DATUM or SPHEROID.</summary>
    public static EpsgEntry? BuiltOn(string keyword, int code) => Containing(Invariant($"AUTHORITY[\"EPSG\",\"{code}\"]]"))
        .FirstOrDefault(entry => WktNode.Parse(entry.Wkt) is { Keyword: "GEOGCS" } crs && crs.Find(keyword)?.Epsg == code);

    public static IEnumerable<EpsgEntry> All() => Containing("\n");
}
