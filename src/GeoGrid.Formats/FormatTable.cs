using GeoGrid.Gdal;

namespace GeoGrid.Formats;

/// <summary>The one place that picks a format. What has no line here goes to GDAL.</summary>
internal static partial class FormatTable
{
    public static PointLayer[] ReadPoints(InputFile file, PointReadOptions options, Work work) => StoreFile.IsStore(file.Path)
        ? [ReadStore(file, options, work)]
        : WithFeatures(file, options, work, source => PointReader.Read(source, options, work));

    public static Grid ReadGrid(InputFile file, GridReadOptions options, Work work) =>
        WithRaster(file, options.Layer, work, source => GridReader.Read(source, options, work));

    /// <summary>Where a raster's cells lie, without reading them.</summary>
    public static GridFrame ReadFrame(InputFile file, Work work) => WithRaster(file, null, work, source => GridReader.FrameOf(source, null, work));

    /// <summary>The names that -Format takes on this machine.</summary>
    public static IEnumerable<string> WriterNames(bool raster)
    {
        var builtIn = raster ? RasterWriters.SelectMany(writer => writer.Names) : FeatureWriters.SelectMany(writer => writer.Names);
        using var scope = GdalLibrary.Find().Found ? GdalScope.Open("Listing formats") : null;
        return [.. builtIn.Union(scope is null ? [] : GdalDriver.Writers(raster).Select(driver => driver.Name).Order(StringComparer.OrdinalIgnoreCase))];
    }

    private static T BuiltInOrGdal<TSource, T>(InputFile file, string purpose, Func<TSource>? openBuiltIn, Func<string, TSource> openWithGdal,
        Func<TSource, T> use)
        where TSource : IDisposable
    {
        try
        {
            using var source = openBuiltIn is null ? openWithGdal(purpose) : openBuiltIn();
            return use(source);
        }
        catch (NeedsGdalException feature)
        {
            using var source = openWithGdal($"{file.Label} uses {feature.Message}, and reading that");
            return use(source);
        }
    }

    /// <param name="Names">For -Format. The first is that of GDAL's driver, if it has one.</param>
    private abstract record Writer(string[] Names, string[] Extensions)
    {
        public bool Suits(OutputFile file, string? format) =>
            (format is null ? Extensions : Names).Contains(format ?? Path.GetExtension(file.Path), StringComparer.OrdinalIgnoreCase);
    }
}
