using GeoGrid.Gdal;
using static GeoGrid.Gdal.GdalApi;

namespace GeoGrid.Formats;

/// <summary>Adding to a file of many layers. The layer goes into a copy, so that a failure cannot harm the others.</summary>
internal static class GdalUpdate
{
    public static void Copy(OutputFile file, string path)
    {
        if (((string[])["-wal", "-journal"]).Any(journal => File.Exists(file.Path + journal)))
        {
            throw OutputErrors.WriteFailed.Error(
                $"{file.Path} is open in another program, or was not closed properly: it has a journal file beside it. Open and close it there first.");
        }

        foreach (string part in Directory.Exists(file.Path) ? Directory.GetFiles(file.Path) : [file.Path])
        {
            string copy = part == file.Path ? path : Path.Combine(Directory.CreateDirectory(path).FullName, Path.GetFileName(part));
            HeldFiles.Open(() => new FileInfo(part).CopyTo(copy)).IsReadOnly = false;
        }
    }

    public static DatasetHandle Open(string path) => GDALOpenEx(path, OpenUpdate | OpenRaster | OpenVector | ExplainFailure, 0, 0, 0);

    public static GeoGridException LayerExists(OutputFile file, string layer) =>
        OutputErrors.FileExists.Error($"{file.Path} has a layer '{layer}'. Choose another name for the layer, or leave out -NoClobber to replace it.");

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
            GDALDatasetExecuteSQL(package, file.NoClobber ? throw LayerExists(file, table) : $"DELLAYER:{table}", 0, null);
        }
    }
}
