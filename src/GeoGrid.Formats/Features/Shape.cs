using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;

namespace GeoGrid.Formats;

/// <summary>Z and M are NaN where there are none.</summary>
internal readonly record struct ShapeVertex(double X, double Y, double Z = double.NaN, double M = double.NaN);

/// <summary>The vertices of one record's geometry. One instance is filled again for each record.</summary>
internal sealed class Shape
{
    private readonly List<ShapeVertex> vertices = [];
    private readonly List<(Range Vertices, bool StartsPolygon)> rings = [];
    private readonly List<(Range Vertices, bool IsClosed)> lines = [];

    public ReadOnlySpan<ShapeVertex> Vertices => CollectionsMarshal.AsSpan(vertices);

    public int Count => vertices.Count;

    [MethodImpl(Inline)]
    public void Clear()
    {
        vertices.Clear();
        rings.Clear();
        lines.Clear();
    }

    [MethodImpl(Inline)]
    public void Add(ShapeVertex vertex) => vertices.Add(vertex);

    /// <summary>Ends the line that began at a vertex. If it is closed, the closing vertex counts once.</summary>
    public void EndLine(int start)
    {
        if (Count - start > 1)
        {
            bool isClosed = DropClosingVertex(start);
            lines.Add((start..Count, isClosed));
        }
    }

    public void EndRing(int start, bool startsPolygon)
    {
        DropClosingVertex(start);
        rings.Add((start..Count, startsPolygon));
    }

    public void Add(Geometry geometry)
    {
        switch (geometry)
        {
            case GeometryCollection parts:
                Array.ForEach(parts.Geometries, Add);
                break;
            case Polygon polygon:
                foreach (var ring in polygon.Holes.Prepend(polygon.Shell))
                {
                    EndRing(AddAll(ring), ReferenceEquals(ring, polygon.Shell));
                }

                break;
            default:
                EndLine(AddAll(geometry));
                break;
        }
    }

    /// <summary>For masks, which go by the number of rings around a place, so that it does not matter which ring is the outer one.</summary>
    public IEnumerable<Polygon> Polygons()
    {
        List<List<LinearRing>> polygons = [];
        foreach (var (range, startsPolygon) in rings.Where(ring => ring.Vertices.End.Value - ring.Vertices.Start.Value >= 3))
        {
            if (startsPolygon || polygons.Count == 0)
            {
                polygons.Add([]);
            }

            polygons[^1].Add(new(Path(range, isClosed: true)));
        }

        return polygons.Select(own => new Polygon(own[0], [.. own.Skip(1)]));
    }

    /// <summary>Its polygons and lines, or else its points.</summary>
    public IEnumerable<Geometry> Parts()
    {
        Geometry[] drawn = [.. Polygons(), .. lines.Select(line => new LineString(Path(line.Vertices, line.IsClosed)))];
        return drawn.Length > 0 ? drawn : [.. vertices.Select(vertex => new Point(vertex.X, vertex.Y))];
    }

    private Coordinate[] Path(Range range, bool isClosed) =>
        [.. vertices[range].Concat(isClosed ? [vertices[range.Start]] : []).Select(vertex => new Coordinate(vertex.X, vertex.Y))];

    private bool DropClosingVertex(int start)
    {
        bool isClosed = Count - start > 2 && vertices[start].X == vertices[^1].X && vertices[start].Y == vertices[^1].Y;
        if (isClosed)
        {
            vertices.RemoveAt(Count - 1);
        }

        return isClosed;
    }

    private int AddAll(Geometry geometry)
    {
        int start = Count;
        vertices.AddRange(geometry.Coordinates.Select(at => new ShapeVertex(at.X, at.Y, at.Z, at.M)));
        return start;
    }
}
