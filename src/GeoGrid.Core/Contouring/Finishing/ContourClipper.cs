using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;

namespace GeoGrid;

/// <summary>Cuts contours to an area. Only the rings and lines that its outline can touch go through the overlay, which is slow.</summary>
internal sealed class ContourClipper
{
    private readonly ClipArea area;

    /// <summary>A corner of each ring of the outline.</summary>
    private readonly STRtree<Coordinate> corners = new();

    public ContourClipper(ClipArea area)
    {
        this.area = area;
        foreach (var ring in LinearComponentExtracter.GetLines(area.Shape))
        {
            corners.Insert(new(ring.Coordinate), ring.Coordinate);
        }

        corners.Build();
    }

    public Polygon[] Clip(Polygon[] band)
    {
        List<Polygon> kept = [], crossing = [];
        List<LinearRing> spared = [];
        foreach (var polygon in band)
        {
            if (HoldsAllOf(polygon.Shell) is { } isInside)
            {
                kept.AddRange(isInside ? [polygon] : []);
                continue;
            }

            // A hole that touches another ring may come to cut the polygon in two, and so cannot be put back afterwards.
            bool[] touches = TouchingHoles(polygon);
            bool?[] holes = [.. polygon.Holes.Select((hole, i) => touches[i] ? null : HoldsAllOf(hole))];
            crossing.Add(Contourer.Factory.CreatePolygon(polygon.Shell, [.. polygon.Holes.Where((_, i) => holes[i] is null)]));
            spared.AddRange(polygon.Holes.Where((_, i) => holes[i] == true));
        }

        var pieces = PolygonExtracter.GetPolygons(Cut(Contourer.Factory.CreateMultiPolygon([.. crossing]))).Cast<Polygon>().Where(piece => !piece.IsEmpty);
        return [.. kept, .. WithHoles([.. pieces], spared)];
    }

    public LineString[] Clip(LineString[] lines)
    {
        var byPlace = lines.ToLookup(area.Holds);
        var pieces = LineStringExtracter.GetLines(Cut(Contourer.Factory.CreateMultiLineString([.. byPlace[null]]))).Cast<LineString>().Where(piece => !piece.IsEmpty);
        return [.. byPlace[true], .. Joined([.. pieces])];
    }

    [MethodImpl(Hot)]
    private static bool[] TouchingHoles(Polygon polygon)
    {
        bool[] touches = new bool[polygon.Holes.Length];
        Dictionary<Vertex, int> holeAt = new(polygon.Holes.Sum(hole => hole.NumPoints));
        for (int ring = 0; touches.Length > 0 && ring <= touches.Length; ring++)
        {
            bool isHole = ring < touches.Length;
            var vertices = (isHole ? polygon.Holes[ring] : polygon.Shell).CoordinateSequence;
            for (int i = 1; i < vertices.Count; i++)
            {
                var vertex = new Vertex(vertices.GetX(i), vertices.GetY(i));
                if (isHole ? !holeAt.TryAdd(vertex, ring) : holeAt.ContainsKey(vertex))
                {
                    touches[holeAt[vertex]] = touches[isHole ? ring : holeAt[vertex]] = true;
                }
            }
        }

        return touches;
    }

    /// <summary>Puts the spared holes back, and turns the rings as they were traced: shells counter-clockwise.</summary>
    private static IEnumerable<Polygon> WithHoles(Polygon[] pieces, List<LinearRing> holes)
    {
        static LinearRing Turned(LinearRing ring, bool isCcw) => ring.IsCCW == isCcw ? ring : (LinearRing)((Geometry)ring).Reverse();
        var index = new STRtree<int>();
        var locators = new IndexedPointInAreaLocator?[pieces.Length];
        foreach (var (i, piece) in pieces.Index())
        {
            index.Insert(piece.EnvelopeInternal, i);
        }

        var holesOf = holes.ToLookup(hole => index.Query(new(hole.Coordinate)) is var near && near.Count == 1
            ? near[0]
            : near.First(i => (locators[i] ??= new(pieces[i])).Locate(hole.Coordinate) != Location.Exterior));
        return pieces.Select((piece, i) => Contourer.Factory.CreatePolygon(Turned(piece.Shell, true), [.. piece.Holes.Select(hole => Turned(hole, false)), .. holesOf[i]]));
    }

    /// <summary>The overlay breaks a loop where it happened to start. Pieces are joined again wherever just two meet.</summary>
    private static IEnumerable<LineString> Joined(LineString[] pieces)
    {
        var (starting, ending) = (pieces.ToLookup(piece => piece.StartPoint.Coordinate), pieces.ToLookup(piece => piece.EndPoint.Coordinate));
        bool IsJoint(Coordinate at) => starting[at].Count() == 1 && ending[at].Count() == 1;
        HashSet<LineString> taken = new(ReferenceEqualityComparer.Instance);
        foreach (var first in pieces.OrderBy(piece => IsJoint(piece.StartPoint.Coordinate)))
        {
            List<Coordinate> path = [first.StartPoint.Coordinate];
            for (var piece = first; piece is not null && taken.Add(piece); piece = IsJoint(path[^1]) ? starting[path[^1]].First() : null)
            {
                path.AddRange(piece.Coordinates.Skip(1));
            }

            if (path.Count > 1)
            {
                yield return Contourer.Factory.CreateLineString([.. path]);
            }
        }
    }

    /// <summary>As <see cref="ClipArea.Holds"/>, for a ring and all that it encloses.</summary>
    private bool? HoldsAllOf(LinearRing ring) => area.Holds(ring) is { } isInside
        && !corners.Query(ring.EnvelopeInternal).Any(corner => NetTopologySuite.Algorithm.PointLocation.IsInRing(corner, ring.CoordinateSequence)) ? isInside : null;

    private Geometry Cut(Geometry shapes) => shapes.IsEmpty ? shapes : OverlayNGRobust.Overlay(shapes, area.Shape, SpatialFunction.Intersection);
}
