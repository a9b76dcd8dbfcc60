namespace GeoGrid;

/// <summary>What the heights of a CRS are measured from.</summary>
/// <param name="Node">Its VERT_CS.</param>
/// <param name="Prj">As a .prj file spells it.</param>
internal sealed record VerticalCrs(int? Code, WktNode Node, string Prj)
{
    private static readonly PackedTable Table = new("vertical.tsv.gz");

    public string Name => Node.Name;

    public static VerticalCrs? FromEpsg(int code) => Table.With(code).Select(Known).FirstOrDefault();

    /// <summary>EPSG's system of heights or of depths on a datum and in a unit, if it has one.</summary>
    public static VerticalCrs? On(int datum, int? unit, bool isDepth) => Table.Containing(Invariant($"AUTHORITY[\"EPSG\",\"{datum}\"]]")).Select(Known)
        .FirstOrDefault(known => known.Node.Child("VERT_DATUM")?.Epsg == datum && known.Node.Child("UNIT")?.Epsg == unit && IsDepth(known.Node) == isDepth);

    /// <summary>From a VERT_CS, or Esri's VERTCS.</summary>
    public static VerticalCrs Of(WktNode node)
    {
        var candidates = node.Epsg is { } code ? Table.With(code) : Table.Containing($"\t{node.Keyword}[\"{node.Name}\"");
        string meaning = CrsMatcher.Meaning(node);
        bool Matches(VerticalCrs known) => CrsMatcher.Meaning(node.Keyword == "VERTCS" ? WktNode.Parse(known.Prj)! : known.Node) == meaning;
        return candidates.Select(Known).FirstOrDefault(Matches)
            ?? Custom(node.Name, node.Child("VERT_DATUM", "VDATUM", "DATUM"), node.Child("UNIT") ?? new("UNIT", ["metre", "1"], []), IsDepth(node));
    }

    public static VerticalCrs Custom(string name, WktNode? datum, WktNode unit, bool isDepth)
    {
        // 2005 is the type of a datum that follows the geoid.
        WktNode named = new("VERT_DATUM", [datum?.Name ?? "unknown", "2005"], datum?.Child("AUTHORITY") is { } code ? [code] : []);
        var node = WktNode.Of("VERT_CS", name, named, unit, new("AXIS", isDepth ? ["Depth", "DOWN"] : ["Up", "UP"], []));
        var esri = WktNode.Of("VERTCS", EsriWkt.Underscored(name), WktNode.Of("VDATUM", EsriWkt.Underscored(named.Name)),
            EsriWkt.Parameter("Vertical_Shift", 0), EsriWkt.Parameter("Direction", isDepth ? -1 : 1), EsriWkt.Unit(unit));
        return new(null, node, esri.ToString());
    }

    public static bool IsDepth(WktNode node) => node.Children.Exists(child =>
        child is { Keyword: "AXIS", Values: [_, "DOWN"] } || (child is { Keyword: "PARAMETER", Name: "Direction" } && child.Number(1) < 0));

    private static VerticalCrs Known(string[] fields)
    {
        var entry = EpsgEntry.Of(fields);
        return new(entry.Code, WktNode.Parse(entry.Wkt)!, entry.Prj);
    }
}
