namespace GeoGrid;

/// <summary>Tells whether points span an area, as far as rounding can tell.</summary>
internal static class Spread
{
    /// <summary>A place can miss a point or a line by this much through rounding alone.</summary>
    public static double RoundingOf(PointLayer layer) => 1e-15 * layer.Extent.Magnitude;

    /// <summary>The mean of three points that span a triangle. Null if all lie on a line.</summary>
    [MethodImpl(Hot)]
    public static (double X, double Y)? PlaceInside(PointLayer layer)
    {
        var (x, y, bounds) = (layer.X, layer.Y, layer.Extent);
        var (a, b) = bounds.Width >= bounds.Height ? (x.IndexOf(bounds.XMin), x.IndexOf(bounds.XMax)) : (y.IndexOf(bounds.YMin), y.IndexOf(bounds.YMax));
        (double Area, int Point) widest = (0, 0);
        for (int i = 0; i < x.Length; i++)
        {
            double area = Math.Abs(Predicates.Orient(x[a], y[a], x[b], y[b], x[i], y[i]));
            widest = area > widest.Area ? (area, i) : widest;
        }

        return widest.Area > 2 * RoundingOf(layer) * bounds.Size ? ((x[a] + x[b] + x[widest.Point]) / 3, (y[a] + y[b] + y[widest.Point]) / 3) : null;
    }

    /// <param name="consequence">What points on a line lack, and the cure.</param>
    public static (double X, double Y) RequireArea(PointLayer layer, string consequence) =>
        PlaceInside(layer) ?? throw GriddingErrors.PointsOnOneLine.Error($"The {layer.Count} points of {layer.Name} lie on one line, so {consequence}.");

    public static (double X, double Y) RequireHull(PointLayer layer) =>
        RequireArea(layer, "they have no triangles and no hull. Use New-IdwGrid or New-MetricGrid, without -ClipToHull");
}
