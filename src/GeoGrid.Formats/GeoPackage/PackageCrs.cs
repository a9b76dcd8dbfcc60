namespace GeoGrid.Formats;

/// <summary>A GeoPackage's table of reference systems.</summary>
internal static class PackageCrs
{
    private const string Table = "gpkg_spatial_ref_sys", SecondEdition = "definition_12_063", Undefined = "undefined";
    private const int UndefinedPlane = -1, UndefinedGlobe = 0, FirstOwnId = 100_000;

    /// <summary>Its code counts, as in GDAL, unless its definition holds a datum shift.</summary>
    public static Crs? Read(PackageFile package, long id)
    {
        string newer = package.HasColumn(Table, SecondEdition) ? SecondEdition : "NULL";
        var rows = package.Rows($"SELECT srs_name, organization, organization_coordsys_id, definition, {newer} FROM {Table} WHERE srs_id = $1", id);
        if (id is UndefinedPlane or UndefinedGlobe || rows is not [var row] || $"{row[0]}".StartsWith("Undefined ", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        string? text = row[3..].OfType<string>().FirstOrDefault(definition => definition.Contains('['));
        var coded = $"{row[1]}".Equals("EPSG", StringComparison.OrdinalIgnoreCase) && row[2] is long code and <= int.MaxValue ? Crs.TryFromEpsg((int)code) : null;
        if (coded is not null && text?.Contains("TOWGS84", StringComparison.Ordinal) != true)
        {
            return coded;
        }

        return (text is null ? null : Crs.TryFromWkt(text)) ?? coded ?? CrsChoice.Parse(text ?? Invariant($"{row[1]}:{row[2]}"));
    }

    /// <summary>Adds the rows that every GeoPackage must have, and the CRS unless it is there. Gives its id.</summary>
    public static int Register(PackageFile package, Crs? crs)
    {
        Add(package, UndefinedPlane, "Undefined Cartesian SRS", null, Undefined, Undefined);
        Add(package, UndefinedGlobe, "Undefined geographic SRS", null, Undefined, Undefined);
        Add(package, 4326, Crs.Wgs84.Name, 4326, Crs.Wgs84.Wkt, Undefined);
        if (crs is null)
        {
            return UndefinedPlane;
        }

        int? code = crs.Codes is [var only] ? only : null;
        string first = crs.ToFirstEdition() ?? Undefined, second = first == Undefined ? crs.Wkt : Undefined;
        string same = code is null ? "definition = $2 AND $2 <> 'undefined'" : "organization = 'EPSG' COLLATE NOCASE AND organization_coordsys_id = $1";
        if (package.Rows($"SELECT srs_id FROM {Table} WHERE {same}", code, first) is [[long known], ..])
        {
            return (int)known;
        }

        if (second != Undefined && !package.HasColumn(Table, SecondEdition))
        {
            package.Run($"ALTER TABLE {Table} ADD COLUMN {SecondEdition} TEXT NOT NULL DEFAULT '{Undefined}'");
            package.Run($"INSERT INTO gpkg_extensions VALUES ('{Table}', '{SecondEdition}', 'gpkg_crs_wkt', 'http://www.geopackage.org/spec120/#extension_crs_wkt', 'read-write')");
        }

        var taken = package.Rows($"SELECT srs_id FROM {Table}").Select(row => row[0]).OfType<long>().ToHashSet();
        int id = Enumerable.Range(FirstOwnId, taken.Count + 1).Prepend(code ?? FirstOwnId).First(free => !taken.Contains(free));
        Add(package, id, crs.Name, code, first, second);
        return id;
    }

    private static void Add(PackageFile package, int id, string name, int? code, string first, string second)
    {
        bool hasSecond = package.HasColumn(Table, SecondEdition);
        package.Run(
            $"INSERT OR IGNORE INTO {Table} (srs_name, srs_id, organization, organization_coordsys_id, definition{(hasSecond ? $", {SecondEdition}" : "")}) " +
            $"VALUES ($1, $2, $3, $4, $5{(hasSecond ? ", $6" : "")})",
            name, id, code is null ? "NONE" : "EPSG", code ?? id, first, second);
    }
}
