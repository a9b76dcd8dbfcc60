namespace GeoGrid;

/// <summary>
/// Natural neighbour values: each point weighs as much as the area that the place's own Voronoi cell would take from it.
/// Those areas are bounded by the circumcentres of the triangles whose circles hold the place, and of the triangles from the
/// place to their rim. The shoelace formula adds them up an edge at a time, in any order.
/// </summary>
internal sealed class Sibson
{
    /// <summary>A triangle from the place to the rim that is flatter than this has no centre that can be trusted.</summary>
    private const double Flattest = 1e-8;

    private readonly Triangulation mesh;
    private readonly double[] values;

    /// <summary>Each triangle's circumcentre, from its first corner so that no digit is lost. NaN for a ghost.</summary>
    private readonly Offset[] centers;

    [MethodImpl(Hot)]
    public Sibson(Triangulation mesh, double[] values)
    {
        (this.mesh, this.values, centers) = (mesh, values, new Offset[mesh.Triangles]);
        for (int triangle = 0; triangle < 3 * centers.Length; triangle += 3)
        {
            double x = mesh.X[mesh.Starts[triangle]], y = mesh.Y[mesh.Starts[triangle]];
            centers[triangle / 3] = mesh.IsGhost(triangle)
                ? new(double.NaN, double.NaN)
                : Circumcenter(From(x, y, mesh.Starts[triangle + 1]), From(x, y, mesh.Starts[triangle + 2]));
        }
    }

    /// <summary>NaN on a point or on the hull, where the weights are those of the triangle's plane.</summary>
    /// <param name="triangle">The one that holds the place.</param>
    [MethodImpl(Hot)]
    public double ValueAt(double x, double y, int triangle, Stack<int> pending)
    {
        double origin = values[mesh.Starts[triangle]], area = 0, weighted = 0;
        pending.Clear();
        pending.Push(triangle);
        pending.Push(triangle + 1);
        pending.Push(triangle + 2);

        // Within rounding of a point, the circles around it may all seem to hold the place, and the walk would never end.
        for (int steps = 0; pending.TryPop(out int edge); steps++)
        {
            int from = mesh.Starts[edge], to = mesh.Starts[Triangulation.Next(edge)], twin = mesh.Twins[edge];
            Offset a = From(x, y, from), b = From(x, y, to), center = CenterOf(edge, x, y, out _), beyond = CenterOf(twin, x, y, out bool holdsPlace);
            if (steps > 3 * centers.Length || a.Length2 <= Flattest * Flattest * b.Length2)
            {
                return double.NaN;
            }

            if (holdsPlace)
            {
                weighted += Cross(beyond, center) * (values[from] - values[to]);
                pending.Push(Triangulation.Next(twin));
                pending.Push(Triangulation.Next(Triangulation.Next(twin)));
                continue;
            }

            if (Cross(a, b) <= Flattest * (a.Length2 + b.Length2))
            {
                return double.NaN;
            }

            // The cell's side that faces a point is cut in two at the midpoint between the place and that point.
            var corner = Circumcenter(a, b);
            double besideA = Cross(a, corner) / 2, besideB = Cross(corner, b) / 2, between = Cross(corner, center);
            area += besideA + besideB;
            weighted += (besideA + between) * (values[from] - origin) + (besideB - between) * (values[to] - origin);
        }

        return origin + weighted / area;
    }

    [MethodImpl(Inline)]
    private static double Cross(Offset a, Offset b) => a.X * b.Y - a.Y * b.X;

    /// <summary>Of the origin and two other corners.</summary>
    [MethodImpl(Inline)]
    private static Offset Circumcenter(Offset a, Offset b)
    {
        double scale = 0.5 / Cross(a, b);
        return new((b.Y * a.Length2 - a.Y * b.Length2) * scale, (a.X * b.Length2 - b.X * a.Length2) * scale);
    }

    [MethodImpl(Inline)]
    private Offset From(double x, double y, int point) => new(mesh.X[point] - x, mesh.Y[point] - y);

    /// <summary>The circumcentre of an edge's triangle, from the place.</summary>
    [MethodImpl(Inline)]
    private Offset CenterOf(int edge, double x, double y, out bool holdsPlace)
    {
        Offset corner = From(x, y, mesh.Starts[edge / 3 * 3]), center = centers[edge / 3];
        holdsPlace = corner.Length2 + 2 * (corner.X * center.X + corner.Y * center.Y) < 0;
        return new(corner.X + center.X, corner.Y + center.Y);
    }

    private readonly record struct Offset(double X, double Y)
    {
        public double Length2
        {
            [MethodImpl(Inline)]
            get => X * X + Y * Y;
        }
    }
}
