using GeoGrid.Gdal;
using NetTopologySuite.Geometries;
using static GeoGrid.Gdal.GdalApi;

namespace GeoGrid.Formats;

internal sealed class GdalFeatureWriter(FeatureTable table, OutputFile file, GdalDriver driver, GdalScope scope, Work work)
{
    private const int Point = 1, MultiLineString = 5, MultiPolygon = 6, Real = 2, Text = 4;

    /// <summary>These hold many layers, and keep the others.</summary>
    private bool IsDatabase => driver.Name is "SQLite" or "OpenFileGDB";

    /// <summary>What would describe the new file wrongly if it stayed from the old one.</summary>
    private string[] SideExtensions => driver.Name switch { "GML" => [".gfs"], "MapInfo File" => [".ind"], _ => [] };

    public static void Write(FeatureTable table, string? format, OutputFile file, Work work)
    {
        using var scope = GdalScope.Open($"Writing {file.Path}{(format is null ? "" : $" as {format}")}", work: work);
        var writer = new GdalFeatureWriter(table, file, GdalDriver.ForWriting(file.Path, format, raster: false), scope, work);
        file.Write(work, writer.Write, writer.SideExtensions.Select(side => Path.GetFileNameWithoutExtension(file.Path) + side), updates: writer.IsDatabase);
    }

    private void Check(bool succeeded) => scope.Check(
        succeeded, OutputErrors.WriteFailed, $"{file.Path} could not be written as {driver.Name}, and is as it was", "Check the names and the free space.");

    private void Write(string path)
    {
        bool updates = IsDatabase && Path.Exists(file.Path);
        if (updates)
        {
            LayeredFile.Copy(file, path);
        }

        using (var dataset = updates ? GdalUpdate.Open(path) : GDALCreate(driver.Handle, path, 0, 0, 0, 0, 0))
        {
            Check(!dataset.IsInvalid);
            nint layer = CreateLayer(dataset);
            bool isInTransaction = GDALDatasetStartTransaction(dataset, 0) == 0;
            scope.Forgive();
            foreach (var (index, feature) in table.Features.Index())
            {
                work.Report("Writing", (double)index / table.Features.Length);
                WriteFeature(layer, feature);
            }

            Check(!isInTransaction || GDALDatasetCommitTransaction(dataset) == 0);
        }

        // Many drivers write only as they close.
        Check(true);
        Staging.RequireRoomBeside(path);
        scope.PassOnWarnings(file.Path);
    }

    private nint CreateLayer(DatasetHandle dataset)
    {
        string?[] options = driver.Name switch
        {
            "SQLite" => ["LAUNDER=NO", null],
            "CSV" => ["GEOMETRY=AS_WKT", "STRING_QUOTING=ALWAYS", "CREATE_CSVT=YES", null],
            _ => [null],
        };
        int existing = GdalFeatureSource.LayersOf(dataset).FindIndex(name => name.Equals(table.LayerName, StringComparison.OrdinalIgnoreCase));
        Check(existing < 0 || !IsDatabase
            || GDALDatasetDeleteLayer(dataset, file.NoClobber ? throw LayeredFile.LayerExists(file, table.LayerName) : existing) == 0);
        using var crs = table.Crs is null ? null : GdalCrs.Open(table.Crs, scope);
        int kind = table.Kind switch { Dimension.Surface => MultiPolygon, Dimension.Curve => MultiLineString, _ => Point };
        nint layer = GDALDatasetCreateLayer(dataset, table.LayerName, crs?.DangerousGetHandle() ?? 0, kind, options);
        Check(layer != 0);
        WarnOfCrs();

        // Some formats, such as DXF, have no room for fields of the user's. The shapes are still of use.
        foreach (var (index, name) in table.Fields.Index())
        {
            nint field = OGR_Fld_Create(name, index < table.NumberFields.Length ? Real : Text);
            bool isCreated = OGR_L_CreateField(layer, field, 0) == 0;
            OGR_Fld_Destroy(field);
            if (!isCreated && driver.Name is "DXF" or "DGN")
            {
                scope.Forgive();
                work.Warn($"{driver.Name} has no room for the field '{name}', so {file.Path} lacks it.");
            }
            else
            {
                Check(isCreated);
            }
        }

        return layer;
    }

    private void WarnOfCrs()
    {
        bool isAlwaysWgs84 = driver.Name is "GeoJSONSeq" or "GPX";
        if (table.Crs is not { } own)
        {
            if (isAlwaysWgs84)
            {
                table.WarnOfAssumedWgs84(driver.Name, file, work);
            }
        }
        else if (driver.Name is "DXF" or "DGN")
        {
            work.Warn($"{driver.Name} cannot hold {own}, so {file.Path} is without a CRS.");
        }
        else if (isAlwaysWgs84 && own.Epsg != 4326)
        {
            work.Warn($"{driver.Name} cannot hold {own}, so {file.Path} is reprojected to EPSG:4326.");
        }
    }

    private void WriteFeature(nint layer, Feature feature)
    {
        nint definition = OGR_L_GetLayerDefn(layer);
        using var handle = OGR_F_Create(definition);
        foreach (var (index, name) in table.Fields.Index())
        {
            if (OGR_FD_GetFieldIndex(definition, name) is not (>= 0 and var field))
            {
                Check(driver.Name is "DXF" or "DGN");
            }
            else if (index < feature.Numbers.Length)
            {
                OGR_F_SetFieldDouble(handle, field, feature.Numbers[index]);
            }
            else
            {
                string text = table.TextsOf(feature)[index - feature.Numbers.Length];
                OGR_F_SetFieldString(handle, field, driver.Name == "CSV" ? CsvText.Guarded(text) : text);
            }
        }

        byte[] wkb = feature.Geometry.AsBinary();
        Check(OGR_G_CreateFromWkb(wkb, 0, out nint geometry, wkb.Length) == 0 && OGR_F_SetGeometryDirectly(handle, geometry) == 0
            && OGR_L_CreateFeature(layer, handle) == 0);
    }
}
