using System.Globalization;
using CsCheck;
using NetTopologySuite.Geometries;

namespace GeoGrid.Tests.Contouring;

public class IsobandTests
{
    public static TheoryData<Terrain> Terrains => [.. Enum.GetValues<Terrain>()];

    [Theory]
    [InlineData(ContourBoundary.Edge)]
    [InlineData(ContourBoundary.Center)]
    public void Every_configuration_of_a_square_is_right(ContourBoundary boundary)
    {
        double[] states = [0, 1, 1.4, 2, 3.1, double.NaN];
        for (int code = 0; code < 6 * 6 * 6 * 6; code++)
        {
            double[,] values = { { states[code % 6], states[code / 6 % 6] }, { states[code / 36 % 6], states[code / 216] } };
            var grid = new Grid($"{code}", values, new(0, 0, 2, 2));
            var options = new ContourOptions { Levels = [-1, 1, 2, 4], Boundary = boundary };
            var bands = BandRules.Check(grid, options);
            Expect.Close(PlainAreas.Of(grid, options),
                [.. ((double[])[-1, 1, 2]).Select(lower => bands.SingleOrDefault(band => band.Lower == lower)?.Area ?? 0)], 1e-12, code);
        }
    }

    [Theory]
    [MemberData(nameof(Terrains))]
    public void Bands_are_valid_and_tile_the_cover(Terrain terrain) =>
        Expect.ForAll(Gen.Int.Uniform, 1000, seed =>
        {
            var (grid, options) = AwkwardGrids.Make(terrain, seed);
            BandRules.Check(grid, options);
        });

    [Theory]
    [InlineData(Terrain.Continuous)]
    [InlineData(Terrain.WholeNumbers)]
    [InlineData(Terrain.Plateaus)]
    public void Areas_match_a_plain_sum_over_the_squares(Terrain terrain) =>
        Expect.ForAll(Gen.Int.Uniform, 300, seed =>
        {
            var (grid, options) = AwkwardGrids.Make(terrain, seed, allowsSmallCells: false);
            options = options with { Levels = [.. options.Levels!, 5 * options.Levels![1]], Extend = ContourExtend.None };
            var bands = Contourer.Bands(grid, options);
            double[] areas = [.. options.Levels.SkipLast(1).Select(lower => bands.SingleOrDefault(band => band.Lower == lower)?.Area ?? 0)];
            Expect.Close(PlainAreas.Of(grid, options), areas, 1e-9 * grid.Extent.Width * grid.Extent.Height);
        });

    [Theory]
    [InlineData("2 2 2 / 2 1 2 / 2 1 2 / 0 0 0", new[] { 0.0, 1, 3 }, new[] { 1.5, 4.5 })]
    [InlineData("0 0 0 / 0 1 0 / 0 0 0", new[] { 0.0, 1, 2 }, new[] { 4.0 })]
    [InlineData("1 2 / 3 4", new[] { 0.0, 5, 10 }, new[] { 1.0 })]
    [InlineData("2 2 2 / 2 0 2 / 2 2 2", new[] { -1.0, 1, 3 }, new[] { 0.5, 3.5 })]
    [InlineData("0 3 / 3 0", new[] { -1.0, 1, 2, 4 }, new[] { 1.0 / 9, 7.0 / 9, 1.0 / 9 })]
    [InlineData("0 4e-7 / 0 4e-7", new[] { -1e-7, 1e-7, 5e-7 }, new[] { 0.25, 0.75 })]
    [InlineData("0 2 2 / 0 2 2", new[] { 0.0, 1, 2 }, new[] { 0.5, 1.5 })]
    [InlineData("0 2 / 2 0", new[] { 3.0, 1, -1 }, new[] { 0.25, 0.75 })]
    public void Known_grids_give_their_areas(string cells, double[] levels, double[] areas) =>
        Expect.Close(areas, [.. BandRules.Check(Parse(cells), new() { Levels = levels, Boundary = ContourBoundary.Center }).Select(band => band.Area)], 1e-12);

    [Fact]
    public void Cells_that_touch_at_a_corner_stay_two_pieces() =>
        Assert.Equal(2, BandRules.Check(Parse("2 NaN / NaN 0"), new() { Levels = [-1, 1, 3] }).Sum(band => band.Area), 1e-12);

    [Fact]
    public void Islands_in_holes_in_islands_each_find_their_polygon()
    {
        var values = new double[41, 41];
        for (int cell = 0; cell < values.Length; cell++)
        {
            values[cell / 41, cell % 41] = Math.Max(Math.Abs(cell / 41 - 20), Math.Abs(cell % 41 - 20)) / 2 % 2;
        }

        var low = BandRules.Check(new("rings", values, new(0, 0, 41, 41)), new() { Levels = [0, 0.5, 1] })[0];
        Assert.Equal([1, 1, 1, 1, 1, 0], low.Geometry.Geometries.Cast<Polygon>().Select(polygon => polygon.NumInteriorRings));
    }

    [Theory]
    [InlineData(Terrain.Continuous)]
    [InlineData(Terrain.WholeNumbers)]
    public void A_large_rough_grid_is_valid_and_the_same_on_any_number_of_threads(Terrain terrain)
    {
        var (random, values) = (new Random(1), new double[90, 110]);
        for (int cell = 0; cell < values.Length; cell++)
        {
            double value = random.Next(6) == 0 ? 4 * random.NextDouble() : 1.5;
            values[cell / 110, cell % 110] = random.Next(40) == 0 ? double.NaN : terrain == Terrain.WholeNumbers ? Math.Floor(value) : value;
        }

        var (grid, options) = (new Grid("rough", values, new(0, 0, 110, 90)), new ContourOptions { Interval = 1 });
        Assert.Equal(BandRules.Check(grid, options).Select(band => band.Geometry.AsBinary()),
            Contourer.Bands(grid, options, new() { ThrottleLimit = 1 }).Select(band => band.Geometry.AsBinary()));
    }

    [Fact]
    public void A_line_is_whole_and_has_the_high_ground_on_its_left()
    {
        var line = Assert.Single(Contourer.Lines(Parse("0 2 / 0 2 / 0 2"), new() { Levels = [0.5], Boundary = ContourBoundary.Center }));
        Assert.Equal("MULTILINESTRING ((0.75 2.5, 0.75 1.5, 0.75 0.5))", line.Geometry.AsText());
    }

    internal static Grid Parse(string cells)
    {
        string[][] rows = [.. cells.Split(" / ").Select(row => row.Split(' '))];
        var values = new double[rows.Length, rows[0].Length];
        for (int cell = 0; cell < values.Length; cell++)
        {
            values[cell / rows[0].Length, cell % rows[0].Length] = double.Parse(
                rows[cell / rows[0].Length][cell % rows[0].Length], CultureInfo.InvariantCulture);
        }

        return new("test", values, new(0, 0, rows[0].Length, rows.Length));
    }
}
