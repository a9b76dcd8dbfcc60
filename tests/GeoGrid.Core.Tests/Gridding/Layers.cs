namespace GeoGrid.Tests.Gridding;

public enum Pattern
{
    Uniform,
    Clustered,
    Lattice,
    Collinear,
    Repeated,
    SurveyLines,
    FarOutlier,
}

/// <summary>Generated points in and around the square from 0 to 100, with values from 0 to 100.</summary>
internal static class Layers
{
    public static PointLayer Of(params (double X, double Y, double Value)[] points) =>
        new("test", points.Select(p => p.X), points.Select(p => p.Y), points.Select(p => p.Value));

    public static PointLayer Make(Pattern pattern, int count, int seed, bool utm = false, double valueOffset = 0)
    {
        var random = new Random(seed);
        double Any() => 100 * random.NextDouble();
        var sites = Enumerable.Range(0, pattern == Pattern.Repeated ? Math.Max(count / 40, 7) : 4).Select(_ => (X: Any(), Y: Any())).ToArray();
        int side = (int)Math.Ceiling(Math.Sqrt(count));
        double step = Math.Pow(2, Math.Floor(Math.Log2(100.0 / side))) * 1.25;
        (double X, double Y) Place(int i) => pattern switch
        {
            Pattern.Clustered => (sites[i % 4].X + (Any() - Any()) * Math.Pow(0.1, i % 4 + 1), sites[i % 4].Y + (Any() - Any()) * Math.Pow(0.1, i % 4 + 1)),
            Pattern.Lattice => (i % side * step, i / side * step),
            Pattern.Collinear => Any() is var t && seed % 2 == 0 ? (t, 20 + t / 2) : (t, 45),
            Pattern.Repeated => sites[random.Next(sites.Length)],
            Pattern.SurveyLines => (Any(), i % 5 * 20 + 7 + Any() / 1000),
            Pattern.FarOutlier when i == count / 2 => (3e6, -2e6),
            _ => (Any(), Any()),
        };
        var (east, north) = Origin(utm);
        return Of([.. Enumerable.Range(0, count).Select(Place).Select(p => (east + p.X, north + p.Y, valueOffset + Any()))]);
    }

    public static Extent Box(bool utm, double west, double south, double east, double north) =>
        new(Origin(utm).X + west, Origin(utm).Y + south, Origin(utm).X + east, Origin(utm).Y + north);

    public static IEnumerable<(double X, double Y)> Centers(Grid grid) =>
        from row in Enumerable.Range(0, grid.Rows)
        from column in Enumerable.Range(0, grid.Columns)
        select (grid.Extent.XMin + (column + 0.5) * grid.CellWidth, grid.Extent.YMax - (row + 0.5) * grid.CellHeight);

    private static (double X, double Y) Origin(bool utm) => utm ? (500_000, 5_000_000) : (0, 0);
}
