using static GeoGrid.Formats.PackageFile;

namespace GeoGrid.Formats;

/// <summary>The tables and triggers that version 1.2 of the GeoPackage standard prescribes.</summary>
internal static class PackageSchema
{
    /// <summary>"GPKG" as a number, and the version.</summary>
    public const string Identity = "PRAGMA application_id = 1196444487; PRAGMA user_version = 10200";

    public const string Tables = """
        CREATE TABLE IF NOT EXISTS gpkg_spatial_ref_sys (
            srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
            organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
        CREATE TABLE IF NOT EXISTS gpkg_contents (
            table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',
            last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
            min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id));
        CREATE TABLE IF NOT EXISTS gpkg_geometry_columns (
            table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name), column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
            srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL,
            PRIMARY KEY (table_name, column_name));
        CREATE TABLE IF NOT EXISTS gpkg_extensions (
            table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL, definition TEXT NOT NULL, scope TEXT NOT NULL,
            UNIQUE (table_name, column_name, extension_name));
        """;

    /// <summary>The tables that have rows about a layer.</summary>
    public static readonly string[] Registers =
        ["gpkg_geometry_columns", "gpkg_extensions", "gpkg_data_columns", "gpkg_metadata_reference", "gpkg_ogr_contents", "gpkg_contents"];

    public static string IndexOf(string table, string geometry) => $"rtree_{table}_{geometry}";

    /// <summary>They keep the spatial index right when another program edits the layer, with functions that such programs supply.</summary>
    public static IEnumerable<string> IndexTriggers(string table, string geometry, string key)
    {
        string index = IndexOf(table, geometry), shape = $"NEW.{Quoted(geometry)}", oldKey = $"OLD.{Quoted(key)}", newKey = $"NEW.{Quoted(key)}";
        string hasShape = $"({shape} NOT NULL AND NOT ST_IsEmpty({shape}))", lacksShape = $"({shape} IS NULL OR ST_IsEmpty({shape}))";
        string add = $"INSERT OR REPLACE INTO {Quoted(index)} VALUES ({newKey}, ST_MinX({shape}), ST_MaxX({shape}), ST_MinY({shape}), ST_MaxY({shape}));";
        string Remove(string keys) => $"DELETE FROM {Quoted(index)} WHERE id IN ({keys});";
        string Trigger(string suffix, string after, string when, string action) =>
            $"CREATE TRIGGER {Quoted($"{index}_{suffix}")} AFTER {after} ON {Quoted(table)} WHEN {when} BEGIN {action} END";
        return
        [
            Trigger("insert", "INSERT", hasShape, add),
            Trigger("update1", $"UPDATE OF {Quoted(geometry)}", $"{oldKey} = {newKey} AND {hasShape}", add),
            Trigger("update2", $"UPDATE OF {Quoted(geometry)}", $"{oldKey} = {newKey} AND {lacksShape}", Remove(oldKey)),
            Trigger("update3", "UPDATE", $"{oldKey} != {newKey} AND {hasShape}", Remove(oldKey) + add),
            Trigger("update4", "UPDATE", $"{oldKey} != {newKey} AND {lacksShape}", Remove($"{oldKey}, {newKey}")),
            Trigger("delete", "DELETE", $"OLD.{Quoted(geometry)} NOT NULL", Remove(oldKey)),
        ];
    }
}
