using NetTopologySuite.Geometries;

namespace GeoGrid.Formats;

/// <param name="Numbers">Its value or level, or its lower and upper level.</param>
/// <param name="Source">Tells which grid or layer it came from.</param>
internal sealed record Feature(Geometry Geometry, double[] Numbers, string Name, Crs? Crs, object Source, string? Label = null);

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

/// <summary>Contours or points as every vector format takes them: one layer, with number fields and perhaps text fields.</summary>
internal sealed record FeatureTable(string LayerName, Dimension Kind, string[] NumberFields, string? NameField, Feature[] Features, VectorOptions Options)
{
    /// <summary>That of all features, once <see cref="FeaturePlacing"/> has seen to them.</summary>
    public Crs? Crs { get; init; }

    public string? LabelField { get; init; }

    public bool HasPolygons => Kind == Dimension.Surface;

    /// <summary>What messages call its features.</summary>
    public string Noun => Kind == Dimension.Point ? "points" : "contours";

    public IEnumerable<string> TextFields => ((string?[])[LabelField, NameField]).OfType<string>();

    public IEnumerable<string> Fields => NumberFields.Concat(TextFields);

    public static FeatureTable Of(IEnumerable<Isoband> bands, string lowerField, string upperField, VectorOptions options) =>
        Of(bands.Select(band => new Feature(band.Geometry, [band.Lower, band.Upper], band.Name, band.Crs, band.Source)), "bands", Dimension.Surface, [lowerField, upperField], options);

    public static FeatureTable Of(IEnumerable<Isoline> lines, string levelField, VectorOptions options) =>
        Of(lines.Select(line => new Feature(line.Geometry, [line.Level], line.Name, line.Crs, line.Source)), "lines", Dimension.Curve, [levelField], options);

    /// <summary>The values keep the name of their field, if all have one name and it stands for nothing else.</summary>
    public static FeatureTable Of(IReadOnlyList<PointLayer> layers, VectorOptions options)
    {
        string own = layers[0].ValueField;
        bool isFree = own.Length > 0 && !((string?[])["X", "Y", "Label", "name", options.NameField]).Contains(own, StringComparer.OrdinalIgnoreCase);
        var points = layers.SelectMany((layer, index) => Enumerable.Range(0, layer.Count)
            .Select(i => new Feature(new Point(layer.X[i], layer.Y[i]), [layer.Values[i]], layer.Name, layer.Crs, index, layer.Labels?[i])));
        string field = isFree && layers.All(layer => layer.ValueField == own) ? own : "Value";
        return Of(points, "points", Dimension.Point, [field], options, layers.Any(layer => layer.Labels is not null) ? "Label" : null);
    }

    /// <summary>One for each of the <see cref="TextFields"/>.</summary>
    public string[] TextsOf(Feature feature) => (LabelField, NameField) switch
    {
        (null, null) => [],
        (null, _) => [feature.Name],
        (_, null) => [feature.Label ?? ""],
        _ => [feature.Label ?? "", feature.Name],
    };

    /// <summary>For features with no CRS, on their way into a format that has no way to say so.</summary>
    public void WarnOfAssumedWgs84(string format, OutputFile file, Work work) => work.Warn(
        $"The {Noun} for {file.Path} have no CRS, and programs take {format} to be longitude and latitude in WGS 84. Give -Crs when importing, or write a Shapefile.");

    /// <summary>For each feature. The levels are equal steps along the colour map, as in a picture.</summary>
    public int[] Colors()
    {
        double[] levels = [.. Features.SelectMany(feature => feature.Numbers).Distinct().Order()];
        int last = levels.Length - (HasPolygons ? 2 : 1);
        double Share(Feature feature) => last > 0 ? Math.Min(Array.BinarySearch(levels, feature.Numbers[0]), last) / (double)last : 0.5;
        int[] shades = [.. Enumerable.Range(0, 256).Select(shade => Options.Palette(shade / 255.0))];
        return Array.ConvertAll(Features, feature => shades[(int)Math.Round(255 * Share(feature))]);
    }

    private static FeatureTable Of(IEnumerable<Feature> features, string usualName, Dimension kind, string[] fields, VectorOptions options, string? labelField = null)
    {
        var grids = features.GroupBy(feature => feature.Source).ToArray();
        HashSet<string> names = [];
        List<Feature> named = [];
        foreach (var grid in grids)
        {
            string own = grid.First().Name;
            string name = Enumerable.Range(1, grids.Length).Select(count => count == 1 ? own : $"{own} ({count})").First(names.Add);
            named.AddRange(name == own ? grid : grid.Select(feature => feature with { Name = name }));
        }

        string? nameField = options.NameField ?? (grids.Length > 1 ? "name" : null);
        var table = new FeatureTable(options.LayerName ?? usualName, kind, fields, nameField, [.. named], options) { LabelField = labelField };
        Require.NoConflict(table.Fields.Distinct(StringComparer.OrdinalIgnoreCase).Count() < table.Fields.Count(),
            $"The fields {Listed(table.Fields)} must have different names.");
        return table;
    }
}
