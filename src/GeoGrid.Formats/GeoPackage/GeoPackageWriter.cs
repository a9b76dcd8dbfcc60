using Microsoft.Data.Sqlite;
using NetTopologySuite.Geometries;
using static GeoGrid.Formats.PackageFile;

namespace GeoGrid.Formats;

/// <summary>Writes one layer with a spatial index. In a file that exists it replaces the layer of that name, and keeps the others.</summary>
internal sealed class GeoPackageWriter(FeatureTable table, PackageFile package, OutputFile file, Work work)
{
    private readonly string name = table.LayerName, key = FreeName("fid", table), geometry = FreeName("geom", table);

    public static void Write(FeatureTable table, OutputFile file, Work work)
    {
        bool isReserved = ((string[])["gpkg", "sqlite_", "rtree_"]).Any(start => table.LayerName.StartsWith(start, StringComparison.OrdinalIgnoreCase));
        if (isReserved || table.Fields.Append(table.LayerName).Any(name => name.Contains('\0')))
        {
            throw Errors.InvalidOption.Error(
                $"A GeoPackage keeps layer names that start with gpkg, sqlite_ or rtree_ to itself, and no name can hold a null character. Change the names for {file.Path}.");
        }

        file.Write(work, path => Write(table, path, file, work), updates: true);
    }

    private static void Write(FeatureTable table, string path, OutputFile file, Work work)
    {
        bool updates = new FileInfo(file.Path) is { Exists: true, Length: > 0 };
        try
        {
            if (updates)
            {
                LayeredFile.Copy(file, path);
                OpenToRead(new(path, file.Path)).Dispose();
            }

            using var package = OpenToWrite(path);
            if (updates && !package.HasTable("gpkg_contents"))
            {
                throw Errors.ReadFailed.Error($"{file.Path} is a database, but not a GeoPackage.");
            }

            package.Run(updates ? "BEGIN" : $"{PackageSchema.Identity}; BEGIN");
            new GeoPackageWriter(table, package, file, work).WriteLayer();
            package.Run("COMMIT");
        }
        catch (Exception cause) when (cause is SqliteException || (cause is GeoGridException fault && fault.Code == Errors.ReadFailed))
        {
            throw OutputErrors.WriteFailed.Error(
                $"{file.Path} could not be written as a GeoPackage, and is as it was: {cause.Message} Check the names and the free space, or choose another path.", cause);
        }
    }

    /// <summary>The user's fields keep their names.</summary>
    private static string FreeName(string usual, FeatureTable table) =>
        table.Fields.Contains(usual, StringComparer.OrdinalIgnoreCase) ? FreeName(usual + "_", table) : usual;

    private void WriteLayer()
    {
        package.Run(PackageSchema.Tables);
        DropOldLayer();
        int systemId = PackageCrs.Register(package, table.Crs);
        string kind = table.Features[0].Geometry.GeometryType.ToUpperInvariant(), index = Quoted(PackageSchema.IndexOf(name, geometry));
        var fields = table.Fields.Select((field, i) => $", {Quoted(field)} {(i < table.NumberFields.Length ? "REAL" : "TEXT")}");
        package.Run($"CREATE TABLE {Quoted(name)} ({Quoted(key)} INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, {Quoted(geometry)} {kind}{string.Concat(fields)})");
        package.Run($"CREATE VIRTUAL TABLE {index} USING rtree(id, minx, maxx, miny, maxy)");
        var bounds = WriteFeatures(systemId, index);

        package.Run(
            "INSERT INTO gpkg_contents (table_name, data_type, identifier, min_x, min_y, max_x, max_y, srs_id) " +
            "VALUES ($1, 'features', (SELECT $1 WHERE NOT EXISTS (SELECT 1 FROM gpkg_contents WHERE identifier = $1)), $2, $3, $4, $5, $6)",
            name, bounds.MinX, bounds.MinY, bounds.MaxX, bounds.MaxY, systemId);
        package.Run("INSERT INTO gpkg_geometry_columns VALUES ($1, $2, $3, $4, 0, 0)", name, geometry, kind, systemId);
        package.Run("INSERT INTO gpkg_extensions VALUES ($1, $2, 'gpkg_rtree_index', 'http://www.geopackage.org/spec120/#extension_rtree', 'write-only')", name, geometry);
        foreach (string trigger in PackageSchema.IndexTriggers(name, geometry, key))
        {
            package.Run(trigger);
        }
    }

    private Envelope WriteFeatures(int systemId, string index)
    {
        object?[] blanks = new object?[2 + table.Fields.Count()];
        using var addRow = package.Command($"INSERT INTO {Quoted(name)} VALUES ({string.Join(", ", blanks.Select((_, i) => $"${i + 1}"))})", blanks);
        using var addBounds = package.Command($"INSERT INTO {index} VALUES ($1, $2, $3, $4, $5)", new object?[5]);
        static void Run(SqliteCommand command, params object[] values)
        {
            for (int i = 0; i < command.Parameters.Count; i++)
            {
                command.Parameters[i].Value = values[i];
            }

            command.ExecuteNonQuery();
        }

        var bounds = new Envelope();
        foreach (var (i, feature) in table.Features.Index())
        {
            work.Report("Writing", (double)i / table.Features.Length);
            var box = feature.Geometry.EnvelopeInternal;
            Run(addRow, [i + 1, PackageGeometry.Encode(feature.Geometry, systemId), .. feature.Numbers.Cast<object>(), .. table.TextsOf(feature)]);
            Run(addBounds, i + 1, box.MinX, box.MaxX, box.MinY, box.MaxY);
            bounds.ExpandToInclude(box);
        }

        return bounds;
    }

    private void DropOldLayer()
    {
        const string Named = "table_name = $1 COLLATE NOCASE";
        if (package.Rows("SELECT type FROM sqlite_master WHERE type IN ('table', 'view') AND name = $1 COLLATE NOCASE", name) is not [[var type]])
        {
            return;
        }

        if (file.NoClobber)
        {
            throw LayeredFile.LayerExists(file, name);
        }

        if (package.Rows($"SELECT 1 FROM gpkg_contents WHERE {Named} AND data_type IN ('tiles', '2d-gridded-coverage')", name).Count > 0)
        {
            throw OutputErrors.WriteFailed.Error($"{file.Path} has a raster called '{name}', and is as it was. Choose another -LayerName.");
        }

        foreach (var column in package.Rows($"SELECT column_name FROM gpkg_geometry_columns WHERE {Named}", name))
        {
            package.Run($"DROP TABLE IF EXISTS {Quoted(PackageSchema.IndexOf(name, $"{column[0]}"))}");
        }

        package.Run($"DROP {type} {Quoted(name)}");
        foreach (string register in PackageSchema.Registers.Where(package.HasTable))
        {
            package.Run($"DELETE FROM {register} WHERE {Named}", name);
        }
    }
}
