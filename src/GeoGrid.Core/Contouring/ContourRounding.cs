using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Noding;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;

namespace GeoGrid;

/// <summary>
/// Rounds the coordinates of one grid's contours. All their borders are snap-rounded together, so that none comes to cross
/// another, and neighbours still share theirs. What becomes too thin to have an area is gone.
/// </summary>
internal static class ContourRounding
{
    /// <param name="contours">Valid multipolygons, or multilinestrings. Some may come back empty.</param>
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
        Coordinate[][][] borders = Array.ConvertAll(contours, BordersOf);
        var snapper = new PixelSnapper(borders.SelectMany(paths => paths), model.Scale);
        var rounded = new Geometry[contours.Length];
        work.For("Rounding", contours.Length, i =>
        {
            var snapped = Array.ConvertAll(borders[i], snapper.Snap);
            rounded[i] = contours[i] is MultiPolygon
                ? Polygons(contours[i], snapped, model)
                : new MultiLineString([.. snapped.Where(path => path.Length > 1).Select(path => new LineString(path))]);
        });
        return rounded;
    }

    private static Coordinate[][] BordersOf(Geometry contour) =>
        [.. LinearComponentExtracter.GetLines(contour).Where(line => !line.IsEmpty).Select(line => line.Coordinates)];

    /// <summary>The overlay knows each ring's inside from before the rounding, and builds valid polygons from what is left.</summary>
    private static MultiPolygon Polygons(Geometry band, Coordinate[][] rings, PrecisionModel model) =>
        new([.. PolygonExtracter.GetPolygons(OverlayNG.Overlay(band, null, SpatialFunction.Union, model, new ReadyNoder(rings)))
            .Cast<Polygon>().Where(polygon => !polygon.IsEmpty)]);

    /// <summary>Hands the overlay its rings, which it asks for in the order of the geometry, rounded and cut wherever they meet or turn back.</summary>
    private sealed class ReadyNoder(Coordinate[][] rings) : INoder
    {
        private readonly List<ISegmentString> pieces = [];

        public void ComputeNodes(IList<ISegmentString> segStrings)
        {
            HashSet<Vertex> seen = [];
            HashSet<Vertex> junctions = [.. rings.SelectMany(ring => ring.Skip(1)).Select(at => new Vertex(at.X, at.Y)).Where(at => !seen.Add(at))];
            foreach (var (ring, original) in rings.Zip(segStrings))
            {
                for (int start = 0, i = 1; i < ring.Length; i++)
                {
                    if (i == ring.Length - 1 || junctions.Contains(new(ring[i].X, ring[i].Y)) || ring[i - 1].Equals2D(ring[i + 1]))
                    {
                        pieces.Add(new NodedSegmentString(ring[start..(i + 1)], original.Context));
                        start = i;
                    }
                }
            }
        }

        public IList<ISegmentString> GetNodedSubstrings() => pieces;
    }
}
