using CsCheck;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.IO;
using NetTopologySuite.Operation.Distance;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Operation.Valid;

namespace GeoGrid.Tests.Contouring;

public class FinishingTests
{
    [Theory]
    [InlineData(Terrain.Continuous)]
    [InlineData(Terrain.WholeNumbers)]
    [InlineData(Terrain.Plateaus)]
    [InlineData(Terrain.OneStepFromLevels)]
    public void Every_combination_gives_valid_bands_that_tile_and_lines_that_do_not_cross(Terrain terrain) =>
        Expect.ForAll(Gen.Select(Gen.Int.Uniform, Gen.OneOf<int?>(null, 2, 3, 4), Gen.OneOf<double?>(null, 0.1, 3), Gen.Int[0, 2], Gen.Enum<ContourClasses>()), 250, sample =>
        {
            var (seed, smooth, simplify, clip, classes) = sample;
            var (grid, options) = AwkwardGrids.Make(terrain, seed, allowsSmallCells: false);
            options = options with { Smooth = smooth, Clip = clip == 0 ? null : Star(grid.Extent, seed, onCenters: clip == 2 ? grid : null) };
            options = classes == ContourClasses.Quantile ? options with { Levels = null, Extend = default, Count = 4, Classify = classes } : options;
            var (exact, simple) = (Contourer.Bands(grid, options), options with { Simplify = simplify * grid.CellWidth });
            var bands = Contourer.Bands(grid, simple);
            Assert.All(bands, band => Assert.Null(new IsValidOp(band.Geometry).ValidationError?.ToString()));
            double area = bands.Sum(band => band.Area), within = 1e-8 * grid.Extent.Width * grid.Extent.Height;
            Assert.Equal(exact.Sum(band => band.Area), area, within);
            Assert.Equal(area, bands.Count == 0 ? 0 : OverlayNGRobust.Union(bands.Select(band => band.Geometry)).Area, within);
            if (options.Clip is null)
            {
                Assert.Equal(Contourer.Bands(grid, options with { Smooth = null }).Sum(band => band.Area), area, within);
            }

            AssertNoCrossing(Contourer.Lines(grid, simple));
        });

    [Fact]
    public void Clipping_by_the_mask_fills_it_and_matches_the_plain_overlay() =>
        Expect.ForAll(Gen.Select(Gen.Int[0, 1000], Gen.OneOf<int?>(null, 2, 3), Gen.OneOf<double?>(null, 2), Gen.Enum<ContourBoundary>()), 24, sample =>
        {
            var (seed, smooth, simplify, boundary) = sample;
            var whole = Rough(seed);
            var outline = OverlayNGRobust.Union([Star(new(5, 5, 55, 55), seed).Difference(new Point(30, 30).Buffer(4)), new Point(57.1, 2.9).Buffer(0.1)]);
            var options = new ContourOptions { Interval = 0.5, Smooth = smooth, Boundary = boundary };
            byte[] mask = CellMask.Of(outline, whole.Layout, false, Work.Default);
            var masked = new Grid("masked", whole.Layout, [.. whole.Cells.Select((value, i) => mask[i] == 1 ? value : double.NaN)], null);
            Assert.Equal(outline.Area, Contourer.Bands(masked, options with { Clip = outline, Simplify = simplify }).Sum(band => band.Area), 1e-9);

            var clipped = Contourer.Bands(whole, options with { Clip = outline });
            Assert.All(clipped, band => Assert.True(band.Geometry.IsValid));
            Expect.Close([.. Contourer.Bands(whole, options).Select(band => OverlayNGRobust.Overlay(band.Geometry, outline, NetTopologySuite.Operation.Overlay.SpatialFunction.Intersection).Area)
                .Where(part => part > 0)], [.. clipped.Select(band => band.Area)], 1e-9);
            Assert.Equal(Contourer.Lines(whole, options).Sum(line => line.Geometry.Intersection(outline).Length),
                Contourer.Lines(whole, options with { Clip = outline }).Sum(line => line.Length), 1e-8);
        });

    [Fact]
    public void Empty_cells_inside_the_clip_stay_empty()
    {
        double[,] values = Rough(1).ToArray();
        values[30, 30] = double.NaN;
        var square = new WKTReader().Read("POLYGON ((10 10, 50 10, 50 50, 10 50, 10 10))");
        Assert.Equal(1599, Contourer.Bands(new("holed", values, new(0, 0, 60, 60)), new() { Clip = square }).Sum(band => band.Area), 1e-9);
    }

    [Theory]
    [InlineData(0.05, 0.75)]
    [InlineData(0.5, 0.45)]
    [InlineData(20, 0.45)]
    public void Simplifying_keeps_its_distance_and_lines_stay_the_borders_of_bands(double distance, double mostKept)
    {
        var (grid, options) = (Rough(2), new ContourOptions { Levels = [-0.5, 0.3, 1], Smooth = 2 });
        var (exact, simple) = (Contourer.Lines(grid, options), Contourer.Lines(grid, options with { Simplify = distance }));
        foreach (var (before, after) in exact.Zip(simple))
        {
            var near = new IndexedFacetDistance(after.Geometry);
            Assert.InRange(before.Geometry.Coordinates.Max(vertex => near.Distance(new Point(vertex))), 0, distance * (1 + 1e-12));
            Assert.InRange(after.Geometry.NumPoints, 2, mostKept * before.Geometry.NumPoints);
        }

        var corners = Contourer.Bands(grid, options with { Simplify = distance }).SelectMany(band => band.Geometry.Coordinates).ToHashSet();
        Assert.Subset(corners, simple.SelectMany(line => line.Geometry.Coordinates).ToHashSet());
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(8)]
    public void The_smooth_surface_passes_through_the_centres_stays_between_them_and_rounds_a_bowl(int times)
    {
        var grid = Rough(3);
        var fine = SmoothGrid.Of(grid, times, ContourBoundary.Center, Work.Default).Grid;
        for (int i = 0; i < fine.Cells.Length; i++)
        {
            var (row, column) = Math.DivRem(i, fine.Columns);
            double[] around = [.. from r in (int[])[row, row + times - 1] from c in (int[])[column, column + times - 1] select grid[r / times, c / times]];
            Assert.InRange(fine.Cells[i], around.Min(), around.Max());
        }

        var bowl = Make(9, (x, y) => (x - 4.5) * (x - 4.5) + (y - 4.5) * (y - 4.5));
        double Miss(int? smooth) => Math.Abs(Contourer.Bands(bowl, new() { Levels = [0, 6], Smooth = smooth })[0].Area - 6 * Math.PI);
        Assert.InRange(Miss(times), 0, Miss(null) / 2);
    }

    [Fact]
    public void Classes_have_equal_shares_or_round_even_ratios()
    {
        var grid = Make(100, (x, y) => Math.Exp((x + y / 100) / 15));
        Assert.All(Contourer.Bands(grid, new() { Count = 5, Classify = ContourClasses.Quantile }), band => Assert.Equal(2000, band.Area, 40.0));
        Assert.Equal([1, 2, 5, 10, 20, 50, 100, 200, 500, 1000], LevelRules.Choose(new() { Classify = ContourClasses.Logarithmic }, grid));
        Expect.Error("InvalidOption", () => Contourer.Bands(grid - 5, new() { Classify = ContourClasses.Logarithmic }), "Quantile");
        Expect.Error("ConflictingOptions", () => Contourer.Bands(grid, new() { Interval = 1, Classify = ContourClasses.Quantile }), "-Classify");
    }

    private static void AssertNoCrossing(IReadOnlyList<Isoline> lines)
    {
        var edges = lines.SelectMany(line => LinearComponentExtracter.GetLines(line.Geometry))
            .SelectMany(line => line.Coordinates.Zip(line.Coordinates.Skip(1), (from, to) => new LineSegment(from, to))).OrderBy(edge => edge.MinX).ToArray();
        static bool Straddles(LineSegment a, LineSegment b) => a.OrientationIndex(b.P0) * a.OrientationIndex(b.P1) < 0;
        Assert.DoesNotContain(edges.Index(), one => edges[one.Index..].TakeWhile(other => other.MinX < one.Item.MaxX)
            .Any(other => other.MinY < one.Item.MaxY && other.MaxY > one.Item.MinY && Straddles(one.Item, other) && Straddles(other, one.Item)));
    }

    private static Grid Rough(int seed)
    {
        var random = new Random(seed);
        return Make(60, (x, y) => Math.Sin(x / 9) + Math.Cos(y / 7) + 0.35 * random.NextDouble());
    }

    private static Grid Make(int side, Func<double, double, double> value) =>
        new("made", GridLayout.FromExtent(new(0, 0, side, side), side, side), [.. Enumerable.Range(0, side * side).Select(i => value(i % side + 0.5, side - i / side - 0.5))], null);

    /// <summary>A jagged polygon, whose corners may be put on the centres of cells.</summary>
    private static Polygon Star(Extent box, int seed, Grid? onCenters = null)
    {
        var random = new Random(seed);
        Coordinate[] corners = [.. Enumerable.Range(0, 11).Select(i => (Turn: double.SinCosPi(2 * i / 11.0), Reach: 0.15 + 0.35 * random.NextDouble()))
            .Select(corner => new Coordinate(box.CenterX + corner.Reach * box.Width * corner.Turn.CosPi, box.CenterY + corner.Reach * box.Height * corner.Turn.SinPi))
            .Select(corner => onCenters?.Layout is { } cells && cells.CellAt(corner.X, corner.Y) is var cell
                ? new(cells.CenterX(cell % cells.Columns), cells.CenterY(cell / cells.Columns))
                : corner)];
        return new(new([.. corners, corners[0]]));
    }
}
