using System.Collections;
using System.Management.Automation;
using GeoGrid.Formats;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace GeoGrid.PowerShell;

/// <summary>Shapes that were given as objects: geometries, WKT, contours, or lists of those in one CRS. An extent may be a grid's or a layer's too.</summary>
internal sealed class OutlineArgument(string parameter)
{
    private bool IsExtent => parameter == "Extent";

    /// <summary>Null unless the value names a file.</summary>
    public static InputFile? FileOf(object? given, SessionState session, string parameter) => Arguments.Unwrap(given) is var value
        && (value is FileSystemInfo or PathInfo || (value is string text && !WktText.IsWkt(text))) ? session.ResolveOne(value, parameter) : null;

    public static Outline Of(object value, string parameter)
    {
        try
        {
            return new OutlineArgument(parameter).Of(value, depth: 0);
        }
        catch (Exception cause) when (cause is not (GeoGridException or OutOfMemoryException))
        {
            throw Errors.InvalidOption.Error($"-{parameter} is not a sound shape: {cause.Message}", cause);
        }
    }

    /// <summary>Lines or polygons from a file or objects. Null if none are given.</summary>
    public static Outline? LinesOf(object? given, string? layer, SessionState session, string parameter, Work work)
    {
        var file = FileOf(given, session, parameter);
        Require.NoConflict(layer is not null && file is null, $"-{parameter}Layer picks a layer of the file in -{parameter}. Give such a file, or leave it out.");
        if (given is null)
        {
            return null;
        }

        var lines = file is null ? Of(given, parameter) : OutlineReader.ReadLines(file, layer, parameter, work);
        return lines.Shapes.Length is > 0 and < 1e100
            ? lines
            : throw Errors.InvalidOption.Error($"-{parameter} {(file is null ? "" : $"{file.Label} ")}has no lines or polygons. Give a file of them, or geometries, WKT or contours.");
    }

    /// <summary>The same, for a parameter that needs an area.</summary>
    public static Outline? PolygonsOf(object? given, string? layer, SessionState session, string parameter, Work work) =>
        LinesOf(given, layer, session, parameter, work) is var shapes && (shapes is null || shapes.Shapes.Dimension == Dimension.Surface)
            ? shapes
            : throw OutlineReader.NoPolygons.Error($"-{parameter} has lines, but no polygons. Give a file of polygons, or geometries, WKT or isobands.");

    /// <summary>Each item is a zone. A band is named by its range, and anything else by its number.</summary>
    public static Outline ZonesOf(object value)
    {
        object?[] items = Arguments.Unwrap(value) is IList list ? [.. list.Cast<object?>().Select(Arguments.Unwrap)] : [Arguments.Unwrap(value)];
        var zones = Of(items, "Zone");
        return zones.Shapes.Dimension == Dimension.Surface
            ? zones with { Names = [.. items.Select((item, i) => item is Isoband band ? $"{band}" : $"{i + 1}")] }
            : throw Errors.InvalidOption.Error("-Zone must hold polygons. Give a file of them, or geometries, WKT or isobands.");
    }

    private static object? Property(object? value, string name) => value?.GetType().GetProperty(name)?.GetValue(value);

    private Outline Of(object? given, int depth)
    {
        object? value = Arguments.Unwrap(given);
        RequireShallow(value, depth);
        switch (value)
        {
            case Isoband band:
                return Labelled(band.Geometry, band.Crs);
            case Isoline line:
                return Labelled(line.Geometry, line.Crs);
            case Grid grid when IsExtent:
                return Outline.Of(grid.Extent, grid.Crs, "the extent");
            case PointLayer layer when IsExtent:
                return OutlineReader.Of(layer);
            case Geometry geometry:
                return WithSrid(geometry, geometry.SRID);
            case string wkt:
                Nesting.RequireWkt(wkt, Errors.LimitExceeded, $"-{parameter}");
                return WithSrid(WktText.Parse(wkt, mendsRings: false), WktText.Srid(wkt) ?? 0);
            case IList { Count: > 0 } list:
                Outline[] parts = [.. list.Cast<object?>().Select(part => Of(part, depth + 1))];
                return parts.DistinctBy(part => part.Crs?.Wkt).Count() == 1
                    ? Labelled(new GeometryCollection([.. parts.Select(part => part.Shapes)]), parts[0].Crs)
                    : throw Unusable(value);
        }

        // A geometry of another module's NetTopologySuite is not of our type, so it comes over as bytes.
        return value?.GetType().GetMethod("AsBinary", [])?.Invoke(value, null) is byte[] wkb
            ? WithSrid(new WKBReader().Read(wkb), Property(value, "SRID") as int? ?? 0)
            : throw Unusable(value);
    }

    /// <summary>Collections may hold collections, and a list may hold itself.</summary>
    private void RequireShallow(object? value, int depth)
    {
        if (depth > Nesting.DeepestWkt)
        {
            throw Nesting.TooDeep(Errors.LimitExceeded, $"-{parameter}");
        }

        foreach (object part in Property(value, "Geometries") as Array ?? Array.Empty<object>())
        {
            RequireShallow(part, depth + 1);
        }
    }

    private Outline Labelled(Geometry shapes, Crs? crs) => new(shapes, crs, $"the {parameter.ToLowerInvariant()}");

    private Outline WithSrid(Geometry geometry, int srid) => Labelled(geometry, srid > 0 ? CrsChoice.Parse($"EPSG:{srid}") : null);

    private GeoGridException Unusable(object? value) => Errors.InvalidOption.Error($"-{parameter} cannot use '{Excerpt($"{value}")}'. " +
        (IsExtent ? "Give four numbers, a file, or grids, layers, geometries or WKT in one CRS." : "Give a file, or geometries, WKT or contours in one CRS."));
}
