using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace GeoGrid.Tests.Analysis;

public class MeasureTests
{
    [Theory]
    [InlineData(1, 1 / 3.0)]
    [InlineData(2, 1 / 2.0)]
    public void The_volumes_of_a_cone_and_a_paraboloid_converge_on_their_formulas(int power, double shareOfCylinder)
    {
        double Error(int side)
        {
            var heap = Of(side, side, new(-12, -12, 12, 12), (x, y) => 5 - 3 * Math.Max(0, 1 - Math.Pow(double.Hypot(x, y) / 10, power)));
            var figures = new GridMeasurer(heap, level: 5, Work.Default).Whole();
            Assert.Equal((0, -figures.Cut), (figures.Fill, figures.Net));
            return Math.Abs(figures.Cut / (shareOfCylinder * Math.PI * 100 * 3) - 1);
        }

        Assert.InRange(Error(20), 1e-4, 1e-2);
        Assert.InRange(Error(600), 0, 1e-6);
    }

    [Theory]
    [InlineData(-180, 90)]
    [InlineData(0, 90.5)]
    public void A_global_grid_has_the_area_of_the_ellipsoid_and_means_weighted_by_it(double west, double north)
    {
        // The published area of WGS 84. On a sphere, the mean of sin² of the latitude is a third.
        var grid = Of(36, (int)(2 * north), new(west, -north, west + 360, north), (_, y) => Math.Pow(double.SinPi(y / 180), 2), Crs.Wgs84);
        var figures = new GridMeasurer(grid, 0, Work.Default).Whole();
        Assert.Equal(1, figures.Area / 510_065_621_724_088, 1e-12);
        Assert.Equal(1 / 3.0, figures.Mean, 2e-3);
        Assert.Equal(grid.Cells.Sum(), figures.Sum, 1e-8);
    }

    [Fact]
    public void Zones_match_a_plain_loop()
    {
        var random = new Random(5);
        var grid = Of(57, 43, new(100, 200, 214, 243), (_, _) => random.Next(9) == 0 ? double.NaN : 1e9 + random.NextDouble());
        Geometry Blob() => new Point(90 + 130 * random.NextDouble(), 195 + 50 * random.NextDouble()).Buffer(1 + 20 * random.NextDouble(), 2);
        (string, Geometry Polygons)[] zones = [.. Enumerable.Range(0, 40).Select(i => ($"{i}", (Geometry)new GeometryCollection([Blob().Difference(Blob()), Blob()])))];
        foreach (var (zone, figures) in zones.Zip(new GridMeasurer(grid, 1e9 + 0.5, Work.Default).ByZone(zones)))
        {
            bool Holds(int cell) => ((GeometryCollection)zone.Polygons).Geometries.Any(part => part.Covers(new Point(grid.Layout.CenterX(cell % 57), grid.Layout.CenterY(cell / 57))));
            double[] own = [.. grid.Cells.Where((value, cell) => !double.IsNaN(value) && Holds(cell)).Select(value => value - 1e9)];
            double mean = own.Sum() / own.Length;
            Expect.Close(
                [own.Length, 2.0 * own.Length, mean, Math.Sqrt(own.Sum(value => Math.Pow(value - mean, 2)) / own.Length), own.DefaultIfEmpty(double.NaN).Max(),
                    2 * own.Sum(value => Math.Max(value - 0.5, 0)), 2 * own.Sum(value => Math.Max(0.5 - value, 0))],
                [figures.Count, figures.Area, figures.Mean - 1e9, figures.StandardDeviation, figures.Maximum - 1e9, figures.Fill, figures.Cut], 1e-6);
        }
    }

    [Fact]
    public void Neighbouring_zones_share_no_cell_whose_centre_is_on_their_border()
    {
        string[] halves = ["POLYGON ((0 0, 4 0, 4 4, 0 0))", "POLYGON ((0 0, 4 4, 0 4, 0 0))"];
        var figures = new GridMeasurer(Of(4, 4, new(0, 0, 4, 4), (_, _) => 1), 0, Work.Default).ByZone([.. halves.Select(wkt => ("", new WKTReader().Read(wkt)))]);
        Assert.Equal([10, 6], figures.Select(zone => zone.Count));
    }

    [Fact]
    public void Operators_work_cell_by_cell_and_leave_empty_what_is_not_finite()
    {
        Grid a = new("a", new[,] { { 6, double.NaN, 1, 0 } }, new(0, 0, 4, 1)), b = new("b", new[,] { { 2.0, 1, 0, 0 } }, new(0, 0, 4, 1));
        const double Empty = double.NaN;
        Assert.Equal([8, Empty, 1, 0, 4, Empty, 1, 0, 12, Empty, 0, 0, 3, Empty, Empty, Empty], ((Grid[])[a + b, a - b, a * b, a / b]).SelectMany(grid => grid.Cells));
        Assert.Equal([7, 7, 5, -5, 12, 12, 3, 2, -6], ((Grid[])[a + 1, 1 + a, a - 1, 1 - a, a * 2, 2 * a, a / 2, 12 / a, -a]).Select(grid => grid[0, 0]));
        Expect.Error("GridsDiffer", () => _ = a + new Grid("c", b.ToArray(), new(1, 0, 5, 1)), "cells", "Convert-Grid");
        Expect.Error("GridsDiffer", () => _ = a + new Grid("c", b.ToArray(), b.Extent, Crs.Wgs84), "CRS", "Pipe a to Convert-Grid");
    }

    [Fact]
    public void A_sample_lies_on_the_plane_through_the_cells_and_goes_round_the_globe()
    {
        var plane = new GridSampler(Of(8, 6, new(0, 0, 8, 12), (x, y) => x > 7 && y > 10 ? double.NaN : 3 * x - y));
        Expect.Close([3 * 2.2 - 4.4, 3 * 2.2 - 4.4, 3 * 2.5 - 5, 3 * 0.5 - 1, double.NaN, double.NaN],
            [plane.At(2.2, 4.4, Resampling.Bilinear), plane.At(2.2, 4.4, Resampling.Cubic), plane.At(2.2, 4.4, Resampling.Nearest), plane.At(0, 0, Resampling.Bilinear),
                plane.At(7.1, 10.1, Resampling.Bilinear), plane.At(8.1, 3, Resampling.Nearest)], 1e-12);
        var globe = new GridSampler(Of(4, 1, new(0, -90, 360, 90), (x, _) => x, Crs.Wgs84));
        Expect.Close([180, 270, 180], [globe.At(0, 0, Resampling.Bilinear), globe.At(-90, 0, Resampling.Bilinear), globe.Over(0, 0, 180, 10)], 1e-12);
    }

    private static Grid Of(int columns, int rows, Extent extent, Func<double, double, double> valueAt, Crs? crs = null)
    {
        var layout = GridLayout.FromExtent(extent, columns, rows);
        return new("a", layout, [.. Enumerable.Range(0, layout.CellCount).Select(cell => valueAt(layout.CenterX(cell % columns), layout.CenterY(cell / columns)))], crs);
    }
}
