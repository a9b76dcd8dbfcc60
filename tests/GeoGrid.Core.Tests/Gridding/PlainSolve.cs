namespace GeoGrid.Tests.Gridding;

/// <summary>Kriging by its textbook equations, with semivariances and Lagrange multipliers, through Gaussian elimination.</summary>
internal static class PlainSolve
{
    public static (double Value, double Variance) Krige(
        PointValue[] points, double x, double y, Variogram model, Func<double, double, double[]>? terms = null, bool isOnGlobe = false)
    {
        double[] Terms(double east, double north) => [1, .. terms?.Invoke(east, north) ?? []];
        double[] Row(double east, double north) => [.. points.Select(p => Gamma(model, p, east, north, isOnGlobe)), .. Terms(east, north)];
        double[] right = Row(x, y);
        int termCount = right.Length - points.Length;
        double[][] matrix = [.. points.Select(p => Row(p.X, p.Y)),
            .. Enumerable.Range(0, termCount).Select(term => (double[])[.. points.Select(p => Terms(p.X, p.Y)[term]), .. new double[termCount]])];
        double[] weights = Solve(matrix, right);
        return (points.Zip(weights, (p, weight) => p.Value * weight).Sum(), weights.Zip(right, (weight, gamma) => weight * gamma).Sum());
    }

    /// <summary>Of the first structure and the nugget, along its major axis.</summary>
    public static double Gamma(Variogram model, double distance) => distance == 0 ? 0 : model.Nugget + Gamma(model.Structures[0], distance);

    private static double Gamma(Variogram model, PointValue point, double x, double y, bool isOnGlobe) => (point.X, point.Y) == (x, y)
        ? 0
        : model.Nugget + model.Structures.Sum(structure => Gamma(structure, Distance(structure, point, x, y, isOnGlobe)));

    private static double Gamma(VariogramStructure model, double distance)
    {
        double u = distance / model.Range;
        return model.PartialSill * (model.Model, model.Smoothness) switch
        {
            (VariogramModel.Spherical, _) => u < 1 ? 1.5 * u - 0.5 * u * u * u : 1,
            (VariogramModel.Gaussian, _) => 1 - Math.Exp(-u * u),
            (_, 1.5) => 1 - (1 + u) * Math.Exp(-u),
            (_, 2.5) => 1 - (1 + u + u * u / 3) * Math.Exp(-u),
            _ => 1 - Math.Exp(-u),
        };
    }

    private static double Distance(VariogramStructure model, PointValue point, double x, double y, bool isOnGlobe)
    {
        double dx = point.X - x, dy = point.Y - y, angle = double.DegreesToRadians(model.Angle);
        return isOnGlobe
            ? 2 * 6_371_008.8 * Math.Sqrt(Math.Pow(double.SinPi(dy / 360), 2) + double.CosPi(y / 180) * double.CosPi(point.Y / 180) * Math.Pow(double.SinPi(dx / 360), 2))
            : double.Hypot(dx * Math.Cos(angle) + dy * Math.Sin(angle), (dy * Math.Cos(angle) - dx * Math.Sin(angle)) / model.Ratio);
    }

    private static double[] Solve(double[][] matrix, double[] right)
    {
        double[][] rows = [.. matrix.Select((row, i) => (double[])[.. row, right[i]])];
        for (int pivot = 0; pivot < rows.Length; pivot++)
        {
            int largest = Enumerable.Range(pivot, rows.Length - pivot).MaxBy(row => Math.Abs(rows[row][pivot]));
            (rows[pivot], rows[largest]) = (rows[largest], rows[pivot]);
            foreach (double[] row in rows.Where((_, i) => i != pivot))
            {
                double factor = row[pivot] / rows[pivot][pivot];
                for (int column = pivot; column < row.Length; column++)
                {
                    row[column] -= factor * rows[pivot][column];
                }
            }
        }

        return [.. rows.Select((row, i) => row[^1] / row[i])];
    }
}
