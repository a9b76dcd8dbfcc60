using NetTopologySuite.Geometries;

namespace GeoGrid.Formats;

/// <param name="Source">Tells which grid it came from.</param>
internal sealed record Feature(Geometry Geometry, double[] Numbers, string Name, Crs? Crs, object Source);

/// <param name="LayerName">Null for the default.</param>
/// <param name="NameField">Null to have one, called name, only when there are several grids.</param>
internal sealed record VectorOptions(string? LayerName = null, string? NameField = null, Crs? TargetCrs = null);

/// <summary>Contours as every vector format takes them: one layer in one CRS, with number fields and perhaps a text field.</summary>
internal sealed record FeatureTable(
    string LayerName, bool IsLayerNamed, bool HasPolygons, Crs? Crs, string[] NumberFields, string? NameField, Feature[] Features)
{
    public IEnumerable<string> Fields => NameField is null ? NumberFields : NumberFields.Append(NameField);

    public static FeatureTable Of(IEnumerable<Isoband> bands, string lowerField, string upperField, VectorOptions options, Work work) =>
        Of([.. bands.Select(band => new Feature(band.Geometry, [band.Lower, band.Upper], band.Name, band.Crs, band.Source))], "bands", [lowerField, upperField],
            options, work);

    public static FeatureTable Of(IEnumerable<Isoline> lines, string levelField, VectorOptions options, Work work) =>
        Of([.. lines.Select(line => new Feature(line.Geometry, [line.Level], line.Name, line.Crs, line.Source))], "lines", [levelField], options, work);

    /// <summary>For contours with no CRS, on their way into a format that has no way to say so.</summary>
    public static void WarnOfAssumedWgs84(string format, OutputFile file, Work work) => work.Warn(
        $"The contours for {file.Path} have no CRS, and programs take {format} to be longitude and latitude in WGS 84. Give -Crs when importing, or write a Shapefile.");

    private static FeatureTable Of(Feature[] features, string kind, string[] fields, VectorOptions options, Work work)
    {
        var grids = features.GroupBy(feature => feature.Source).Select(grid => grid.ToArray()).ToArray();
        var crs = options.TargetCrs ?? features[0].Crs;
        HashSet<string> names = [];
        List<Feature> placed = [];
        foreach (var grid in grids)
        {
            string name = Enumerable.Range(1, grids.Length).Select(count => count == 1 ? grid[0].Name : $"{grid[0].Name} ({count})").First(names.Add);
            placed.AddRange(InCrs(grid, crs, options.TargetCrs is not null, work).Select(feature => feature with { Name = name }));
        }

        var table = new FeatureTable(options.LayerName ?? kind, options.LayerName is not null, kind == "bands", crs, fields,
            options.NameField ?? (grids.Length > 1 ? "name" : null), [.. placed]);
        Require.NoConflict(table.Fields.Distinct(StringComparer.OrdinalIgnoreCase).Count() < table.Fields.Count(),
            $"The fields {Listed(table.Fields)} must have different names.");
        return table;
    }

    private static IEnumerable<Feature> InCrs(Feature[] grid, Crs? crs, bool mayReproject, Work work)
    {
        var (own, name) = (grid[0].Crs, grid[0].Name);
        if (Crs.AreSame(own, crs))
        {
            return grid;
        }

        var moved = mayReproject
            ? Reprojection.Apply(grid.Select(feature => feature.Geometry), Reprojection.RequireSource(own, name), crs!, $"the contours of {name}", work)
            : throw Errors.CrsMismatch.Error(
                $"{name} is in {own?.ToString() ?? "no CRS"} and the contours before it in {crs?.ToString() ?? "none"}, but a layer has one. Add -TargetCrs, or write separate files.");
        if (moved.Any(geometry => { work.ThrowIfCancelled(); return !geometry.IsValid; }))
        {
            work.Warn($"Reprojection has made some contours of {name} cross themselves. For valid ones, grid the points in {crs} by importing them with -TargetCrs.");
        }

        return grid.Zip(moved, (feature, geometry) => feature with { Geometry = geometry });
    }
}
