using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;

namespace GeoGrid;

/// <summary>Shapes in degrees that cross the date line. An edge that steps from 179° to -179° would otherwise go round the globe.</summary>
internal static class DateLine
{
    /// <summary>Its polygons with their longitudes running on past 180°. A ring around a pole is closed along the map's edge.</summary>
    public static Geometry Unwrapped(Geometry shapes) => shapes switch
    {
        Polygon { IsEmpty: false } polygon => Unwrapped(polygon),
        GeometryCollection parts => new GeometryCollection(Array.ConvertAll(parts.Geometries, Unwrapped)),
        _ => shapes,
    };

    /// <summary>Polygons or lines within ±180°, cut in two where they cross, as GeoJSON and KML want them.</summary>
    /// <param name="mayJump">Whether their longitudes are within ±180° already, so that a long step is a crossing.</param>
    public static Geometry Cut(Geometry shapes, bool mayJump)
    {
        if (shapes is Point point)
        {
            return new Point(Longitudes.Near(point.X, 0), point.Y);
        }

        bool Crosses(Geometry part) => mayJump ? Jumps(part) : part.EnvelopeInternal is { MinX: < -180 } or { MaxX: > 180 };
        if (shapes is not GeometryCollection parts || !parts.Geometries.Any(Crosses))
        {
            return shapes;
        }

        var pieces = parts.Geometries.SelectMany(part => Crosses(part) ? Pieces(part, mayJump) : [part]);
        if (parts is MultiLineString)
        {
            return new MultiLineString([.. pieces.SelectMany(LineStringExtracter.GetLines).Cast<LineString>().Where(line => !line.IsEmpty)]);
        }

        // Pieces of a band that went all round the globe meet again.
        return Joined(pieces);
    }

    private static MultiPolygon Joined(IEnumerable<Geometry> pieces)
    {
        static Polygon[] Polygons(IEnumerable<Geometry> all) => [.. all.SelectMany(PolygonExtracter.GetPolygons).Cast<Polygon>().Where(polygon => !polygon.IsEmpty)];
        return new(Polygons([OverlayNGRobust.Union((Geometry)new MultiPolygon(Polygons(pieces)))]));
    }

    private static bool Jumps(Geometry part) => part.EnvelopeInternal.Width > 180 && LinearComponentExtracter.GetLines(part)
        .Select(line => line.Coordinates).Any(path => path.Zip(path.Skip(1)).Any(edge => Math.Abs(edge.First.X - edge.Second.X) > 180));

    private static IEnumerable<Geometry> Pieces(Geometry part, bool mayJump)
    {
        if (!mayJump || part is not Polygon polygon)
        {
            return Folded(mayJump ? new LineString(Continuous(part.Coordinates, part.Coordinate.X)) : part);
        }

        static Geometry Inside(params LinearRing[] rings) =>
            Joined(rings.SelectMany(ring => Folded(GeometryFixer.Fix(new Polygon(Unwrapped(ring, ring.Coordinate.X))))));
        return [OverlayNGRobust.Overlay(Inside(polygon.Shell), Inside(polygon.Holes), SpatialFunction.Difference)];
    }

    /// <summary>What lies in each turn of the globe, moved into the one from -180° to 180°.</summary>
    private static IEnumerable<Geometry> Folded(Geometry geometry)
    {
        var bounds = geometry.EnvelopeInternal;
        var map = geometry.Factory.ToGeometry(new(-180, 180, bounds.MinY - 1, bounds.MaxY + 1));
        for (double turn = Math.Floor((bounds.MinX + 180) / 360); 360 * turn - 180 <= bounds.MaxX; turn++)
        {
            yield return OverlayNGRobust.Overlay(AffineTransformation.TranslationInstance(-360 * turn, 0).Transform(geometry), map, SpatialFunction.Intersection);
        }
    }

    private static Polygon Unwrapped(Polygon polygon)
    {
        var shell = Unwrapped(polygon.Shell, polygon.Coordinate.X);
        return new(shell, Array.ConvertAll(polygon.Holes, hole => Unwrapped(hole, shell.EnvelopeInternal.Centre.X)));
    }

    private static LinearRing Unwrapped(LinearRing ring, double near)
    {
        var path = Continuous(ring.Coordinates, near);
        if (path.Length == 0 || Math.Abs(path[^1].X - path[0].X) < 180)
        {
            return new(path);
        }

        // It starts again at its vertex nearest the pole, from which the way there is clear.
        double pole = Math.CopySign(90, ring.EnvelopeInternal.Centre.Y);
        int nearest = path.Index().MaxBy(vertex => vertex.Item.Y * pole).Index;
        path = Continuous([.. ring.Coordinates[nearest..^1], .. ring.Coordinates[..(nearest + 1)]], near);
        return new([.. path, new(path[^1].X, pole), new(path[0].X, pole), path[0]]);
    }

    private static Coordinate[] Continuous(Coordinate[] path, double near) =>
        Array.ConvertAll(path, vertex => new Coordinate(near = Longitudes.Near(vertex.X, near), vertex.Y));
}
