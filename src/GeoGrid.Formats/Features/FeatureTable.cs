using NetTopologySuite.Geometries;

namespace GeoGrid.Formats;

/// <param name="Numbers">Its level, or its lower and upper one.</param>
/// <param name="Source">Tells which grid it came from.</param>
internal sealed record Feature(Geometry Geometry, double[] Numbers, string Name, Crs? Crs, object Source);

/// <param name="LayerName">Null for the default.</param>
/// <param name="NameField">Null to have one, called name, only when there are several grids.</param>
internal sealed record VectorOptions(string? LayerName = null, string? NameField = null, CrsTarget? TargetCrs = null)
{
    /// <summary>The decimals of coordinates, or null for all.</summary>
    public int? Precision { get; init; }

    /// <summary>The colour, as 0xRRGGBB, at a place from 0 to 1 along the colour map.</summary>
    public Func<double, int> Palette { get; init; } = share => 0x010101 * (int)(share * 240);

    /// <summary>Whether the user asked for colours, and does not just get them.</summary>
    public bool IsColored { get; init; }
}

/// <summary>Contours as every vector format takes them: one layer, with number fields and perhaps a text field.</summary>
internal sealed record FeatureTable(string LayerName, bool HasPolygons, string[] NumberFields, string? NameField, Feature[] Features, VectorOptions Options)
{
    /// <summary>That of all features, once <see cref="FeaturePlacing"/> has seen to them.</summary>
    public Crs? Crs { get; init; }

    public IEnumerable<string> Fields => NameField is null ? NumberFields : NumberFields.Append(NameField);

    public static FeatureTable Of(IEnumerable<Isoband> bands, string lowerField, string upperField, VectorOptions options) =>
        Of(bands.Select(band => new Feature(band.Geometry, [band.Lower, band.Upper], band.Name, band.Crs, band.Source)), "bands", [lowerField, upperField], options);

    public static FeatureTable Of(IEnumerable<Isoline> lines, string levelField, VectorOptions options) =>
        Of(lines.Select(line => new Feature(line.Geometry, [line.Level], line.Name, line.Crs, line.Source)), "lines", [levelField], options);

    /// <summary>For contours with no CRS, on their way into a format that has no way to say so.</summary>
    public static void WarnOfAssumedWgs84(string format, OutputFile file, Work work) => work.Warn(
        $"The contours for {file.Path} have no CRS, and programs take {format} to be longitude and latitude in WGS 84. Give -Crs when importing, or write a Shapefile.");

    /// <summary>For each feature. The levels are equal steps along the colour map, as in a picture.</summary>
    public int[] Colors()
    {
        double[] levels = [.. Features.SelectMany(feature => feature.Numbers).Distinct().Order()];
        int last = levels.Length - (HasPolygons ? 2 : 1);
        double Share(Feature feature) => last > 0 ? Math.Min(Array.BinarySearch(levels, feature.Numbers[0]), last) / (double)last : 0.5;
        return Array.ConvertAll(Features, feature => Options.Palette(Share(feature)));
    }

    private static FeatureTable Of(IEnumerable<Feature> features, string kind, string[] fields, VectorOptions options)
    {
        var grids = features.GroupBy(feature => feature.Source).ToArray();
        HashSet<string> names = [];
        List<Feature> named = [];
        foreach (var grid in grids)
        {
            string own = grid.First().Name;
            string name = Enumerable.Range(1, grids.Length).Select(count => count == 1 ? own : $"{own} ({count})").First(names.Add);
            named.AddRange(grid.Select(feature => feature with { Name = name }));
        }

        string? nameField = options.NameField ?? (grids.Length > 1 ? "name" : null);
        var table = new FeatureTable(options.LayerName ?? kind, kind == "bands", fields, nameField, [.. named], options);
        Require.NoConflict(table.Fields.Distinct(StringComparer.OrdinalIgnoreCase).Count() < table.Fields.Count(),
            $"The fields {Listed(table.Fields)} must have different names.");
        return table;
    }
}
