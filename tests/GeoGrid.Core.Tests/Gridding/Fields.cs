namespace GeoGrid.Tests.Gridding;

/// <summary>Simulated surveys, and where they are taken. All lie in the square from 0 to 100.</summary>
internal static class Fields
{
    /// <summary>A sum of waves drawn from the spectrum of a Matérn variogram, plus its nugget as noise.</summary>
    public static PointLayer Simulate(Variogram truth, (double X, double Y)[] places, int seed, int waves = 1500)
    {
        var random = new Random(seed);
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());
        var (sin, cos) = double.SinCosPi(truth.Angle / 180);
        double[] values = [.. places.Select(_ => Math.Sqrt(truth.Nugget) * Normal())];
        for (int wave = 0; wave < waves; wave++)
        {
            double scale = truth.Range * Math.Sqrt(Enumerable.Range(0, (int)(2 * (truth.Smoothness ?? 0.5))).Sum(_ => Math.Pow(Normal(), 2)));
            double along = Normal() / scale, across = Normal() / scale / truth.Ratio, phase = 2 * Math.PI * random.NextDouble();
            double east = along * cos - across * sin, north = along * sin + across * cos, height = Math.Sqrt(2 * truth.PartialSill / waves);
            for (int i = 0; i < values.Length; i++)
            {
                values[i] += height * Math.Cos(east * places[i].X + north * places[i].Y + phase);
            }
        }

        return new("field", places.Select(place => place.X), places.Select(place => place.Y), values);
    }

    /// <summary>The values of two fields at the same places, added up.</summary>
    public static PointLayer Sum(PointLayer a, PointLayer b) => a.With([.. a.Values.Zip(b.Values, (first, second) => first + second)]);

    /// <summary>Uniform; or in eight towns with a few points between; or along twelve lines.</summary>
    public static (double X, double Y)[] Places(Pattern pattern, int count, int seed)
    {
        var random = new Random(~seed);
        double Any() => 100 * random.NextDouble();
        double Near(double center) => center + (Any() + Any() - Any() - Any()) / 25;
        var towns = Enumerable.Range(0, 8).Select(_ => (X: 10 + 0.8 * Any(), Y: 10 + 0.8 * Any())).ToArray();
        return [.. Enumerable.Range(0, count).Select(i => pattern switch
        {
            Pattern.Clustered when i % 101 > 0 => (Near(towns[i % 8].X), Near(towns[i % 8].Y)),
            Pattern.SurveyLines => (Any(), (i % 12 + 0.5) * 100 / 12 + Any() / 500),
            _ => (Any(), Any()),
        })];
    }

    public static Variogram Matern(double smoothness, double range, double nugget = 0, double ratio = 1) =>
        Variograms.Of(VariogramModel.Matern, 1, range, nugget, smoothness, ratio == 1 ? 0 : 60, ratio);

    /// <summary>The differences of some order between neighbours in a square grid, along its rows and down its columns.</summary>
    public static double[] Differences(double[] cells, int side, int order)
    {
        static IEnumerable<double> Along(IEnumerable<double> line, int order) => order == 0 ? line : Along([.. line.Skip(1).Zip(line, (a, b) => a - b)], order - 1);
        var columns = Enumerable.Range(0, side).Select(column => Enumerable.Range(0, side).Select(row => cells[row * side + column]));
        return [.. cells.Chunk(side).Concat(columns).SelectMany(line => Along(line, order))];
    }

    public static double Rms(IEnumerable<double> numbers) => Math.Sqrt(numbers.Average(number => number * number));

    public static double Deviation(PointLayer layer) => layer.Values.Average() is var mean ? Rms(layer.Values.Select(value => value - mean)) : 0;
}
