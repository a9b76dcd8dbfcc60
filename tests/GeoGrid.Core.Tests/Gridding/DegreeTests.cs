using NetTopologySuite.IO;

namespace GeoGrid.Tests.Gridding;

public class DegreeTests
{
    private static readonly SearchOptions OnGlobe = new() { Distance = DistanceKind.GreatCircle }, OnPlane = new() { Distance = DistanceKind.Planar };
    private readonly List<string> warnings = [];

    private Work Work => new() { OnWarning = warnings.Add };

    [Theory]
    [InlineData(260, -100)]
    [InlineData(-100, 260)]
    public void Points_meet_masks_extents_and_places_that_count_longitudes_the_other_way(double own, double other)
    {
        PointLayer layer = Square(own, own + 5), plain = Square(other, other + 5);
        var mask = new WKTReader().Read(FormattableString.Invariant($"POLYGON (({other + 1} 36, {other + 4} 36, {other + 4} 39, {other + 1} 39, {other + 1} 36))"));
        GridOptions masked = new() { CellSize = (1, 1), Mask = mask }, placed = new() { CellSize = (1, 1), Extent = plain.Extent };
        Func<PointLayer, GridOptions, Grid>[] methods =
        [
            (points, grid) => Gridder.Idw(points, grid, OnGlobe, work: Work),
            (points, grid) => Gridder.Idw(points, grid, OnPlane, work: Work),
            (points, grid) => Gridder.Summarize(points, Metric.Count, grid, OnPlane, Work),
            (points, grid) => Gridder.Summarize(points, Metric.Count, grid, OnGlobe, Work),
            (points, grid) => Gridder.Linear(points, grid, work: Work),
        ];
        foreach (var method in methods)
        {
            Expect.Close(method(plain, masked).Cells, method(layer, masked).Cells, 1e-9);
            Expect.Close(method(plain, placed).Cells, method(layer, placed).Cells, 1e-9);
        }

        var whole = Gridder.Idw(layer, masked, OnGlobe);
        Assert.Equal(25 - 9, whole.EmptyCells);
        Assert.Equal(whole[2, 2], whole.Sample(other + 2.5, 37.5), 0.0);
        Assert.Equal(plain.GetPoints(), Predictor.IdwAt(layer, plain, OnPlane));
        Assert.Empty(warnings);
    }

    [Fact]
    public void A_layer_with_no_CRS_is_not_wrapped() => Assert.Equal(
        25, Gridder.Linear(new("a", [260, 265, 260], [35, 35, 40], [1, 2, 3]), new() { Extent = new(-100, 35, -95, 40), CellSize = (1, 1) }).EmptyCells);

    [Theory]
    [InlineData(178, -178, 178, 182)]
    [InlineData(358, 2, -2, 2)]
    [InlineData(120, -70, 120, 290)]
    [InlineData(-100, 70, -100, 70)]
    public void On_the_globe_the_extent_takes_the_short_way(double west, double east, double expectedWest, double expectedEast) =>
        Assert.Equal(new(expectedWest, 35, expectedEast, 40), Gridder.Idw(Square(west, east), new() { CellSize = (1, 1) }, OnGlobe).Extent);

    [Fact]
    public void Points_all_round_the_globe_keep_their_bounds()
    {
        var layer = new PointLayer("a", [-175, -120, -40, 20, 80, 140, 175], [0, 1, 2, 3, 4, 5, 5], [1, 2, 3, 4, 5, 6, 7], Crs.Wgs84);
        Assert.Equal(layer.Extent, Gridder.Idw(layer, new() { CellSize = (5, 5) }, OnGlobe).Extent);
    }

    [Fact]
    public void On_the_globe_the_hull_takes_the_short_way_in_any_extent()
    {
        var grid = Gridder.Idw(Square(178, -178), new() { Extent = new(-180, 35, 180, 40), CellSize = (1, 5), ClipToHull = true }, OnGlobe);
        Assert.Equal([0, 1, 358, 359], Enumerable.Range(0, 360).Where(column => !double.IsNaN(grid[0, column])));
    }

    [Fact]
    public void On_the_plane_the_long_way_gets_a_warning_whose_advice_works()
    {
        Gridder.Linear(Square(178, -178), work: Work);
        Assert.Contains("-Extent 178, 35, 182, 40", Assert.Single(warnings));
        GridOptions advised = new() { Extent = new(178, 35, 182, 40), Size = (4, 5) };
        Assert.Equal(Gridder.Linear(Square(178, 182), advised).Cells, Gridder.Linear(Square(178, -178), advised).Cells);
    }

    [Fact]
    public void Metres_given_for_degrees_get_a_warning_or_an_error()
    {
        Gridder.Linear(Square(5, 7), new() { CellSize = (5, 5) }, work: Work);
        Assert.Empty(warnings);
        Gridder.Linear(Square(5, 7), new() { CellSize = (100, 100) }, work: Work);
        Assert.Contains("-TargetCrs", Assert.Single(warnings));
        Expect.Error("InvalidOption", () => Gridder.Idw(Square(5, 7), new() { CellSize = (1000, 1000) }, OnGlobe), "globe", "-TargetCrs");
        Expect.Error("InvalidOption", () => Gridder.Linear(Square(5, 7), new() { Extent = new(150_000, 0, 160_000, 50) }), "globe", "-TargetCrs");
    }

    [Fact]
    public void A_mask_beyond_the_default_extent_gets_a_warning_whose_advice_works()
    {
        GridOptions options = new() { CellSize = (1, 1), Mask = new WKTReader().Read("POLYGON ((4 36, 9 36, 9 38, 4 38, 4 36))") };
        Gridder.Idw(Square(5, 7), options, OnPlane, work: Work);
        Assert.Contains("-Extent 4, 36, 9, 38", Assert.Single(warnings));
        warnings.Clear();
        Assert.Equal(0, Gridder.Idw(Square(5, 7), options with { Extent = new(4, 36, 9, 38) }, OnPlane, work: Work).EmptyCells);
        Gridder.Idw(Square(5, 7), options with { Extent = new(5, 36, 7, 38) }, OnPlane, work: Work);
        Gridder.Idw(Square(4, 9), options, OnPlane, work: Work);
        Assert.Empty(warnings);
    }

    /// <summary>Not quite a square, so that it has only one triangulation.</summary>
    private static PointLayer Square(double west, double east) => new("a", [west, east, west, east], [35, 35, 40, 39], [1, 2, 3, 5], Crs.Wgs84);
}
