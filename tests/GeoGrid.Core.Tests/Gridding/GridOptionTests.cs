using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace GeoGrid.Tests.Gridding;

public class GridOptionTests
{
    private static readonly PointLayer Two = Layers.Of((13, 27, 1), (113, 77, 2));

    public static TheoryData<string, string[], SearchOptions> BadSearches => new()
    {
        { "InvalidOption", ["-Radius", "-1"], new() { Radius = -1 } },
        { "InvalidOption", ["-Radius", "NaN"], new() { Radius = 1, Radius2 = double.NaN } },
        { "InvalidOption", ["-Angle"], new() { Radius = 1, Angle = double.NaN } },
        { "InvalidOption", ["-MaxPoints"], new() { MaxPoints = 0 } },
        { "ConflictingOptions", ["-MinPoints", "-MaxPoints"], new() { MinPoints = 5, MaxPoints = 4 } },
        { "ConflictingOptions", ["-MinPointsPerSector", "-MaxPointsPerSector"], new() { MinPointsPerSector = 2, MaxPointsPerSector = 1 } },
        { "ConflictingOptions", ["-MinPointsPerSector", "-MaxPoints"], new() { MinPointsPerSector = 2, MaxPoints = 7 } },
        { "ConflictingOptions", ["-MinPoints", "-MaxPointsPerSector"], new() { MinPoints = 9, MaxPointsPerSector = 2 } },
        { "ConflictingOptions", ["-GrowBy", "-MinPoints"], new() { Radius = 1, GrowBy = 1 } },
        { "ConflictingOptions", ["-Window Cell", "-Radius"], new() { Radius = 1, Window = SearchWindow.Cell } },
        { "ConflictingOptions", ["-Window Block", "-Radius"], new() { Window = SearchWindow.Block } },
        { "ConflictingOptions", ["-Angle"], new() { Angle = 30 } },
        { "ConflictingOptions", ["-Sectors"], new() { Radius = 1, Sectors = 4 } },
    };

    [Fact]
    public void The_default_is_the_bounds_in_square_cells_512_along_the_longer_side() => AssertCells(Two, new(), new(13, 27, 113, 77), 512, 256);

    [Fact]
    public void A_cell_size_grows_the_bounds_to_its_multiples() => AssertCells(Two, new() { CellSize = (10, 20) }, new(10, 20, 120, 80), 11, 3);

    [Fact]
    public void A_cell_size_keeps_the_north_west_corner_of_an_extent() =>
        AssertCells(Two, new() { Extent = new(1, 1, 26, 26), CellSize = (10, 10) }, new(1, -4, 31, 26), 3, 3);

    [Fact]
    public void Rounding_adds_no_cell()
    {
        AssertCells(Two, new() { Extent = new(0.1, 0.1, 0.4, 0.8), CellSize = (0.1, 0.1) }, new(0.1, 0.1, 0.4, 0.8), 3, 7);
        AssertCells(Layers.Of((0.3, 5_000_000.3, 1), (0.7, 5_000_000.6, 1)), new() { CellSize = (0.1, 0.1) }, new(0.3, 5_000_000.3, 0.7, 5_000_000.6), 4, 3);
    }

    [Fact]
    public void One_point_or_a_line_of_points_gives_a_usable_grid()
    {
        AssertCells(Layers.Of((5, 5, 1)), new(), new(4.5, 4.5, 5.5, 5.5), 512, 512);
        AssertCells(Layers.Of((10, 10, 1)), new() { CellSize = (5, 5) }, new(10, 5, 15, 10), 1, 1);
        AssertCells(Layers.Of((0, 5, 1), (512, 5, 2)), new(), new(0, 4.5, 512, 5.5), 512, 1);
        AssertCells(Layers.Of((5, 0, 1), (5, 10, 2)), new() { Size = (4, 10) }, new(3, 0, 7, 10), 4, 10);
    }

    [Fact]
    public void Like_copies_the_cells() => AssertCells(Two, new() { Like = new("like", new double[3, 4], new(0, 0, 8, 9)) }, new(0, 0, 8, 9), 4, 3);

    [Theory]
    [InlineData("POLYGON ((5 5, 95 15, 55 95, 5 5), (35 25, 65 25, 55 55, 35 25))")]
    [InlineData("MULTIPOLYGON (((5 5, 45 5, 45 45, 5 45, 5 5)), ((55 55, 500 60, 80 300, 55 55)), ((-90 60, 21 61, 22 93, -90 60)))")]
    public void A_mask_keeps_the_centres_inside_it_or_on_its_border(string wkt)
    {
        var (mask, layer) = (new WKTReader().Read(wkt), Layers.Make(Pattern.Uniform, 500, 1));
        var cells = new GridOptions { Extent = new(0, 0, 100, 100), Size = (50, 50) };
        foreach (var make in (Func<GridOptions, Grid>[])[o => Gridder.Idw(layer, o), o => Gridder.Summarize(layer, Metric.Count, o),
            o => Gridder.Linear(layer, o), o => Gridder.Idw(layer, o, new() { MaxPoints = 3 })])
        {
            var whole = make(cells);
            Expect.Close([.. Layers.Centers(whole).Select(at => mask.Intersects(new Point(at.X, at.Y)) ? whole.Sample(at.X, at.Y) : double.NaN)],
                make(cells with { Mask = mask }).Cells, 2e-5);
        }
    }

    [Theory]
    [InlineData(Pattern.Clustered, 30_000)]
    [InlineData(Pattern.Lattice, 90)]
    public void Clipping_keeps_the_convex_hull(Pattern pattern, int count)
    {
        var layer = Layers.Make(pattern, count, 1);
        var hull = new MultiPoint([.. layer.GetPoints().Select(p => new Point(p.X, p.Y))]).ConvexHull();
        var grid = Gridder.Summarize(layer, Metric.Nearest, new() { Extent = new(-11, -11, 111, 111), Size = (61, 61), ClipToHull = true });
        Assert.Equal(Layers.Centers(grid).Select(at => hull.Intersects(new Point(at.X, at.Y))), grid.Cells.Select(double.IsFinite));
    }

    [Theory]
    [MemberData(nameof(BadSearches))]
    public void A_bad_search_names_its_parameters(string id, string[] words, SearchOptions search)
    {
        Expect.Error(id, () => Gridder.Idw(Two, search: search), words);
        Expect.Error(id, () => Gridder.Summarize(Two, Metric.Nearest, search: search), words);
    }

    [Fact]
    public void Other_bad_options_name_their_parameters()
    {
        Expect.Error("InvalidOption", () => Gridder.Idw(Two, new() { CellSize = (0, 1) }), "-CellSize");
        Expect.Error("InvalidOption", () => Gridder.Idw(Two, new() { Extent = new(1, 0, 0, 1) }), "-Extent");
        Expect.Error("InvalidOption", () => Gridder.Idw(Two, idw: new() { Power = 101 }), "-Power");
        Expect.Error("GridTooLarge", () => Gridder.Idw(Two, new() { CellSize = (1e-30, 1e-30) }), "-CellSize");
        Expect.Error("ConflictingOptions", () => Gridder.Idw(Two, new() { CellSize = (1, 1), Size = (1, 1) }), "-Size", "-CellSize");
        Expect.Error("ConflictingOptions", () => Gridder.Idw(Two, search: new() { MaxPoints = 1 }, idw: new() { Tolerance = 0.1 }), "-Tolerance");
        Expect.Error("NotGeographic", () => Gridder.Idw(Layers.Make(Pattern.Uniform, 5, 1, utm: true), search: new() { Distance = DistanceKind.GreatCircle }),
            "GreatCircle");
    }

    private static void AssertCells(PointLayer layer, GridOptions options, Extent extent, int columns, int rows)
    {
        var grid = Gridder.Idw(layer, options);
        Assert.Equal((extent, columns, rows, 0), (grid.Extent, grid.Columns, grid.Rows, grid.EmptyCells));
    }
}
