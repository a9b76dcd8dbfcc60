using CsCheck;

namespace GeoGrid.Tests.Gridding;

public class WideWindowTests
{
    private static readonly Gen<SearchOptions> Windows = Gen.Select(
        Gen.OneOf<SearchOptions>(
            new SearchOptions { Radius = 50 },
            new() { Radius = 62.5, Radius2 = 37.5, Angle = 90 },
            new() { Radius = 80, Radius2 = 30, Angle = 37 },
            new() { Radius = 40, Window = SearchWindow.Block },
            new() { Radius = 70, Radius2 = 30, Angle = 135, Window = SearchWindow.Block }),
        Gen.OneOf<int?>(null, null, 200), (window, min) => window with { MinPoints = min });

    [Theory]
    [MemberData(nameof(FastSumTests.Patterns), MemberType = typeof(FastSumTests))]
    public void Rims_give_each_metric_as_defined(Pattern pattern) =>
        Expect.ForAll(Gen.Select(Windows, Gen.Enum<Metric>().Where(Tally.Gives), Gen.Bool, Gen.OneOf(0, 1e5)), 10, sample =>
        {
            var (search, metric, utm, offset) = sample;
            var layer = Layers.Make(pattern, 2000, 3, utm, offset);
            var grid = Saying("rims", work => Gridder.Summarize(layer, metric, Cells(utm), search, work));
            var oracle = new Oracle(layer, search);
            Expect.Close(AtSome(grid, (x, y) => oracle.Summarize(x, y, metric)), Some(grid), metric == Metric.Sum ? 1e-8 + 1e-11 * offset : 1e-9);
        }, seed: (ulong)pattern);

    [Theory]
    [MemberData(nameof(FastSumTests.Patterns), MemberType = typeof(FastSumTests))]
    public void IDW_in_a_wide_window_keeps_the_tolerance(Pattern pattern) =>
        Expect.ForAll(Gen.Select(Windows, Gen.OneOf(0, 1, 2, 2, 2.3, 4), Gen.OneOf(0.0, 0, 3), Gen.Bool), 5, sample =>
        {
            var (search, power, smoothing, utm) = sample;
            var (layer, idw) = (Layers.Make(pattern, 3000, 3, utm), new IdwOptions { Power = power, Smoothing = smoothing });
            var grid = Saying("fast summation", work => Gridder.Idw(layer, Cells(utm), search, idw, work));
            var oracle = new Oracle(layer, search);
            Expect.Close(AtSome(grid, (x, y) => oracle.Idw(x, y, idw)), Some(grid), 1e-5);
            Expect.Close(Saying("exactly", work => Gridder.Idw(layer, Cells(utm), search, idw with { Tolerance = 0 }, work)).Cells, grid.Cells, 1e-5);
            var scores = Predictor.CrossValidate(layer, [idw with { Tolerance = 0 }, idw], search);
            Expect.Close(scores[0].Residuals.Values, scores[1].Residuals.Values, 1e-5);
        }, seed: (ulong)pattern);

    internal static T Saying<T>(string words, Func<Work, T> run)
    {
        List<string> said = [];
        var result = run(new() { OnVerbose = said.Add });
        Assert.Contains(said, line => line.Contains(words));
        return result;
    }

    /// <summary>The oracle is slow, so it is asked for every 97th cell.</summary>
    internal static double[] AtSome(Grid grid, Func<double, double, double> oracle) =>
        [.. Layers.Centers(grid).Where((_, i) => i % 97 == 0).Select(at => oracle(at.X, at.Y))];

    internal static double[] Some(Grid grid) => [.. grid.Cells.Where((_, i) => i % 97 == 0)];

    /// <summary>The centres fall on the lattice pattern, so that points lie exactly on the rims.</summary>
    private static GridOptions Cells(bool utm) => new() { Extent = Layers.Box(utm, -60.625, -0.625, 89.375, 99.375), Size = (120, 80) };
}
