using CsCheck;
using static GeoGrid.Tests.Gridding.WideWindowTests;

namespace GeoGrid.Tests.Gridding;

public class GlobeSumTests
{
    private static readonly SearchOptions OnGlobe = new() { Distance = DistanceKind.GreatCircle };

    private static readonly Gen<IdwOptions> Weightings = Gen.Select(
        Gen.OneOf(0.3, 1, 2, 2, 2.3, 4, 8, 30), Gen.OneOf(0, 0, 1e4, 3e6), Gen.OneOf<double?>(null, null, 1e-3, 1e-10),
        (power, smoothing, tolerance) => new IdwOptions { Power = power, Smoothing = smoothing, Tolerance = tolerance });

    private static readonly Gen<Extent> Regions = Gen.OneOf<Extent>(
        new Extent(-180, -90, 180, 90), new(0, -90, 360, 90), new(-180, 75, 180, 90), new(170, -10, 200, 10), new(-20, -10, 10, 10));

    [Theory]
    [InlineData(Pattern.Uniform)]
    [InlineData(Pattern.Clustered)]
    [InlineData(Pattern.Lattice)]
    [InlineData(Pattern.Repeated)]
    [InlineData(Pattern.SurveyLines)]
    public void The_fast_sum_keeps_the_tolerance_across_the_poles_the_date_line_and_the_antipodes(Pattern pattern) =>
        Expect.ForAll(Gen.Select(Weightings, Regions, Regions), 6, sample =>
        {
            var (idw, points, cells) = sample;
            var layer = Over(points, Layers.Make(pattern, 1100, 2));
            var grid = Compare(layer, idw, cells);
            var oracle = new Oracle(layer, OnGlobe);
            Expect.Close(AtSome(grid, (x, y) => oracle.Idw(x, y, idw)), Some(grid), 1e-7 + 100 * (idw.Tolerance ?? 1e-7));
            var scores = Predictor.CrossValidate(layer, [idw with { Tolerance = 0 }, idw], OnGlobe);
            Expect.Close(scores[0].Residuals.Values, scores[1].Residuals.Values, 100 * (idw.Tolerance ?? 1e-7));
        }, seed: (ulong)pattern);

    /// <summary>Two groups of opposite values, so that errors cannot cancel, and with nothing near their antipodes to drown the kinks.</summary>
    [Fact]
    public void The_bound_holds_where_errors_cannot_cancel() =>
        Expect.ForAll(Gen.Select(Weightings, Gen.Int[0, 1000]), 24, sample =>
        {
            var (idw, seed) = sample;
            var random = new Random(seed);
            double x = 300 * random.NextDouble() - 170, y = 100 * random.NextDouble() - 20, apart = 40 * random.NextDouble();
            var layer = Layers.Of([.. Enumerable.Range(0, 400).Select(i => (x + i % 2 * apart + random.NextDouble() / 100, y - i % 2 * apart, i % 2 * 100.0))]);
            Compare(layer, idw, new(-180, -90, 180, 90), 240);
        });

    [Fact]
    public void Cells_beyond_a_pole_stay_empty_and_spoil_no_others()
    {
        var grid = Compare(Over(new(-180, 60, 180, 90), Layers.Make(Pattern.Uniform, 900, 1)), new(), new(-180, 70, 180, 100));
        Assert.Equal(Layers.Centers(grid).Select(at => at.Y > 90), grid.Cells.Select(double.IsNaN));
    }

    internal static PointLayer Over(Extent region, PointLayer square) => Layers.Of([.. square.GetPoints().Select(p => (
        Math.IEEERemainder(region.XMin + p.X * region.Width / 100, 360), Math.Clamp(region.YMin + p.Y * region.Height / 100, -90, 90), p.Value))]);

    private static Grid Compare(PointLayer layer, IdwOptions idw, Extent region, int columns = 120)
    {
        var cells = new GridOptions { Extent = region, Size = (columns, columns / 2) };
        var grid = Saying("fast summation", work => Gridder.Idw(layer, cells, OnGlobe, idw, work));
        Expect.Close(Gridder.Idw(layer, cells, OnGlobe, idw with { Tolerance = 0 }).Cells, grid.Cells, 100 * (idw.Tolerance ?? 1e-7));
        return grid;
    }
}
