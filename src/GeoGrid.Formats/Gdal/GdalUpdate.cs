using GeoGrid.Gdal;
using static GeoGrid.Gdal.GdalApi;

namespace GeoGrid.Formats;

/// <summary>Changing the copy of a <see cref="LayeredFile"/>.</summary>
internal static class GdalUpdate
{
    public static DatasetHandle Open(string path) => GDALOpenEx(path, OpenUpdate | OpenRaster | OpenVector | ExplainFailure, 0, 0, 0);

    /// <summary>Makes way for a raster in a GeoPackage. A layer of features with that name stays, and makes the writing fail.</summary>
    public static void DropRaster(OutputFile file, string path, string table)
    {
        using var package = Open(path);
        string query = $"SELECT 1 FROM gpkg_contents WHERE lower(table_name) = lower('{table.Replace("'", "''", StringComparison.Ordinal)}') AND data_type IN ('tiles', '2d-gridded-coverage')";
        if (package.IsInvalid || GDALDatasetExecuteSQL(package, query, 0, null) is not (not 0 and var rows))
        {
            return;
        }

        bool exists = OGR_L_GetFeatureCount(rows, 1) > 0;
        GDALDatasetReleaseResultSet(package, rows);
        if (exists)
        {
            GDALDatasetExecuteSQL(package, file.NoClobber ? throw LayeredFile.LayerExists(file, table) : $"DELLAYER:{table}", 0, null);
        }
    }
}
