namespace GeoGrid.Tests.Contouring;

/// <summary>Band areas from the definition: the area above each level, added up square by square. No value may lie on the top level.</summary>
internal static class PlainAreas
{
    public static double[] Of(Grid grid, ContourOptions options)
    {
        double[] above = [.. options.Levels!.Select(
            level => Boxes(grid, options.Boundary).Sum(box => box.Share * ShareAbove(box.Corners, level)) * grid.CellWidth * grid.CellHeight)];
        return [.. above.Zip(above.Skip(1), (lower, upper) => lower - upper)];
    }

    private static IEnumerable<(double[] Corners, double Share)> Boxes(Grid grid, ContourBoundary boundary)
    {
        double Cell(int row, int column) => row >= 0 && row < grid.Rows && column >= 0 && column < grid.Columns ? grid[row, column] : double.NaN;
        static double Mean(params double[] values) =>
            values.Where(double.IsFinite).ToArray() is var known ? Math.Clamp(known.Average(), known.Min(), known.Max()) : 0;
        for (int row = 0; row <= grid.Rows; row++)
        {
            for (int column = 0; column <= grid.Columns; column++)
            {
                double[] c = [Cell(row, column - 1), Cell(row, column), Cell(row - 1, column), Cell(row - 1, column - 1)];
                if (c.All(double.IsFinite))
                {
                    yield return (c, 1);
                    continue;
                }

                foreach (int i in Enumerable.Range(0, 4).Where(i => boundary == ContourBoundary.Edge && double.IsFinite(c[i])))
                {
                    yield return ([c[i], Mean(c[i], c[(i + 1) % 4]), Mean(c[0], c[1], c[3], c[2]), Mean(c[i], c[(i + 3) % 4])], 0.25);
                }
            }
        }
    }

    private static double ShareAbove(double[] c, double level)
    {
        double Toward(int from, int to) => (level - c[from]) / (c[to % 4] - c[from]);
        double CornerTriangles(bool high) => Enumerable.Range(0, 4).Where(i => c[i] >= level == high).Sum(i => Toward(i, i + 1) * Toward(i, i + 3) / 2);
        return c.Count(value => value >= level) switch
        {
            0 or 1 => CornerTriangles(high: true),
            3 or 4 => 1 - CornerTriangles(high: false),
            _ when c[0] >= level == c[2] >= level => (c[0] + c[1] + c[3] + c[2]) / 4 >= level ? 1 - CornerTriangles(high: false) : CornerTriangles(high: true),
            _ => Enumerable.Range(0, 4).Where(i => c[i] >= level).Sum(i => Toward(i, c[(i + 1) % 4] < level ? i + 1 : i + 3)) / 2,
        };
    }
}
