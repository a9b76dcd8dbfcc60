namespace GeoGrid;

/// <summary>Finds the EPSG code of a WKT by what it defines. A name alone never decides, because people edit the numbers and keep the name.</summary>
internal static class CrsMatcher
{
    /// <summary>A code would lose a datum shift of the user's own, so a CRS with one has none.</summary>
    public static int? Identify(WktNode crs) => ByDefinition(crs) is { } code && !DatumShift.IsOwn(crs, code) ? code : null;

    /// <summary>The same text for two WKTs that differ only in titles, order, spacing and the last digits.</summary>
    public static string Meaning(WktNode crs) => string.Join(' ', crs.Descendants().Select(node => node.Keyword switch
    {
        "DATUM" or "VDATUM" or "VERT_DATUM" or "PROJECTION" or "METHOD" or "ENSEMBLE" =>
            Plain(node.Name.StartsWith("D_", StringComparison.Ordinal) ? node.Name[2..] : node.Name),
        "SPHEROID" or "ELLIPSOID" => $"{Rounded(node.Number(1))}/{Rounded(node.Number(2))}",
        "PRIMEM" or "UNIT" or "LINUNIT" or "LENGTHUNIT" or "ANGLEUNIT" => node.Keyword + Rounded(node.Number(1)),
        "PARAMETER" when node.Number(1) != 0 => Plain(node.Name) + Rounded(node.Number(1)),
        "AXIS" when node.Values is [_, var direction, ..] && Plain(direction) is "WEST" or "DOWN" => Plain(direction),
        "EXTENSION" => string.Join(' ', node.Values),
        _ => null,
    }).OfType<string>().Order(StringComparer.Ordinal));

    /// <summary>A name in capitals and digits, and any plus sign: CH1903+ is not CH1903.</summary>
    public static string Plain(string name) => string.Concat(name.Where(c => char.IsLetterOrDigit(c) || c == '+')).ToUpperInvariant();

    private static int? ByDefinition(WktNode crs)
    {
        bool isFirstEdition = crs.Horizontal.Keyword is "PROJCS" or "GEOGCS";
        if (crs.Epsg is { } stated
            && (!isFirstEdition || EpsgTable.Find(stated) is not { } entry || Dialects(entry).Any(known => Numbers(known) == Numbers(crs))))
        {
            return stated;
        }

        if (!isFirstEdition || crs.Find("DATUM") is not { } datum)
        {
            return null;
        }

        string meaning = Meaning(crs);
        IEnumerable<EpsgEntry> Matches(string text) => EpsgTable.Containing(text).Where(entry => Dialects(entry).Any(known => Meaning(known) == meaning));
        bool HasItsName(EpsgEntry entry) => Dialects(entry).Any(known => Plain(known.Name) == Plain(crs.Name));
        return (Matches($"\t{crs.Horizontal.Keyword}[\"{crs.Horizontal.Name}\"").FirstOrDefault()
            ?? Matches($"DATUM[\"{datum.Name}\"").OrderByDescending(HasItsName).FirstOrDefault())?.Code;
    }

    /// <summary>Enough to tell whether a stated code is still true, however the writer named the parameters.</summary>
    private static string Numbers(WktNode crs) =>
        string.Join(' ', crs.Horizontal.Descendants().Where(node => node.Keyword is "PARAMETER" or "UNIT" or "SPHEROID")
        .Select(node => Rounded(node.Number(1))).Except(["0", "1"]).Order(StringComparer.Ordinal));

    private static IEnumerable<WktNode> Dialects(EpsgEntry entry) => ((string[])[entry.Prj, entry.Wkt]).Select(WktNode.ParseAsFirstEdition);

    private static string Rounded(double number) => Invariant($"{number + 0.0:G10}");
}
