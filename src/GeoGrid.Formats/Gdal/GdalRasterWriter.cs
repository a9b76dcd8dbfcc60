using GeoGrid.Gdal;
using static GeoGrid.Gdal.GdalApi;

namespace GeoGrid.Formats;

/// <summary>Writes through a raster in memory, since some drivers can only copy one.</summary>
internal static unsafe class GdalRasterWriter
{
    public static void Write(IReadOnlyList<Grid> bands, RasterOptions options, OutputFile file, Work work)
    {
        using var scope = GdalScope.Open($"Writing {file.Path}{(options.Format is null ? "" : $" as {options.Format}")}", work: work);
        var driver = GdalDriver.ForWriting(file.Path, options.Format, raster: true);
        if (driver.Item("DMD_CREATIONDATATYPES").Split(' ', StringSplitOptions.RemoveEmptyEntries) is { Length: > 0 } types
            && !types.Contains($"{options.DataType}"))
        {
            throw Errors.InvalidOption.Error(
                $"{driver.Name} cannot hold {options.DataType}. Choose a -DataType from: {Listed(types.Intersect(Enum.GetNames<RasterDataType>()))}.");
        }

        scope.Check(GDALValidateCreationOptions(driver.Handle, [.. options.CreationOptions, null]) != 0, Errors.InvalidOption,
            $"-CreationOption does not suit {driver.Name}", "See the driver's page in GDAL's manual.");
        var encoder = new SampleEncoder(bands, options, file.Path);
        using var memory = InMemory(encoder, scope, work);
        string? Option(string name) =>
            options.CreationOptions.FirstOrDefault(option => option.StartsWith(name + "=", StringComparison.OrdinalIgnoreCase))?[(name.Length + 1)..];
        bool isPackage = driver.Name == "GPKG", appends = isPackage || Option("APPEND_SUBDATASET")?.ToUpperInvariant() is "YES" or "TRUE" or "ON";
        file.Write(
            work,
            path =>
            {
                bool updates = appends && File.Exists(file.Path);
                if (updates)
                {
                    LayeredFile.Copy(file, path);
                }

                string table = Option("RASTER_TABLE") ?? Path.GetFileNameWithoutExtension(path);
                if (updates && isPackage)
                {
                    GdalUpdate.DropRaster(file, path, table);
                    Check(true);
                }

                string?[] creation = [.. options.CreationOptions, .. updates && isPackage ? (string[])["APPEND_SUBDATASET=YES", $"RASTER_TABLE={table}"] : [],
                    null];
                using (var copy = GDALCreateCopy(driver.Handle, path, memory, 1, creation, GdalScope.Progress, 0))
                {
                    Check(!copy.IsInvalid);
                }

                // Many drivers write only as they close.
                Check(true);
                Staging.RequireRoomBeside(path);
                encoder.WarnOfRounding(work);
                scope.PassOnWarnings(file.Path);
                if (!updates)
                {
                    GdalRasterCheck.WarnOfChanges(bands, new(path, file.Path), driver.Name, work);
                }
            },
            WorldFile.SideFiles(file.Path).Concat(driver.Name is "AAIGrid" or "EHdr" or "SAGA" ? [Path.GetFileNameWithoutExtension(file.Path) + ".prj"] : []),
            updates: appends);

        void Check(bool succeeded) =>
            scope.Check(succeeded, OutputErrors.WriteFailed, $"{file.Path} could not be written as {driver.Name}", "Check the options and the free space.");
    }

    private static DatasetHandle InMemory(SampleEncoder encoder, GdalScope scope, Work work)
    {
        var first = encoder.Bands[0];
        int type = GDALGetDataTypeByName($"{encoder.Type}");
        var memory = GDALCreate(GDALGetDriverByName("MEM"), "", first.Columns, first.Rows, encoder.Bands.Count, type, 0);
        void Check(bool succeeded) => scope.Check(succeeded, Errors.OutOfMemory, $"GDAL could not take {first}", "Use Export-GeoTiff, or fewer cells.");
        try
        {
            Check(!memory.IsInvalid && GDALSetGeoTransform(memory, [first.Extent.XMin, first.CellWidth, 0, first.Extent.YMax, 0, -first.CellHeight]) == 0);
            using var crs = first.Crs is null ? null : GdalCrs.Open(first.Crs, scope);
            Check(crs is null || GDALSetSpatialRef(memory, crs) == 0);
            byte[] samples = new byte[first.Columns * encoder.Bytes];
            foreach (var (index, grid) in encoder.Bands.Index())
            {
                nint band = GDALGetRasterBand(memory, index + 1);
                GDALSetDescription(band, grid.Name);
                Check(encoder.NoData is not { } noData || GDALSetRasterNoDataValue(band, noData) == 0);
                for (int row = 0; row < grid.Rows; row++)
                {
                    work.Report("Writing", (double)row / grid.Rows);
                    encoder.Encode(grid, row * grid.Columns, grid.Columns, samples);
                    fixed (byte* start = samples)
                    {
                        Check(GDALRasterIO(band, 1, 0, row, grid.Columns, 1, start, grid.Columns, 1, type, 0, 0) == 0);
                    }
                }
            }

            return memory;
        }
        catch
        {
            memory.Dispose();
            throw;
        }
    }
}
