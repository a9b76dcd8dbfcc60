using System.Collections;
using GeoGrid.Formats;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace GeoGrid.PowerShell;

/// <summary>Polygons that were given as objects: geometries, WKT, isobands, or lists of those in one CRS.</summary>
internal sealed record MaskArgument(Geometry Polygons, Crs? Crs)
{
    public static MaskArgument Of(object value)
    {
        try
        {
            return Of(value, depth: 0);
        }
        catch (Exception cause) when (cause is not (GeoGridException or OutOfMemoryException))
        {
            throw Errors.InvalidOption.Error($"-Mask is not a sound polygon: {cause.Message}", cause);
        }
    }

    private static MaskArgument Of(object? given, int depth)
    {
        object? value = Arguments.Unwrap(given);
        RequireShallow(value, depth);
        switch (value)
        {
            case Isoband band:
                return new(band.Geometry, band.Crs);
            case Geometry geometry:
                return WithSrid(geometry, geometry.SRID);
            case string wkt:
                Nesting.RequireWkt(wkt, Errors.LimitExceeded, "-Mask");
                return WithSrid(WktText.Parse(wkt, mendsRings: false), WktText.Srid(wkt) ?? 0);
            case IList { Count: > 0 } list:
                MaskArgument[] parts = [.. list.Cast<object?>().Select(part => Of(part, depth + 1))];
                return parts.DistinctBy(part => part.Crs?.Wkt).Count() == 1
                    ? new(new GeometryCollection([.. parts.Select(part => part.Polygons)]), parts[0].Crs)
                    : throw Unusable(value);
        }

        // A geometry of another module's NetTopologySuite is not of our type, so it comes over as bytes.
        return value?.GetType().GetMethod("AsBinary", [])?.Invoke(value, null) is byte[] wkb
            ? WithSrid(new WKBReader().Read(wkb), Property(value, "SRID") as int? ?? 0)
            : throw Unusable(value);
    }

    /// <summary>Collections may hold collections, and a list may hold itself.</summary>
    private static void RequireShallow(object? value, int depth)
    {
        if (depth > Nesting.DeepestWkt)
        {
            throw Nesting.TooDeep(Errors.LimitExceeded, "-Mask");
        }

        foreach (object part in Property(value, "Geometries") as Array ?? Array.Empty<object>())
        {
            RequireShallow(part, depth + 1);
        }
    }

    private static object? Property(object? value, string name) => value?.GetType().GetProperty(name)?.GetValue(value);

    private static MaskArgument WithSrid(Geometry geometry, int srid) => new(geometry, srid > 0 ? CrsChoice.Parse($"EPSG:{srid}") : null);

    private static GeoGridException Unusable(object? value) =>
        Errors.InvalidOption.Error($"-Mask cannot use '{Excerpt($"{value}")}'. Give a file of polygons, or geometries, WKT or isobands in one CRS.");
}
