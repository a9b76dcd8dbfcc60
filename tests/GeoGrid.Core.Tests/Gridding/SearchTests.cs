using CsCheck;

namespace GeoGrid.Tests.Gridding;

public class SearchTests
{
    private static readonly Gen<SearchOptions> Windows = Gen.OneOf<SearchOptions>(
        new SearchOptions(),
        new() { Radius = 12.5 },
        new() { Radius = 25, Radius2 = 7.5 },
        new() { Radius = 30, Radius2 = 5, Angle = 37 },
        new() { Radius = 20, Radius2 = 10, Angle = -90 },
        new() { Radius = 10, Window = SearchWindow.Block },
        new() { Radius = 22, Radius2 = 6, Angle = 135, Window = SearchWindow.Block },
        new() { Window = SearchWindow.Cell });

    private static readonly Gen<SearchOptions> Searches = Gen.Select(
        Windows, Gen.OneOf<int?>(null, null, 0, 3), Gen.OneOf<int?>(null, null, 1, 5, 12, 300), Gen.OneOf<double?>(null, null, 2.5),
        Gen.OneOf<int?>(null, null, null, 1, 2, 3, 4, 8), Gen.OneOf<int?>(null, null, null, 1), Gen.OneOf<int?>(null, null, null, 2),
        (window, min, max, grow, sectors, minEach, maxEach) =>
            window with { MinPoints = min, MaxPoints = max, GrowBy = grow, Sectors = sectors, MinPointsPerSector = minEach, MaxPointsPerSector = maxEach })
                .Where(IsValid);

    private static readonly Gen<IdwOptions> Weightings =
        Gen.Select(Gen.OneOf(0, 0.7, 1, 1.5, 2, 2, 3, 4, 100), Gen.OneOf(0.0, 0, 3),
            (power, smoothing) => new IdwOptions { Power = power, Smoothing = smoothing });

    public static TheoryData<Pattern, bool> Patterns()
    {
        TheoryData<Pattern, bool> data = [];
        foreach (var pattern in (Pattern[])[Pattern.Uniform, Pattern.Clustered, Pattern.Lattice, Pattern.Collinear, Pattern.Repeated])
        {
            data.Add(pattern, false);
            data.Add(pattern, true);
        }

        return data;
    }

    [Theory]
    [MemberData(nameof(Patterns))]
    public void Every_search_gives_every_metric_as_defined(Pattern pattern, bool utm) =>
        Expect.ForAll(Gen.Select(Searches, Gen.Enum<Metric>(), Gen.Int[4, 130]), 100, sample =>
        {
            var (search, metric, count) = sample;
            var layer = Layers.Make(pattern, count, seed: count, utm);
            var grid = Gridder.Summarize(layer, metric, Cells(utm), search);
            bool isBinned = search.Window == SearchWindow.Cell
                || (search is { Radius: null, MaxPoints: null, MaxPointsPerSector: null } && metric is not (Metric.Nearest or Metric.NearestDistance));
            var oracle = new Oracle(layer, search);
            Expect.Close([.. Layers.Centers(grid).Select(at => oracle.Summarize(at.X, at.Y, metric, isBinned ? InCell(at) : null))], grid.Cells, 1e-9);
        }, seed: SeedOf(pattern, utm));

    [Theory]
    [MemberData(nameof(Patterns))]
    public void Every_search_gives_IDW_as_defined(Pattern pattern, bool utm) =>
        Expect.ForAll(Gen.Select(Searches, Weightings, Gen.Int[4, 130]), 40, sample =>
        {
            var (search, idw, count) = sample;
            var layer = Layers.Make(pattern, count, seed: count, utm);
            var grid = Gridder.Idw(layer, Cells(utm), search, idw);
            var oracle = new Oracle(layer, search);
            Expect.Close([.. Layers.Centers(grid).Select(at => oracle.Idw(at.X, at.Y, idw, -1, search.Window == SearchWindow.Cell ? InCell(at) : null))],
                grid.Cells, 1e-9);
        }, seed: 100 + SeedOf(pattern, utm));

    [Theory]
    [MemberData(nameof(Patterns))]
    public void Chosen_places_and_left_out_points_follow_the_same_search(Pattern pattern, bool utm) =>
        Expect.ForAll(Gen.Select(Searches.Where(search => search.Window != SearchWindow.Cell), Weightings, Gen.Int[20, 130]), 20, sample =>
        {
            var (search, idw, count) = sample;
            var (layer, places) = (Layers.Make(pattern, count, seed: count, utm), Layers.Make(Pattern.Lattice, 70, 1, utm));
            var oracle = new Oracle(layer, search);
            Expect.Close(
                [.. places.GetPoints().Select(at => oracle.Idw(at.X, at.Y, idw))], [.. Predictor.IdwAt(layer, places, search, idw).Select(p => p.Value)], 1e-9);

            double[] residuals = [.. layer.GetPoints().Select((p, i) => oracle.Idw(p.X, p.Y, idw, i) - p.Value).Where(double.IsFinite)];
            if (residuals.Length == 0)
            {
                Expect.Error("TooFewPoints", () => Predictor.CrossValidate(layer, [idw], search));
                return;
            }

            var score = Predictor.CrossValidate(layer, [idw], search)[0];
            Expect.Close(residuals, score.Residuals.Values, 1e-9);
            Expect.Close(
                [Math.Sqrt(residuals.Average(r => r * r)), residuals.Average(Math.Abs), residuals.Average()], [score.Rmse, score.Mae, score.Bias], 1e-9);
        }, seed: 200 + SeedOf(pattern, utm));

    [Theory]
    [InlineData(Pattern.Uniform)]
    [InlineData(Pattern.Clustered)]
    [InlineData(Pattern.Repeated)]
    [InlineData(Pattern.FarOutlier)]
    public void Crowded_blocks_and_deep_trees_find_the_same_points(Pattern pattern)
    {
        var layer = Layers.Make(pattern, 4000, 5, utm: true);
        foreach (var search in (SearchOptions[])[new() { MaxPoints = 1 }, new() { MaxPoints = 12 },
            new() { MaxPoints = 7, Radius = 40, Radius2 = 4, Angle = 20 }, new() { MaxPointsPerSector = 2 }])
        {
            var grid = Gridder.Summarize(layer, Metric.Sum, Cells(utm: true), search);
            var oracle = new Oracle(layer, search);
            Expect.Close([.. Layers.Centers(grid).Select(at => oracle.Summarize(at.X, at.Y, Metric.Sum))], grid.Cells, 1e-9, search);
        }
    }

    [Theory]
    [InlineData(170, -10, 0.2)]
    [InlineData(-180, 70, 3.6)]
    [InlineData(0, -90, 3.6)]
    public void Great_circles_cross_the_date_line_and_the_poles(double west, double south, double degreesPerUnit) =>
        Expect.ForAll(Gen.Select(Searches.Where(search => search.Window != SearchWindow.Cell), Gen.Enum<Metric>(), Weightings), 40, sample =>
        {
            const double Metres = 22_000;
            var (search, metric, idw) = sample;
            search = search with { Distance = DistanceKind.GreatCircle, Radius = search.Radius * Metres, Radius2 = search.Radius2 * Metres, GrowBy = search.GrowBy * Metres };
            var layer = Layers.Of([.. Layers.Make(Pattern.Uniform, 90, 3).GetPoints()
                .Select(p => (Math.IEEERemainder(west + p.X * degreesPerUnit, 360), south + p.Y / 5, p.Value))]);
            var cells = new GridOptions { Extent = new(west, south, west + 100 * degreesPerUnit, south + 20), Size = (9, 7) };
            var oracle = new Oracle(layer, search);
            var grid = Gridder.Idw(layer, cells, search, idw);
            Expect.Close([.. Layers.Centers(grid).Select(at => oracle.Idw(at.X, at.Y, idw))], grid.Cells, 1e-8);
            if (!search.TakesEveryPoint)
            {
                Expect.Close(
                    [.. Layers.Centers(grid).Select(at => oracle.Summarize(at.X, at.Y, metric))], Gridder.Summarize(layer, metric, cells, search).Cells, 1e-6);
            }
        });

    [Fact]
    public void The_direct_sum_on_the_sphere_reaches_the_antipodes_and_can_leave_a_point_out()
    {
        var layer = Layers.Of([.. Layers.Make(Pattern.Uniform, 101, 8).GetPoints().Select(p => (p.X * 3.6 - 180, p.Y * 1.8 - 90, p.Value))]);
        var (search, idw) = (new SearchOptions { Distance = DistanceKind.GreatCircle }, new IdwOptions { Power = 0.5 });
        var oracle = new Oracle(layer, search);
        Expect.Close([.. layer.GetPoints().Select((p, i) => oracle.Idw(p.X, p.Y, idw, i) - p.Value)],
            Predictor.CrossValidate(layer, [idw], search)[0].Residuals.Values, 1e-10);
    }

    [Fact]
    public void Threads_change_no_bit_and_four_quarters_equal_the_whole() =>
        Expect.ForAll(Gen.Select(Searches, Gen.Enum<Pattern>().Where(pattern => pattern != Pattern.FarOutlier), Gen.Enum<Metric>()), 60, sample =>
        {
            var (search, pattern, metric) = sample;
            var layer = Layers.Make(pattern, 150, 2, utm: true);
            foreach (var make in (Func<GridOptions, Work, Grid>[])[(cells, work) => Gridder.Idw(layer, cells, search, null, work),
                (cells, work) => Gridder.Summarize(layer, metric, cells, search, work)])
            {
                Grid Over(double west, double south, double side, int threads) =>
                    make(new() { Extent = Layers.Box(true, west, south, west + side, south + side), CellSize = (5, 5) }, new() { ThrottleLimit = threads });
                var whole = Over(0, 0, 100, threads: 1);
                Assert.Equal(whole.Cells, Over(0, 0, 100, threads: 4).Cells);
                foreach (var quarter in (Grid[])[Over(0, 0, 50, 2), Over(50, 0, 50, 2), Over(0, 50, 50, 2), Over(50, 50, 50, 2)])
                {
                    Expect.Close([.. Layers.Centers(quarter).Select(at => whole.Sample(at.X, at.Y))], quarter.Cells, 1e-10);
                }
            }
        });

    /// <summary>Centres on multiples of 10, so that they tie with lattice points and lie on them. No point is on the rim.</summary>
    private static GridOptions Cells(bool utm) => new() { Extent = Layers.Box(utm, -15, -15, 115, 125), Size = (13, 14) };

    private static Func<PointValue, bool> InCell((double X, double Y) at) => p => p.X >= at.X - 5 && p.X < at.X + 5 && p.Y > at.Y - 5 && p.Y <= at.Y + 5;

    private static ulong SeedOf(Pattern pattern, bool utm) => (ulong)pattern * 2 + (utm ? 1u : 0);

    private static bool IsValid(SearchOptions search) => Record.Exception(search.Validate) is null;
}
