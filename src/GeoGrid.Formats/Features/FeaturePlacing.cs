using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace GeoGrid.Formats;

/// <summary>Gives a table's features the coordinates that they are written with: all in one CRS, and rounded as asked.</summary>
internal static class FeaturePlacing
{
    public static FeatureTable Apply(FeatureTable table, Work work) => Rounded(InOneCrs(table, table.Options.TargetCrs, work), work);

    /// <summary>For a format that holds only longitudes from -180 to 180 and latitudes, in WGS 84.</summary>
    public static FeatureTable ApplyInWgs84(FeatureTable table, string format, OutputFile file, Work work)
    {
        if (table.Options.TargetCrs is { } asked && asked.Given?.IsSameAs(Crs.Wgs84) != true)
        {
            work.Warn($"{format} cannot hold {asked.Given?.ToString() ?? "a local CRS"}, so {file.Path} is reprojected to EPSG:4326.");
        }

        if (table.Features.Where(feature => feature.Crs is null).ToArray() is [var first, ..] unplaced)
        {
            if (!unplaced.All(feature => new Envelope(-360, 360, -90, 90).Covers(feature.Geometry.EnvelopeInternal)))
            {
                throw Reprojection.CrsMissing.Error(
                    $"{format} holds longitude and latitude, but the {table.Noun} of {first.Name} have no CRS and are not in degrees. Give -Crs when importing, or write a Shapefile.");
            }

            table.WarnOfAssumedWgs84(format, file, work);
        }

        Feature Labelled(Feature feature) => feature with { Crs = feature.Crs ?? Crs.Wgs84 };
        Feature Cut(Feature feature) => feature with { Geometry = DateLine.Cut(feature.Geometry, mayJump: false) };
        var placed = InOneCrs(table with { Features = Array.ConvertAll(table.Features, Labelled) }, Crs.Wgs84, work);
        return Rounded(placed with { Features = Array.ConvertAll(placed.Features, Cut) }, work);
    }

    private static FeatureTable InOneCrs(FeatureTable table, CrsTarget? target, Work work)
    {
        var grids = GridsOf(table);
        var first = grids[0][0];
        var crs = target is null
            ? first.Crs
            : target.For(() => new VertexList([.. grids[0].Select(feature => feature.Geometry)]).Read(), Reprojection.RequireSource(first.Crs, first.Name), first.Name, work);
        return table with { Crs = crs, Features = [.. grids.SelectMany(grid => InCrs(grid, crs, mayReproject: target is not null, table.Noun, work))] };
    }

    private static Feature[][] GridsOf(FeatureTable table) => [.. table.Features.GroupBy(feature => feature.Source).Select(grid => grid.ToArray())];

    private static IEnumerable<Feature> InCrs(Feature[] grid, Crs? crs, bool mayReproject, string noun, Work work)
    {
        var (own, name) = (grid[0].Crs, grid[0].Name);
        if (Crs.AreSame(own, crs))
        {
            return grid;
        }

        if (!mayReproject)
        {
            throw Errors.CrsMismatch.Error(
                $"{name} is in {own?.ToString() ?? "no CRS"} and the {noun} before it in {crs?.ToString() ?? "none"}, but a layer has one. Add -TargetCrs, or write separate files.");
        }

        var moved = Reprojection.Apply(grid.Select(feature => feature.Geometry), Reprojection.RequireSource(own, name), crs!, $"the {noun} of {name}", work);
        bool areValid = true;
        work.For("Checking", moved.Length, i =>
        {
            moved[i] = crs!.IsInDegrees ? DateLine.Cut(moved[i], mayJump: true) : moved[i];
            if (!moved[i].IsValid)
            {
                (moved[i], areValid) = (Mended(moved[i]), false);
            }
        });
        if (!areValid)
        {
            work.Warn($"Reprojection has made some contours of {name} cross themselves, and those are mended, which may leave slivers between them. " +
                $"To avoid that, grid the points in {crs} by importing them with -TargetCrs.");
        }

        return grid.Zip(moved, (feature, geometry) => feature with { Geometry = geometry });
    }

    private static Geometry Mended(Geometry contour) => GeometryFixer.Fix(contour, isKeepMulti: true);

    private static FeatureTable Rounded(FeatureTable table, Work work)
    {
        if (table.Options.Precision is not { } decimals)
        {
            return table;
        }

        IEnumerable<Feature> Round(Feature[] grid) => grid.Zip(
            ContourRounding.Apply([.. grid.Select(feature => feature.Geometry)], decimals, work), (feature, rounded) => feature with { Geometry = rounded });
        Feature[] kept = [.. GridsOf(table).SelectMany(Round).Where(feature => !feature.Geometry.IsEmpty)];
        string unit = table.Crs is { IsGeographic: true } ? " Decimals are of degrees, where 5 is about a metre." : "";
        if (kept.Length == 0)
        {
            throw Errors.InvalidOption.Error($"-Precision {decimals} leaves nothing of the contours. Give more decimals.{unit}");
        }

        if (kept.Length < table.Features.Length)
        {
            work.Warn($"-Precision {decimals} leaves nothing of {table.Features.Length - kept.Length} of the {table.Features.Length} contours. To keep them, give more decimals.{unit}");
        }

        return table with { Features = kept };
    }
}
