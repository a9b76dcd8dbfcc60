using System.Runtime.CompilerServices;

namespace GeoGrid;

/// <summary>
/// Geometric tests whose sign is always right. Each is tried in plain arithmetic, and again in exact arithmetic when the
/// result is small beside its terms. They hold while products of four coordinate differences neither overflow nor underflow.
/// </summary>
[SkipLocalsInit]
internal static class Predicates
{
    /// <summary>Twice the area of a, b, c; positive if they run counter-clockwise. Good to 11 digits however thin the triangle is.</summary>
    [MethodImpl(Inline)]
    public static double Orient(double ax, double ay, double bx, double by, double cx, double cy)
    {
        double left = (ax - cx) * (by - cy), right = (ay - cy) * (bx - cx), area = left - right;
        return Math.Abs(area) >= 1e-4 * (Math.Abs(left) + Math.Abs(right)) ? area : ExactOrient(ax, ay, bx, by, cx, cy);
    }

    /// <summary>Positive if d is inside the circle through the counter-clockwise a, b, c, and 0 if it is on it.</summary>
    [MethodImpl(Inline)]
    public static double InCircle(double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy)
    {
        double ux = ax - dx, uy = ay - dy, vx = bx - dx, vy = by - dy, wx = cx - dx, wy = cy - dy;
        double u2 = ux * ux + uy * uy, v2 = vx * vx + vy * vy, w2 = wx * wx + wy * wy;
        double volume = u2 * (vx * wy - vy * wx) + v2 * (wx * uy - wy * ux) + w2 * (ux * vy - uy * vx);
        double terms = u2 * (Math.Abs(vx * wy) + Math.Abs(vy * wx)) + v2 * (Math.Abs(wx * uy) + Math.Abs(wy * ux)) + w2 * (Math.Abs(ux * vy) + Math.Abs(
            uy * vx));
        return Math.Abs(volume) > 2e-15 * terms ? volume : ExactInCircle([ax, bx, cx], [ay, by, cy], dx, dy);
    }

    [MethodImpl(Hot)]
    private static double ExactOrient(double ax, double ay, double bx, double by, double cx, double cy)
    {
        var area = new ExactSum(stackalloc double[17]);
        area.AddProduct(ExactSum.Difference(ax, cx), ExactSum.Difference(by, cy));
        area.AddProduct(ExactSum.Difference(cy, ay), ExactSum.Difference(bx, cx));
        return area.Estimate;
    }

    [MethodImpl(Hot)]
    private static double ExactInCircle(ReadOnlySpan<double> x, ReadOnlySpan<double> y, double dx, double dy)
    {
        Span<double> room = stackalloc double[34 + ExactSum.MostParts];
        var volume = new ExactSum(room[34..]);
        for (int i = 0; i < 3; i++)
        {
            int j = (i + 1) % 3, k = (i + 2) % 3;
            ExactSum length2 = new(room[..17]), area = new(room[17..34]);
            length2.AddProduct(ExactSum.Difference(x[i], dx), ExactSum.Difference(x[i], dx));
            length2.AddProduct(ExactSum.Difference(y[i], dy), ExactSum.Difference(y[i], dy));
            area.AddProduct(ExactSum.Difference(x[j], dx), ExactSum.Difference(y[k], dy));
            area.AddProduct(ExactSum.Difference(dy, y[j]), ExactSum.Difference(x[k], dx));
            foreach (double a in length2.Parts)
            {
                foreach (double b in area.Parts)
                {
                    volume.AddProduct(a, b);
                }
            }
        }

        return volume.Estimate;
    }
}
