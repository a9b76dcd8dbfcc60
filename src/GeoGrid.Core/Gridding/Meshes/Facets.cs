namespace GeoGrid;

/// <summary>Triangles with values at their corners.</summary>
/// <param name="inside">A place well within the hull.</param>
/// <param name="rounding">A place that misses the hull by this much is on it.</param>
internal sealed class Facets(Triangulation mesh, double[] values, MeshWeights weights, (double X, double Y) inside, double rounding)
{
    private readonly Sibson? sibson = weights == MeshWeights.Sibson ? new(mesh, values) : null;

    public Triangulation Mesh => mesh;

    /// <summary>NaN outside the hull.</summary>
    /// <param name="start">A triangle near the place.</param>
    /// <param name="pending">Scratch.</param>
    [MethodImpl(Hot)]
    public double ValueAt(double x, double y, int start, Stack<int> pending, out int triangle)
    {
        triangle = mesh.Locate(x, y, start);
        if (mesh.IsGhost(triangle))
        {
            int from = mesh.Starts[triangle], to = mesh.Starts[triangle + 1];
            if (mesh.Side(triangle, x, y) > rounding * (Math.Abs(mesh.X[to] - mesh.X[from]) + Math.Abs(mesh.Y[to] - mesh.Y[from])))
            {
                return double.NaN;
            }

            double step = 4 * rounding / double.Hypot(inside.X - x, inside.Y - y);
            (x, y) = (x + (inside.X - x) * step, y + (inside.Y - y) * step);
            triangle = mesh.Locate(x, y, triangle);
            return mesh.IsGhost(triangle) ? double.NaN : OnPlane(x, y, triangle);
        }

        return sibson?.ValueAt(x, y, triangle, pending) is { } natural && !double.IsNaN(natural) ? natural : OnPlane(x, y, triangle);
    }

    /// <summary>Starting from the corner of most weight gives exactly its value on a point, and on a plateau.</summary>
    [MethodImpl(Inline)]
    private double OnPlane(double x, double y, int triangle)
    {
        double a = values[mesh.Starts[triangle]], b = values[mesh.Starts[triangle + 1]], c = values[mesh.Starts[triangle + 2]];
        double ofC = mesh.Side(triangle, x, y), ofA = mesh.Side(triangle + 1, x, y), ofB = mesh.Side(triangle + 2, x, y);
        double origin = ofA >= ofB && ofA >= ofC ? a : ofB >= ofC ? b : c;
        return origin + (ofA * (a - origin) + ofB * (b - origin) + ofC * (c - origin)) / (ofA + ofB + ofC);
    }
}
