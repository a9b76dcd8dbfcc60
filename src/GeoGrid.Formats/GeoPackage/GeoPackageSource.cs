using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace GeoGrid.Formats;

/// <summary>One table or view of a GeoPackage. Its fields are those that GDAL shows, and its dates are spelt as GDAL spells them.</summary>
internal sealed class GeoPackageSource : FeatureSource
{
    private readonly InputFile file;
    private readonly PackageFile package;
    private readonly SqliteCommand query;
    private readonly bool[] areDates;
    private readonly long systemId;
    private SqliteDataReader? rows;
    private long number;

    private GeoPackageSource(InputFile file, PackageFile package, string? wanted) : base(file.Label, file.Stem)
    {
        (this.file, this.package) = (file, package);
        var layers = LayersOf(package);
        var layer = layers[Layers.Choose(Label, [.. layers.Select(layer => layer.Table)], wanted, index => layers[index].Geometry is not null)];
        (Name, Label) = layers.Count > 1 ? (layer.Table, $"{Label}, layer '{layer.Table}'") : (Name, Label);

        // The key of the rows is no field.
        var columns = package.Rows("SELECT name, upper(type) FROM pragma_table_info($1) WHERE name IS NOT $2 COLLATE NOCASE AND NOT " +
            "(pk AND type = 'INTEGER' COLLATE NOCASE AND (SELECT count(*) FROM pragma_table_info($1) WHERE pk) = 1)", layer.Table, layer.Geometry);
        (Fields, areDates) = ([.. columns.Select(column => $"{column[0]}")], [.. columns.Select(column => column[1] is "DATE" or "DATETIME")]);
        (HasGeometry, systemId) = (layer.Geometry is not null, layer.SystemId);
        var selected = Fields.Select(PackageFile.Quoted).Append(layer.Geometry is null ? "NULL" : PackageFile.Quoted(layer.Geometry));
        query = package.Command($"SELECT {string.Join(", ", selected)} FROM {PackageFile.Quoted(layer.Table)}");
    }

    public override long Position => number;

    public override string Unit => "feature";

    /// <summary>Cells are read past the data reader, which checks its state and copies each geometry for every one.</summary>
    private sqlite3_stmt Row => rows!.Handle!;

    public static FeatureSource Open(InputFile file, SourceOptions options) => Guarded(file, () =>
    {
        var package = PackageFile.OpenToRead(file);
        try
        {
            return new GeoPackageSource(file, package, options.Layer);
        }
        catch
        {
            package.Dispose();
            throw;
        }
    });

    public static IReadOnlyList<string> LayersOf(InputFile file) => Guarded(file, () =>
    {
        using var package = PackageFile.OpenToRead(file);
        return LayersOf(package).ConvertAll(layer => layer.Table);
    });

    public override Crs? ReadCrs() => Guarded(file, () => PackageCrs.Read(package, systemId));

    [MethodImpl(Hot)]
    public override bool Read()
    {
        try
        {
            rows ??= query.ExecuteReader();
            number++;
            return rows.Read();
        }
        catch (SqliteException cause)
        {
            throw Explained(file, cause);
        }
    }

    public override void Restart()
    {
        rows?.Dispose();
        (rows, number) = (null, 0);
    }

    [MethodImpl(Hot)]
    public override Cell Get(int field) => raw.sqlite3_column_type(Row, field) switch
    {
        raw.SQLITE_INTEGER or raw.SQLITE_FLOAT => Cell.Of(raw.sqlite3_column_double(Row, field)),
        raw.SQLITE_TEXT when areDates[field] => Cell.Other(DateText(rows!.GetString(field))),
        raw.SQLITE_TEXT => Cell.Of(rows!.GetString(field)),
        raw.SQLITE_BLOB => Cell.Other(Convert.ToHexString(raw.sqlite3_column_blob(Row, field))),
        _ => default,
    };

    [MethodImpl(Hot)]
    public override void ReadShape(Shape shape, bool traceCurves = false)
    {
        try
        {
            if (raw.sqlite3_column_blob(Row, Fields.Count) is { Length: > 0 } bytes)
            {
                new PackageGeometry(bytes, shape).Read();
            }
        }
        catch (InvalidDataException cause)
        {
            throw file.Corrupt($"the geometry of feature {number} cannot be read", cause);
        }
    }

    public override void Dispose()
    {
        rows?.Dispose();
        query.Dispose();
        package.Dispose();
    }

    /// <summary>2024-03-01T12:00:00.000Z is 2024/03/01 12:00:00+00.</summary>
    private static string DateText(string stored) => stored is [_, _, _, _, '-', _, _, '-', _, _, .. var time]
        ? stored[..10].Replace('-', '/') + time.Replace('T', ' ').Replace(".000", "", StringComparison.Ordinal).Replace("Z", "+00", StringComparison.Ordinal)
        : stored;

    /// <summary>Tables that are not listed as contents count too, as in GDAL, unless they are the format's own.</summary>
    private static List<Layer> LayersOf(PackageFile package)
    {
        string geometries = package.HasTable("gpkg_geometry_columns") ? "gpkg_geometry_columns" : "(SELECT NULL table_name, NULL column_name, NULL srs_id)";
        return package.Rows($"""
            SELECT m.name, g.column_name, g.srs_id FROM sqlite_master m
            LEFT JOIN gpkg_contents c ON c.table_name = m.name COLLATE NOCASE
            LEFT JOIN {geometries} g ON g.table_name = m.name COLLATE NOCASE
            WHERE m.type IN ('table', 'view') AND (c.data_type IN ('features', 'attributes', 'aspatial') OR (c.data_type IS NULL
                AND lower(m.name) NOT GLOB 'gpkg*' AND m.name NOT GLOB 'rtree_*' AND m.name NOT GLOB 'sqlite_*' AND m.name <> 'ogr_empty_table'))
            ORDER BY c.rowid IS NULL, c.rowid
            """).ConvertAll(row => new Layer($"{row[0]}", row[1] as string, row[2] as long? ?? 0));
    }

    private static T Guarded<T>(InputFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (SqliteException cause)
        {
            throw Explained(file, cause);
        }
    }

    private static Exception Explained(InputFile file, SqliteException cause) => cause.SqliteErrorCode switch
    {
        raw.SQLITE_ERROR when cause.Message.Contains("no such function", StringComparison.Ordinal) => new NeedsGdalException("a view with spatial functions"),
        raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB => file.Corrupt("SQLite finds it malformed", cause),
        _ => Errors.ReadFailed.Error(
            $"{file.Label} could not be read as a GeoPackage: {cause.Message} Check that it is of that kind, and that no program is writing to it.", cause),
    };

    /// <param name="Geometry">The name of that column, if it has one.</param>
    private sealed record Layer(string Table, string? Geometry, long SystemId);
}
