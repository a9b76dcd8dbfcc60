namespace GeoGrid;

/// <summary>The convex hull of plain arrays. NetTopologySuite's needs an object for every point.</summary>
internal static class ConvexHull
{
    /// <summary>The corners, counter-clockwise, with the first again at the end.</summary>
    [MethodImpl(Hot)]
    public static (double X, double Y)[] Of(double[] x, double[] y, Work work)
    {
        // What is inside the hull of a sample cannot be a corner, and that is nearly everything.
        int stride = Math.Max(1, x.Length / 4096);
        var inner = Wrap([.. Enumerable.Range(0, x.Length / stride).Select(i => (x[i * stride], y[i * stride]))]);
        List<(double X, double Y)> rest = [.. inner];
        for (int i = 0; stride > 1 && i < x.Length; i++)
        {
            work.ThrowIfCancelled();
            bool inside = inner.Length > 3;
            for (int corner = 1; inside && corner < inner.Length; corner++)
            {
                inside = Predicates.Orient(inner[corner - 1].X, inner[corner - 1].Y, inner[corner].X, inner[corner].Y, x[i], y[i]) >= 0;
            }

            if (!inside)
            {
                rest.Add((x[i], y[i]));
            }
        }

        return Wrap(rest);
    }

    /// <summary>Andrew's monotone chain: the lower side from west to east, then the upper side back.</summary>
    private static (double X, double Y)[] Wrap(List<(double X, double Y)> points)
    {
        points.Sort();
        List<(double X, double Y)> hull = [points[0]];
        for (int side = 0; side < 2; side++, points.Reverse())
        {
            int settled = hull.Count;
            foreach (var point in points.Skip(1))
            {
                while (hull.Count > settled && Predicates.Orient(hull[^2].X, hull[^2].Y, hull[^1].X, hull[^1].Y, point.X, point.Y) <= 0)
                {
                    hull.RemoveAt(hull.Count - 1);
                }

                hull.Add(point);
            }
        }

        return [.. hull];
    }
}
