namespace GeoGrid.Tests.Gridding;

/// <summary>Small inputs that other gridders get wrong. The one cell is centred on (0, 0).</summary>
public class KnownTrapTests
{
    private static readonly GridOptions OneCell = new() { Extent = new(-0.5, -0.5, 0.5, 0.5), Size = (1, 1) };
    private static readonly (double, double, double)[] FarPoints = [.. Enumerable.Range(0, 120).Select(i => (100.0 + i, 100.0 + i % 7, 50.0))];

    [Fact]
    public void A_maximum_keeps_the_nearest_points_and_not_the_first() =>
        Assert.Equal(1, Gridder.Idw(Layers.Of((4, 0, 100), (0, 4, 100), (1, 0, 1)), OneCell, new() { Radius = 5, MaxPoints = 1 })[0, 0]);

    [Fact]
    public void Nearest_searches_a_circle_and_not_a_square() =>
        Assert.Equal(double.NaN, Gridder.Summarize(Layers.Of([(4, 4, 7), .. FarPoints]), Metric.Nearest, OneCell, new() { Radius = 5 })[0, 0]);

    [Fact]
    public void A_turned_ellipse_reaches_along_its_axis() =>
        Assert.Equal(1, Gridder.Summarize(Layers.Of([(3, 3, 7), .. FarPoints]), Metric.Count, OneCell, new() { Radius = 5, Radius2 = 1, Angle = 45 })[0, 0]);

    [Fact]
    public void The_border_is_inside() => Assert.Equal(1, Gridder.Summarize(Layers.Of((10, 0, 1)), Metric.Count, OneCell, new() { Radius = 10 })[0, 0]);

    [Fact]
    public void A_point_on_the_centre_wins_over_the_minimum_and_twins_share_it() =>
        Assert.Equal(15, Gridder.Idw(Layers.Of((0, 0, 10), (1, 0, 99), (0, 0, 20)), OneCell, new() { Radius = 5, MinPoints = 8, MaxPoints = 8 })[0, 0]);

    [Fact]
    public void A_small_site_gives_the_same_grid_at_UTM_coordinates_by_every_method()
    {
        // Multiples of 2^-20 survive the move exactly.
        var points = Layers.Make(Pattern.Uniform, 320, 1).GetPoints()
            .Select(p => (X: Math.Round(p.X * 104_857.6) / 1_048_576, Y: Math.Round(p.Y * 104_857.6) / 1_048_576, p.Value)).ToArray();
        Func<PointLayer, GridOptions, Grid>[] methods =
        [
            (layer, cells) => Gridder.Idw(layer, cells),
            (layer, cells) => Gridder.Idw(layer, cells, new() { MaxPoints = 12 }),
            (layer, cells) => Gridder.Linear(layer, cells),
            .. Enum.GetValues<Metric>()
                .Select(metric => (Func<PointLayer, GridOptions, Grid>)((layer, cells) => Gridder.Summarize(layer, metric, cells, new() { Radius = 1 }))),
        ];
        foreach (var method in methods)
        {
            Grid At(double east, double north) =>
                method(Layers.Of([.. points.Select(p => (east + p.X, north + p.Y, p.Value))]),
                    new() { Extent = new(east, north, east + 10, north + 10), Size = (32, 32) });
            Expect.Close(At(0, 0).Cells, At(500_000, 5_000_000).Cells, 1e-11);
        }
    }

    [Fact]
    public void A_growing_block_leaves_no_cell_empty_however_fine_its_steps()
    {
        var layer = Layers.Make(Pattern.Clustered, 200, 1);
        Assert.Equal(
            0, Gridder.Idw(layer, new() { Size = (50, 50) }, new() { Window = SearchWindow.Block, Radius = 20, GrowBy = 10, MinPoints = 6 }).EmptyCells);
        var counts = Gridder.Summarize(layer, Metric.Count, new() { Size = (20, 20) }, new() { Radius = 1e-3, GrowBy = 1e-30, MinPoints = 6 });
        Assert.Equal((6, 6, 0), (counts.Minimum, counts.Maximum, counts.EmptyCells));
        Expect.Error("TooFewPoints", () => Gridder.Idw(layer, search: new() { Radius = 1, GrowBy = 1, MinPoints = 201 }), "-MinPoints 201", "200");
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(7)]
    public void Binning_counts_every_point_once_rim_included(double cellSize)
    {
        var layer = Layers.Of([.. Enumerable.Range(0, 64).Select(i => (0.3 + i % 8 * 0.1, 0.7 + i / 8 * 0.1, 1.0))]);
        Assert.Equal(64, Gridder.Summarize(layer, Metric.Count, new() { CellSize = (cellSize, cellSize) }).Cells.Sum());
        Assert.Equal(64, Gridder.Summarize(layer, Metric.Count).Cells.Sum());
    }
}
