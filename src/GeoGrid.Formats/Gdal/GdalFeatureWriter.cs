using GeoGrid.Gdal;
using static GeoGrid.Gdal.GdalApi;

namespace GeoGrid.Formats;

internal sealed class GdalFeatureWriter(FeatureTable table, OutputFile file, GdalDriver driver, GdalScope scope, Work work)
{
    private const int MultiLineString = 5, MultiPolygon = 6, Real = 2, Text = 4;
    private const uint UpdateVector = 1 | 4 | 0x40;

    /// <summary>These hold many layers, and keep the others.</summary>
    private bool IsDatabase => driver.Name is "GPKG" or "SQLite" or "OpenFileGDB";

    public static void Write(FeatureTable table, string? format, OutputFile file, Work work)
    {
        using var scope = GdalScope.Open($"Writing {file.Path}{(format is null ? "" : $" as {format}")}", work: work);
        var writer = new GdalFeatureWriter(table, file, GdalDriver.ForWriting(file.Path, format, raster: false), scope, work);
        file.Write(work, writer.Write, updates: writer.IsDatabase);
    }

    private void Check(bool succeeded) => scope.Check(succeeded, OutputErrors.WriteFailed, $"{file.Path} could not be written as {driver.Name}, and is as it was", "Check the names and the free space.");

    private void Write(string path)
    {
        using (var dataset = IsDatabase && Path.Exists(file.Path) ? OpenCopy(path) : GDALCreate(driver.Handle, path, 0, 0, 0, 0, 0))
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

    /// <summary>The layer goes into a copy, so that a failure cannot harm the others.</summary>
    private DatasetHandle OpenCopy(string path)
    {
        if (((string[])["-wal", "-journal"]).Any(journal => File.Exists(file.Path + journal)))
        {
            throw OutputErrors.WriteFailed.Error($"{file.Path} is open in another program, or was not closed properly: it has a journal file beside it. Open and close it there first.");
        }

        foreach (string part in Directory.Exists(file.Path) ? Directory.GetFiles(file.Path) : [file.Path])
        {
            string copy = part == file.Path ? path : Path.Combine(Directory.CreateDirectory(path).FullName, Path.GetFileName(part));
            File.Copy(part, copy);
            new FileInfo(copy).IsReadOnly = false;
        }

        var dataset = GDALOpenEx(path, UpdateVector, 0, 0, 0);
        if (file.NoClobber && !dataset.IsInvalid && GDALDatasetGetLayerByName(dataset, table.LayerName) != 0)
        {
            dataset.Dispose();
            throw OutputErrors.FileExists.Error($"{file.Path} has a layer '{table.LayerName}'. Choose another -LayerName, or leave out -NoClobber to replace it.");
        }

        return dataset;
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
        Check(existing < 0 || !IsDatabase || GDALDatasetDeleteLayer(dataset, existing) == 0);
        using var crs = table.Crs is null ? null : GdalCrs.Open(table.Crs, scope);
        nint layer = GDALDatasetCreateLayer(dataset, table.LayerName, crs?.DangerousGetHandle() ?? 0, table.HasPolygons ? MultiPolygon : MultiLineString, options);
        Check(layer != 0);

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
                OGR_F_SetFieldString(handle, field, feature.Name);
            }
        }

        byte[] wkb = feature.Geometry.AsBinary();
        Check(OGR_G_CreateFromWkb(wkb, 0, out nint geometry, wkb.Length) == 0 && OGR_F_SetGeometryDirectly(handle, geometry) == 0 && OGR_L_CreateFeature(layer, handle) == 0);
    }
}
