using GeoGrid.Gdal;

namespace GeoGrid.Formats;

/// <summary>The one place that picks a format. What has no line here goes to GDAL.</summary>
internal static class FormatTable
{
    private static readonly FeatureReader[] FeatureReaders =
    [
        new([".csv", ".tsv", ".tab", ".psv", ".txt", ".xyz", ".dat", ".rdb"], Takes.Delimiter | Takes.Encoding, TextTable.Open),
        new([".xlsx", ".xlsm", ".xlsb", ".xls"], Takes.Layer, SheetRows.Open, SheetRows.SheetsOf),
        new([".shp"], Takes.Encoding, (file, options, work) => new ShapefileSource(file, options, work)),
        new([".geojson", ".json", ".geojsonl", ".geojsons", ".ndjson", ".jsonl"], Takes.Layer | Takes.Encoding,
            (file, options, work) => new GeoJsonSource(file, options, work)),
    ];

    private static readonly Writer<Action<FeatureTable, OutputFile, Work>>[] FeatureWriters =
    [
        new(["ESRI Shapefile", "Shapefile"], [".shp"], ShapefileWriter.Write),
        new(["GeoJSON"], [".geojson", ".json"], GeoJsonWriter.Write),
    ];

    private static readonly Writer<Action<IReadOnlyList<Grid>, RasterOptions, OutputFile, Work>>[] RasterWriters =
    [
        new(["GTiff", "GeoTIFF"], [".tif", ".tiff"], GeoTiffWriter.Write),
    ];

    [Flags]
    private enum Takes
    {
        Layer = 1,
        Delimiter = 2,
        Encoding = 4,
    }

    public static bool ReadsFeatures(string extension) => FeatureReaders.Any(reader => reader.Extensions.Contains(extension));

    public static T WithFeatures<T>(InputFile file, SourceOptions options, Work work, Func<FeatureSource, T> use)
    {
        if (options.Sql is null && file.Extension == ".zip" && ZipMembers.List(file) is { Count: > 0 } members)
        {
            string member = members[Layers.Choose(file.Label, [.. members.Select(member => member.Layer)], options.Layer)].Path;
            return ZipMembers.With(file, member, work, inner => WithFeatures(inner, options with { Layer = null }, work, use));
        }

        var reader = options.Sql is null ? ReaderFor(file, options) : null;
        return BuiltInOrGdal<FeatureSource, T>(
            file,
            options.Sql is null ? $"Reading {file.Label}, which is not in a built-in format," : "-Sql",
            reader is null ? null : () => reader.Open(file, Applicable(file, options, reader.Takes), work),
            purpose => new GdalFeatureSource(file, Applicable(file, options, Takes.Layer), purpose, work),
            use);
    }

    public static T WithRaster<T>(InputFile file, Work work, Func<RasterSource, T> use) => BuiltInOrGdal<RasterSource, T>(
        file,
        $"Reading {file.Label}, which is not a TIFF,",
        !File.Exists(file.Path) ? null : TiffDirectory.IsTiff(file) ? () => new GeoTiffSource(file)
            : file.Extension is ".tif" or ".tiff" ? throw file.Corrupt("it does not start as a TIFF does") : null,
        purpose => new GdalRasterSource(file, purpose, work),
        use);

    public static IReadOnlyList<string> LayersOf(InputFile file, Work work)
    {
        if (file.Extension == ".zip" && ZipMembers.List(file) is { Count: > 0 } members)
        {
            return [.. members.Select(member => member.Layer)];
        }

        if (ReaderFor(file, new()) is { } reader)
        {
            return reader.Layers?.Invoke(file, work) ?? [];
        }

        using var input = new GdalInput(file, raster: false, $"Listing the layers of {file.Label}", work);
        return GdalFeatureSource.LayersOf(input.Dataset);
    }

    public static void Write(FeatureTable table, string? format, OutputFile file, Work work) =>
        (Pick(FeatureWriters, file, format) ?? ((_, _, _) => GdalFeatureWriter.Write(table, format, file, work)))(table, file, work);

    /// <summary>Creation options are GDAL's, so they bring it in for a GeoTIFF too.</summary>
    public static void Write(IReadOnlyList<Grid> bands, RasterOptions options, OutputFile file, Work work) =>
        ((options.CreationOptions.Count == 0 ? Pick(RasterWriters, file, options.Format) : null) ?? GdalRasterWriter.Write)(bands, options, file, work);

    /// <summary>The names that -Format takes on this machine.</summary>
    public static IEnumerable<string> WriterNames(bool raster)
    {
        var builtIn = raster ? RasterWriters.Select(writer => writer.Names[0]) : FeatureWriters.Select(writer => writer.Names[0]);
        using var scope = GdalLibrary.Find().Found ? GdalScope.Open("Listing formats") : null;
        return [.. builtIn.Union(scope is null ? [] : GdalDriver.Writers(raster).Select(driver => driver.Name).Order(StringComparer.OrdinalIgnoreCase))];
    }

    /// <summary>A -Delimiter says that a file is a text table, whatever it is called. MapInfo also calls its files .tab.</summary>
    private static FeatureReader? ReaderFor(InputFile file, SourceOptions options) => file.Extension == ".tab" && file.Sibling(".map") is not null ? null
        : Array.Find(FeatureReaders, reader => reader.Extensions.Contains(file.Extension))
            ?? (options.Delimiter is not null && File.Exists(file.Path) ? FeatureReaders[0] : null);

    private static SourceOptions Applicable(InputFile file, SourceOptions options, Takes takes)
    {
        string? unused = options.Delimiter is not null && !takes.HasFlag(Takes.Delimiter) ? "Delimiter"
            : options.Encoding is not null && !takes.HasFlag(Takes.Encoding) ? "Encoding"
            : options.Layer is not null && !takes.HasFlag(Takes.Layer) && !options.Layer.Equals(file.Stem, StringComparison.OrdinalIgnoreCase) ? "Layer"
            : null;
        Require.NoConflict(unused is not null, $"-{unused} cannot apply to {file.Label}{(options.Sql is null ? "" : " with -Sql")}. Leave it out.");
        return options;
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

    private static TWrite? Pick<TWrite>(Writer<TWrite>[] writers, OutputFile file, string? format)
        where TWrite : Delegate =>
        Array.Find(writers, writer => (format is null ? writer.Extensions : writer.Names)
            .Contains(format ?? Path.GetExtension(file.Path), StringComparer.OrdinalIgnoreCase))?.Write;

    private sealed record FeatureReader(string[] Extensions, Takes Takes, Func<InputFile, SourceOptions, Work, FeatureSource> Open,
        Func<InputFile, Work, IReadOnlyList<string>>? Layers = null);

    private sealed record Writer<TWrite>(string[] Names, string[] Extensions, TWrite Write);
}
