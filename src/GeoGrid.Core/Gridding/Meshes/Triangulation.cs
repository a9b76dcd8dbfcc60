using System.Numerics;

namespace GeoGrid;

/// <summary>
/// The Delaunay triangles of distinct points, by inserting one at a time with exact tests. NetTopologySuite's builder uses
/// inexact tests by default and an object for every edge. A ghost vertex beyond the hull closes the mesh, so that every edge
/// has a triangle on both sides. Edge e of triangle e / 3 runs counter-clockwise from <c>Starts[e]</c>.
/// </summary>
internal sealed class Triangulation
{
    public const int Ghost = -1;
    private readonly double[] x, y;
    private readonly int[] ranks, spokes;
    private readonly List<int> cavity = [], edgesToTest = [];
    private readonly List<(int From, int To, int Outside)> rim = [];
    private int edgeCount;

    /// <param name="x">Neighbours come near each other. The points must not all lie on one line.</param>
    /// <param name="ranks">One for each point: distinct numbers that settle which diagonal four points on a circle get.</param>
    public Triangulation(double[] x, double[] y, int[] ranks, Work work)
    {
        (this.x, this.y, this.ranks, spokes) = (x, y, ranks, new int[x.Length + 1]);
        (Starts, Twins) = (new int[6 * ranks.Length], new int[6 * ranks.Length]);
        int[] order = InRounds(ranks.Length);
        Seed(order);
        for (int i = 3, last = 0; i < order.Length; i++)
        {
            if (i % 16384 == 0)
            {
                work.Report("Triangulating", (double)i / order.Length);
            }

            last = Insert(order[i], Locate(x[order[i]], y[order[i]], last));
        }

        for (int edge = 0; edge < edgeCount; edge++)
        {
            spokes[Starts[edge] + 1] = edge;
        }
    }

    public double[] X => x;

    public double[] Y => y;

    public int[] Starts { get; }

    /// <summary>The same edge, as the triangle on its other side has it.</summary>
    public int[] Twins { get; }

    public int Triangles => edgeCount / 3;

    [MethodImpl(Inline)]
    public static int Next(int edge) => edge % 3 == 2 ? edge - 2 : edge + 1;

    /// <summary>The first edge of some triangle at the point.</summary>
    public int TriangleAt(int point) => spokes[point + 1] / 3 * 3;

    /// <summary>The points that share an edge with this one.</summary>
    public IEnumerable<int> NeighborsOf(int point)
    {
        int first = spokes[point + 1], edge = first;
        do
        {
            if (Starts[Next(edge)] != Ghost)
            {
                yield return Starts[Next(edge)];
            }

            edge = Next(Twins[edge]);
        }
        while (edge != first);
    }

    /// <summary>A ghost triangle has the ghost last, so its first edge is on the hull.</summary>
    [MethodImpl(Inline)]
    public bool IsGhost(int triangle) => Starts[triangle + 2] == Ghost;

    /// <summary>Walks to a triangle that holds the place, border included, or to a ghost triangle whose hull edge it lies beyond.</summary>
    [MethodImpl(Hot)]
    public int Locate(double placeX, double placeY, int triangle)
    {
        int entry = IsGhost(triangle) ? Twins[triangle] : triangle;
        for (int edge = entry, passed = 0; passed < 3;)
        {
            if (Side(edge, placeX, placeY) >= 0)
            {
                (edge, passed) = (Next(edge), passed + 1);
                continue;
            }

            entry = Twins[edge];
            if (IsGhost(entry / 3 * 3))
            {
                break;
            }

            (edge, passed) = (Next(entry), 1);
        }

        return entry / 3 * 3;
    }

    /// <summary>Twice the area between an edge and a place; positive on the side of the edge's own triangle.</summary>
    [MethodImpl(Inline)]
    public double Side(int edge, double placeX, double placeY)
    {
        int from = Starts[edge], to = Starts[Next(edge)];
        return Predicates.Orient(x[from], y[from], x[to], y[to], placeX, placeY);
    }

    /// <summary>Random rounds of growing size keep cavities small on any pattern; the given order within a round keeps walks short.</summary>
    [MethodImpl(Hot)]
    private static int[] InRounds(int count)
    {
        int[] order = new int[count];
        for (int round = 8, next = 0; round >= 0; round--)
        {
            for (int point = 0; point < count; point++)
            {
                uint hash = (uint)point * 2654435761;
                if (BitOperations.LeadingZeroCount(((hash ^ (hash >> 15)) * 2246822519) | 0x80) / 3 == round)
                {
                    order[next++] = point;
                }
            }
        }

        return order;
    }

    private void Seed(int[] order)
    {
        double Area(int third) => Predicates.Orient(x[order[0]], y[order[0]], x[order[1]], y[order[1]], x[third], y[third]);
        int found = Array.FindIndex(order, 2, point => Area(point) != 0);
        (order[2], order[found]) = (order[found], order[2]);
        var (a, b, c) = Area(order[2]) > 0 ? (order[0], order[1], order[2]) : (order[1], order[0], order[2]);
        ReadOnlySpan<int> starts = [a, b, c, b, a, Ghost, c, b, Ghost, a, c, Ghost], twins = [3, 6, 9, 0, 11, 7, 1, 5, 10, 2, 8, 4];
        starts.CopyTo(Starts);
        twins.CopyTo(Twins);
        edgeCount = starts.Length;
    }

    /// <summary>Removes the triangles whose circles hold the point, and fans new ones out from it to the rim of the hole.</summary>
    [MethodImpl(Hot)]
    private int Insert(int point, int triangle)
    {
        cavity.Clear();
        rim.Clear();
        cavity.Add(triangle);
        edgesToTest.AddRange([triangle + 2, triangle + 1, triangle]);

        // The hole has no vertex inside, so its triangles form a tree, and this walk meets the rim in order.
        while (edgesToTest.Count > 0)
        {
            int edge = edgesToTest[^1], twin = Twins[edge];
            edgesToTest.RemoveAt(edgesToTest.Count - 1);
            if (Conflicts(twin / 3 * 3, point))
            {
                cavity.Add(twin / 3 * 3);
                edgesToTest.Add(Next(Next(twin)));
                edgesToTest.Add(Next(twin));
            }
            else
            {
                rim.Add((Starts[edge], Starts[Next(edge)], twin));
            }
        }

        cavity.Add(edgeCount);
        cavity.Add(edgeCount + 3);
        edgeCount += 6;
        int firstOutward = 0, lastInward = 0;
        for (int i = 0; i < rim.Count; i++)
        {
            var (from, to, outside) = rim[i];
            int edge = cavity[i] + (from == Ghost ? 2 : to == Ghost ? 1 : 0), inward = Next(edge), outward = Next(inward);
            (Starts[edge], Starts[inward], Starts[outward]) = (from, to, point);
            Join(edge, outside);
            if (i == 0)
            {
                firstOutward = outward;
            }
            else
            {
                Join(outward, lastInward);
            }

            lastInward = inward;
        }

        Join(firstOutward, lastInward);
        return cavity[0];
    }

    [MethodImpl(Inline)]
    private void Join(int edge, int twin) => (Twins[edge], Twins[twin]) = (twin, edge);

    [MethodImpl(Hot)]
    private bool Conflicts(int triangle, int p)
    {
        int a = Starts[triangle], b = Starts[triangle + 1], c = Starts[triangle + 2];
        if (c == Ghost)
        {
            double side = Side(triangle, x[p], y[p]);
            return side > 0 || (side == 0 && (x[a] != x[b] ? x[a] < x[p] == x[p] < x[b] : y[a] < y[p] == y[p] < y[b]));
        }

        double inside = Predicates.InCircle(x[a], y[a], x[b], y[b], x[c], y[c], x[p], y[p]);
        if (inside != 0)
        {
            return inside > 0;
        }

        // On the circle: the point of highest rank counts as a hair outside the circle of the other three.
        // That makes the triangles the same whatever the order of insertion.
        int highest = Math.Max(Math.Max(ranks[a], ranks[b]), ranks[c]);
        return ranks[p] < highest && Side(triangle + (highest == ranks[c] ? 0 : highest == ranks[a] ? 1 : 2), x[p], y[p]) > 0;
    }
}
