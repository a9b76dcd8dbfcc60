namespace GeoGrid.Formats;

// Grids.
internal static partial class FormatTable
{
    /// <summary>These go by a file's first bytes.</summary>
    private static readonly RasterReader[] RasterReaders =
    [
        new(TiffDirectory.IsTiff, file => new GeoTiffSource(file)),
        new(SurferSource.Recognizes, file => new SurferSource(file)),
        new(AsciiGridSource.Recognizes, file => new AsciiGridSource(file)),
    ];

    private static readonly RasterWriter[] RasterWriters =
    [
        new(["GTiff", "GeoTIFF"], [".tif", ".tiff"], GeoTiffWriter.Write),
        new(["COG"], [], (bands, options, file, work) => GeoTiffWriter.Write(bands, options with { IsCloudOptimized = true }, file, work)),
        new(["AAIGrid", "ASCII"], [".asc"], AsciiGridWriter.Write),
        new(["GSAG", "Surfer"], [".grd"], SurferWriter.WriteText),
        new(["GSBG", "Surfer6"], [], SurferWriter.WriteVersion6),
        new(["GS7BG", "Surfer7"], [], SurferWriter.WriteVersion7),
        new(["XYZ"], [".xyz"], CellListWriter.WriteXyz),
        new(["CSV"], [".csv"], CellListWriter.WriteCsv),
    ];

    /// <param name="layer">Which raster of a .zip.</param>
    public static T WithRaster<T>(InputFile file, string? layer, Work work, Func<RasterSource, T> use)
    {
        if (RasterMembers(file) is { Count: > 0 } members)
        {
            var member = members[Layers.Choose(file.Label, [.. members.Select(member => member.Layer)], layer)];
            return ZipMembers.With(file, member, work, inner => WithRaster(inner, null, work, use));
        }

        Require.NoConflict(layer is not null, $"-Layer picks a raster in a .zip, so it cannot apply to {file.Label}. Leave it out, or use -Band.");
        var reader = RasterReaderFor(file);
        if (reader is null && file.Extension is ".tif" or ".tiff")
        {
            throw file.Corrupt("it does not start as a TIFF does");
        }

        if (reader is null && file.Extension is ".asc" or ".grd" && new FileInfo(file.Path).Length < 8)
        {
            throw file.Corrupt("it is empty, or nearly so");
        }

        return BuiltInOrGdal<RasterSource, T>(
            file,
            $"Reading {file.Label}, which is not a TIFF, an Esri ASCII grid or a Surfer grid,",
            reader is null ? null : () => reader.Open(file),
            purpose => new GdalRasterSource(file, purpose, work),
            use);
    }

    /// <summary>For a file that may hold a grid or features.</summary>
    public static bool IsRaster(InputFile file, Work work)
    {
        if (RasterReaderFor(file) is not null || RasterMembers(file).Count > 0 || file.Extension is ".tif" or ".tiff")
        {
            return true;
        }

        if (file.Extension != ".gpkg" && (ReaderFor(file, new()) is not null || FeatureMembers(file).Count > 0))
        {
            return false;
        }

        try
        {
            return LayersOf(file, work).Count == 0;
        }
        catch (GeoGridException unreadable) when (unreadable.Code == Errors.ReadFailed && file.Extension != ".gpkg")
        {
            return true;
        }
    }

    public static IEnumerable<string> RastersIn(InputFile file) => RasterMembers(file).Select(member => member.Layer);

    /// <summary>Creation options are GDAL's, so they bring it in for a built-in format too.</summary>
    public static void Write(IReadOnlyList<Grid> bands, RasterOptions options, OutputFile file, Work work)
    {
        var writer = Array.Find(RasterWriters, writer => writer.Suits(file, options.Format));
        if (writer is not null && options.CreationOptions.Count == 0)
        {
            writer.Write(bands, options, file, work);
        }
        else
        {
            GdalRasterWriter.Write(bands, options with { Format = options.Format is null ? null : writer?.Names[0] ?? options.Format }, file, work);
        }
    }

    private static RasterReader? RasterReaderFor(InputFile file) =>
        File.Exists(file.Path) ? Array.Find(RasterReaders, reader => reader.Recognizes(file)) : null;

    private static List<ZipMember> RasterMembers(InputFile file) =>
        ZipMembers.List(file, extension => extension is ".tif" or ".tiff" or ".asc" or ".grd" ? 0 : null);

    private sealed record RasterReader(Func<InputFile, bool> Recognizes, Func<InputFile, RasterSource> Open);

    private sealed record RasterWriter(string[] Names, string[] Extensions, Action<IReadOnlyList<Grid>, RasterOptions, OutputFile, Work> Write)
        : Writer(Names, Extensions);
}
