using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;

namespace GeoGrid;

/// <summary>
/// Turns a band's segments into polygons. A walk goes once round one connected part of a polygon's boundary, and is cut into
/// simple rings where it touches itself. A walk with a counter-clockwise ring is a polygon's outside; any other holds holes.
/// </summary>
internal sealed class PolygonTracer(SegmentGraph graph, Lattice lattice)
{
    private readonly Segment[] segments = graph.Segments;
    private readonly List<Walk> walks = [];
    private readonly List<(LinearRing Ring, int Walk)> holes = [];
    private readonly Dictionary<Vertex, int> junctions = [];
    private readonly VertexStore store = new(graph.Count + graph.Count / 16);
    private Vertex[] path = new Vertex[256];

    [MethodImpl(Hot)]
    public Polygon[] Trace()
    {
        for (int i = 0; i < graph.Count; i++)
        {
            if (segments[i].Walk == Segment.Unused)
            {
                graph.Work.ThrowIfCancelled();
                Follow(i);
            }
        }

        var holesOf = new List<LinearRing>?[walks.Count];
        foreach (var (ring, walk) in holes)
        {
            (holesOf[OwnerOf(walk)] ??= []).Add(ring);
        }

        List<Polygon> polygons = [];
        for (int i = 0; i < walks.Count; i++)
        {
            if (walks[i].Shell is { } shell)
            {
                polygons.Add(Contourer.Factory.CreatePolygon(shell, holesOf[i]?.ToArray() ?? []));
            }
        }

        return [.. polygons];
    }

    [MethodImpl(Hot)]
    private void Follow(int first)
    {
        var walk = new Walk { Owner = -1, Westmost = first };
        double west = segments[first].From.X;
        int length = 1, index = first;
        path[0] = segments[first].From;
        do
        {
            ref var segment = ref segments[index];
            segment.Walk = walks.Count;
            if (segment.From.X < west)
            {
                (west, walk.Westmost) = (segment.From.X, index);
            }

            if (length == path.Length)
            {
                Array.Resize(ref path, 2 * length);
            }

            path[length++] = segment.To;
            bool isJunction = segments[segment.Onward].Sibling >= 0;
            index = graph.After(index);
            if ((isJunction || index == first) && EarlierVisit(length) is >= 0 and var start)
            {
                AddRing(path.AsSpan(start..length), ref walk);
                length = start + 1;
            }
        }
        while (index != first);

        walks.Add(walk);
    }

    /// <summary>Where the path was at its last vertex before, or -1.</summary>
    [MethodImpl(Hot)]
    private int EarlierVisit(int length)
    {
        var vertex = path[length - 1];
        if (path[0].IsAt(vertex))
        {
            return 0;
        }

        ref int seen = ref CollectionsMarshal.GetValueRefOrAddDefault(junctions, vertex, out _);
        if (seen < length - 1 && path[seen].IsAt(vertex))
        {
            return seen;
        }

        seen = length - 1;
        return -1;
    }

    /// <summary>A simple ring turns the way it runs at its westmost vertex, which can be told exactly, as its area cannot.</summary>
    [MethodImpl(Hot)]
    private void AddRing(ReadOnlySpan<Vertex> ring, ref Walk walk)
    {
        int extreme = 1;
        for (int i = 2; i < ring.Length; i++)
        {
            if (ring[i].X <= ring[extreme].X && (ring[i].X < ring[extreme].X || ring[i].Y < ring[extreme].Y))
            {
                extreme = i;
            }
        }

        var made = Contourer.Factory.CreateLinearRing(store.Keep(ring));
        if (Vertex.Turn(ring[extreme - 1], ring[extreme], ring[extreme == ring.Length - 1 ? 1 : extreme + 1]) > 0)
        {
            (walk.Shell, walk.Owner) = (made, walks.Count);
        }
        else
        {
            holes.Add((made, walks.Count));
        }
    }

    /// <summary>The first boundary west of a walk of holes belongs to the same polygon: its outside, or holes farther west.</summary>
    [MethodImpl(Hot)]
    private int OwnerOf(int walk)
    {
        var all = CollectionsMarshal.AsSpan(walks);
        int owner = walk;
        while (all[owner].Shell is null)
        {
            owner = all[owner].Owner = all[owner].Owner >= 0 ? all[owner].Owner : segments[FirstWestOf(all[owner].Westmost)].Walk;
        }

        while (walk != owner)
        {
            int next = all[walk].Owner;
            all[walk].Owner = owner;
            walk = next;
        }

        return owner;
    }

    /// <summary>
    /// The first segment that a ray meets going west from a hair north of a segment's start. Segments are in the order of their
    /// squares, so it is among the few just before that place.
    /// </summary>
    [MethodImpl(Hot)]
    private int FirstWestOf(int index)
    {
        var origin = segments[index].From;
        int square = segments[index].Square, row = square / (lattice.Columns + 1);
        square += row < lattice.Rows && origin.Y >= lattice.Y[2 * row + 1] ? lattice.Columns + 1 : 0;
        for (int end = graph.Count; index + 1 < end;)
        {
            int middle = index + (end - index) / 2;
            (index, end) = segments[middle].Square <= square ? (middle, end) : (index, middle);
        }

        int best = -1;
        for (; index >= 0 && (best < 0 || segments[index].Square == segments[best].Square); index--)
        {
            // The polygon lies east of the segment sought, so that one runs south.
            ref var segment = ref segments[index];
            if (segment.Walk >= 0 && segment.To.Y <= origin.Y && origin.Y < segment.From.Y && Vertex.Turn(segment.From, segment.To, origin) > 0
                && (best < 0 || IsEastOf(segment, segments[best])))
            {
                best = index;
            }
        }

        return best;
    }

    /// <summary>For two segments that run south, overlap in height and do not cross.</summary>
    private static bool IsEastOf(in Segment a, in Segment b)
    {
        double atFoot = a.To.Y >= b.To.Y ? Vertex.Turn(b.From, b.To, a.To) : -Vertex.Turn(a.From, a.To, b.To);
        return (atFoot != 0 ? atFoot : Vertex.Turn(b.From, b.To, a.From)) > 0;
    }

    private struct Walk
    {
        public LinearRing? Shell;

        /// <summary>A walk of the same polygon, or -1 while none is known.</summary>
        public int Owner;

        /// <summary>The segment that starts farthest west.</summary>
        public int Westmost;
    }
}
