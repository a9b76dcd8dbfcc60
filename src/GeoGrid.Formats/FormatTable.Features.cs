using NetTopologySuite.Geometries;

namespace GeoGrid.Formats;

// Points, masks and contours.
internal static partial class FormatTable
{
    private static readonly FeatureReader LasReader = new([".las", ".laz"], Takes.Lidar, (file, options, work) => new LasSource(file, options, work));

    private static readonly FeatureReader[] FeatureReaders =
    [
        new([".csv", ".tsv", ".tab", ".psv", ".txt", ".xyz", ".dat", ".rdb"], Takes.Delimiter | Takes.Encoding, TextTable.Open),
        new([".xlsx", ".xlsm", ".xlsb", ".xls"], Takes.Layer, SheetRows.Open, SheetRows.SheetsOf),
        new([".shp"], Takes.Encoding, (file, options, work) => new ShapefileSource(file, options, work)),
        new([".geojson", ".json", ".geojsonl", ".geojsons", ".ndjson", ".jsonl"], Takes.Layer | Takes.Encoding,
            (file, options, work) => new GeoJsonSource(file, options, work)),

        // Lambdas keep SQLite from loading before a GeoPackage is met.
        new([".gpkg"], Takes.Layer, (file, options, _) => GeoPackageSource.Open(file, options), (file, _) => GeoPackageSource.LayersOf(file)),
        LasReader,
    ];

    private static readonly FeatureWriter[] FeatureWriters =
    [
        new(["ESRI Shapefile", "Shapefile"], [".shp"], ShapefileWriter.Write),
        new(["GeoJSON"], [".geojson", ".json"], GeoJsonWriter.Write) { HasColors = true },
        new(["GPKG", "GeoPackage"], [".gpkg"], (table, file, work) => GeoPackageWriter.Write(table, file, work)),
        new(["KML", "KMZ", "LIBKML"], [".kml", ".kmz"], KmlWriter.Write) { HasColors = true, IsAlwaysWgs84 = true },
        new(["CSV"], [".csv"], CsvPointWriter.Write) { HoldsOnlyPoints = true },
    ];

    [Flags]
    private enum Takes
    {
        Layer = 1,
        Delimiter = 2,
        Encoding = 4,
        Lidar = 8,
    }

    public static T WithFeatures<T>(InputFile file, SourceOptions options, Work work, Func<FeatureSource, T> use)
    {
        if (options.Sql is null && FeatureMembers(file) is { Count: > 0 } members)
        {
            // In a lone GeoPackage, a layer is one of its own.
            bool isLayered = members is [{ Extension: ".gpkg" }];
            var member = members[isLayered ? 0 : Layers.Choose(file.Label, [.. members.Select(member => member.Layer)], options.Layer)];
            return ZipMembers.With(file, member, work, inner => WithFeatures(inner, isLayered ? options : options with { Layer = null }, work, use));
        }

        var reader = options.Sql is null ? ReaderFor(file, options) : null;
        return BuiltInOrGdal<FeatureSource, T>(
            file,
            options.Sql is null ? $"Reading {file.Label}, which is not in a built-in format," : "-Sql",
            reader is null ? null : () => reader.Open(file, Applicable(file, options, reader.Takes), work),
            purpose => new GdalFeatureSource(file, Applicable(file, options, Takes.Layer), purpose, work),
            use);
    }

    public static IReadOnlyList<string> LayersOf(InputFile file, Work work)
    {
        if (FeatureMembers(file) is { Count: > 0 } members)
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

    public static void Write(FeatureTable table, string? format, OutputFile file, Work work)
    {
        var writer = Array.Find(FeatureWriters, writer => writer.Suits(file, format) && (table.Kind == Dimension.Point || !writer.HoldsOnlyPoints));
        Require.NoConflict(table.Options.IsColored && writer is not { HasColors: true },
            $"Only GeoJSON, KML and KMZ hold colours, so -ColorMap cannot apply to {file.Path}. Leave it out.");
        if (writer is null)
        {
            GdalFeatureWriter.Write(FeaturePlacing.Apply(table, work), format, file, work);
            return;
        }

        writer.Write(writer.IsAlwaysWgs84 ? FeaturePlacing.ApplyInWgs84(table, writer.Names[0], file, work) : FeaturePlacing.Apply(table, work), file, work);
    }

    /// <summary>Shapefiles hide the notes beside them, and any other built-in format hides a GeoPackage.</summary>
    private static List<ZipMember> FeatureMembers(InputFile file) => ZipMembers.List(file, extension => extension switch
    {
        ".shp" => 0,
        ".gpkg" => 2,
        ".las" or ".laz" => 3,
        _ => FeatureReaders.Any(reader => reader.Extensions.Contains(extension)) ? 1 : null,
    });

    /// <summary>A -Delimiter says that a file is a text table, whatever it is called. MapInfo also calls its files .tab.</summary>
    private static FeatureReader? ReaderFor(InputFile file, SourceOptions options) => file.Extension == ".tab" && file.Sibling(".map") is not null ? null
        : LasHeader.Recognizes(file) ? LasReader
        : Array.Find(FeatureReaders, reader => reader.Extensions.Contains(file.Extension))
            ?? (options.Delimiter is not null && File.Exists(file.Path) ? FeatureReaders[0] : null);

    private static SourceOptions Applicable(InputFile file, SourceOptions options, Takes takes)
    {
        string? unused = options.Delimiter is not null && !takes.HasFlag(Takes.Delimiter) ? "Delimiter"
            : options.Encoding is not null && !takes.HasFlag(Takes.Encoding) ? "Encoding"
            : options.Classes.Count + options.Returns.Count > 0 && !takes.HasFlag(Takes.Lidar) ? (options.Classes.Count > 0 ? "Class" : "Return")
            : options.Layer is not null && !takes.HasFlag(Takes.Layer) && !options.Layer.Equals(file.Stem, StringComparison.OrdinalIgnoreCase) ? "Layer"
            : null;
        Require.NoConflict(unused is not null, $"-{unused} cannot apply to {file.Label}{(options.Sql is null ? "" : " with -Sql")}. Leave it out.");
        return options;
    }

    private sealed record FeatureReader(string[] Extensions, Takes Takes, Func<InputFile, SourceOptions, Work, FeatureSource> Open,
        Func<InputFile, Work, IReadOnlyList<string>>? Layers = null);

    private sealed record FeatureWriter(string[] Names, string[] Extensions, Action<FeatureTable, OutputFile, Work> Write) : Writer(Names, Extensions)
    {
        public bool HasColors { get; init; }

        public bool IsAlwaysWgs84 { get; init; }

        public bool HoldsOnlyPoints { get; init; }
    }
}
