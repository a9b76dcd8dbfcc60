using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Noding;
using NetTopologySuite.Noding.Snapround;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;

namespace GeoGrid;

/// <summary>
/// Rounds the coordinates of one grid's contours. All their borders are snap-rounded together, so that none comes to cross
/// another, and neighbours still share theirs. What becomes too thin to have an area is gone.
/// </summary>
internal static class ContourRounding
{
    /// <param name="contours">Multipolygons, or multilinestrings. Some may come back empty.</param>
    public static Geometry[] Apply(Geometry[] contours, int decimals, Work work)
    {
        // Steps near the spacing of doubles would change nothing that matters, and cannot be snapped to.
        var model = new PrecisionModel(Math.Pow(10, decimals));
        double magnitude = contours.Select(contour => contour.EnvelopeInternal).Max(box => new Extent(box.MinX, box.MinY, box.MaxX, box.MaxY).Magnitude);
        if (magnitude * model.Scale > 1e14)
        {
            return contours;
        }

        work.Report("Rounding", 0);
        ISegmentString[][] borders = Array.ConvertAll(contours, contour => BordersOf(contour).Select(Border).ToArray());
        var noder = new SnapRoundingNoder(model);
        noder.ComputeNodes([.. borders.SelectMany(border => border)]);
        var pieces = noder.GetNodedSubstrings().ToLookup(piece => piece.Context);

        var rounded = new Geometry[contours.Length];
        work.For("Rounding", contours.Length, i =>
        {
            ISegmentString[][] own = Array.ConvertAll(borders[i], border => pieces[border.Context].ToArray());
            rounded[i] = contours[i] is MultiPolygon ? Polygons(contours[i], own, model) : Lines(own);
        });
        return rounded;
    }

    private static IEnumerable<Geometry> BordersOf(Geometry contour) => LinearComponentExtracter.GetLines(contour).Where(line => !line.IsEmpty);

    private static ISegmentString Border(Geometry line) => new NodedSegmentString(line.Coordinates, new object());

    private static MultiLineString Lines(ISegmentString[][] borders) => new([.. borders
        .Select(pieces => CoordinateArrays.RemoveRepeatedPoints([.. pieces.SelectMany(piece => piece.Coordinates)]))
        .Where(path => path.Length > 1).Select(path => new LineString(path))]);

    /// <summary>The overlay knows each ring's inside from before the rounding, and builds valid polygons from what is left.</summary>
    private static MultiPolygon Polygons(Geometry band, ISegmentString[][] borders, PrecisionModel model) =>
        new([.. PolygonExtracter.GetPolygons(OverlayNG.Overlay(band, null, SpatialFunction.Union, model, new ReadyNoder(borders)))
            .Cast<Polygon>().Where(polygon => !polygon.IsEmpty)]);

    /// <summary>Hands the overlay the pieces of its rings, which it asks for in the order of the geometry.</summary>
    private sealed class ReadyNoder(ISegmentString[][] borders) : INoder
    {
        private IList<ISegmentString> rings = [];

        public void ComputeNodes(IList<ISegmentString> segStrings) => rings = segStrings;

        public IList<ISegmentString> GetNodedSubstrings() =>
            [.. rings.Zip(borders).SelectMany(ring => ring.Second.Select(piece => new NodedSegmentString(piece.Coordinates, ring.First.Context)))];
    }
}
