using System.Globalization;
using NetTopologySuite.Geometries;

namespace GeoGrid.Tests.Gridding;

/// <summary>What holds for every method, and the definitions of splines, natural neighbour and density.</summary>
public class MethodTests
{
    private static readonly Variogram Model = Fields.Matern(1.5, 12, nugget: 0.1);

    private static readonly Dictionary<string, Method> Methods = new()
    {
        ["IDW"] = new IdwMethod(new()) { Search = new() { MaxPoints = 7 } },
        ["kriging"] = new KrigingMethod { Variogram = Model, Trend = KrigingTrend.Linear },
        ["near kriging"] = new KrigingMethod { Variogram = Model, Search = new() { MaxPoints = 11 } },
        ["spline"] = new SplineMethod(),
        ["smoothing spline"] = new SplineMethod(40),
        ["natural neighbour"] = new MeshMethod(MeshWeights.Sibson),
        ["linear"] = new MeshMethod(MeshWeights.Linear),
        ["nearest"] = new MetricMethod(Metric.Nearest),
        ["density"] = new DensityMethod(14, Weighted: true),
    };

    public static TheoryData<string> Names => [.. Methods.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Leaving_each_point_out_equals_solving_again_without_it(string name)
    {
        var points = Layers.Make(Pattern.Uniform, 50, 4).GetPoints().Select(p => (p.X, p.Y, p.Value)).ToList();
        var layer = Layers.Of([.. points, points[7] with { Value = 3 }]);
        double Without(int i) =>
            Interpolation.At(layer.Picked([.. Enumerable.Range(0, layer.Count).Where(other => other != i)]), layer.Picked([i]), Methods[name], Work.Default).Values[0];
        Expect.Close([.. Enumerable.Range(0, layer.Count).Select(Without)], Interpolation.LeaveOneOut(layer, Methods[name], Work.Default).Values, 1e-7);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_tile_on_one_thread_equals_its_part_of_the_whole(string name)
    {
        foreach (int count in (int[])[300, 33_000])
        {
            var layer = Layers.Make(Pattern.Uniform, count, 1);
            var whole = Interpolation.Grids(layer, Methods[name], new() { Extent = new(-8, 40, 24, 72), CellSize = (0.5, 0.5) }, Work.Default)[0];
            var tile = Interpolation.Grids(layer, Methods[name], new() { Extent = new(-1.5, 50, 9, 61), CellSize = (0.5, 0.5) }, new() { ThrottleLimit = 1 })[0];
            Expect.Close([.. Layers.Centers(tile).Select(at => whole.Sample(at.X, at.Y))], tile.Cells, name is "IDW" or "density" or "natural neighbour" ? 1e-11 : 0, count);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Logarithmic_is_the_exponential_of_the_method_on_the_logarithms(string name)
    {
        var layer = Layers.Make(Pattern.Uniform, 40, 2, valueOffset: 1);
        double[] Of(PointLayer points, bool logarithmic) =>
            Interpolation.Grids(points, Methods[name] with { Logarithmic = logarithmic }, new() { Size = (9, 9) }, Work.Default)[0].Cells;
        Expect.Close([.. Of(layer.With([.. layer.Values.Select(value => Math.Log(value))]), false).Select(Math.Exp)], Of(layer, true), 1e-9);
        Expect.Error("ValueNotPositive", () => Of(layer.With([0, .. layer.Values[1..]]), true), "-Offset");
    }

    [FactThat(Needs.Python)]
    public void Splines_match_SciPy()
    {
        using var folder = new ScratchFolder();
        foreach (var (count, smoothing, utm) in (ReadOnlySpan<(int, double, bool)>)[(3, 0, false), (700, 0, true), (150, 25, false)])
        {
            var layer = Layers.Make(Pattern.Uniform, count, count, utm);
            var grid = Interpolation.Grids(layer, new SplineMethod(smoothing), new() { Extent = Layers.Box(utm, -5, -5, 105, 105), Size = (12, 12) }, Work.Default)[0];
            var rows = layer.GetPoints().Concat(Layers.Centers(grid).Select(at => new PointValue(at.X, at.Y, 0)));
            File.WriteAllLines(folder["points.txt"], rows.Select(p => FormattableString.Invariant($"{p.X:R} {p.Y:R} {p.Value:R}")));
            const string Script = "import sys, numpy; from scipy.interpolate import RBFInterpolator as R; t = numpy.loadtxt(sys.argv[1]); n = int(sys.argv[2]); " +
                "print(*R(t[:n, :2], t[:n, 2], smoothing=float(sys.argv[3]))(t[n:, :2]).tolist())";
            string printed = Machine.Run(Machine.Python, "-c", Script, folder["points.txt"], $"{count}", $"{smoothing}").Output;
            Expect.Close([.. printed.Split(' ').Select(number => double.Parse(number, CultureInfo.InvariantCulture))], grid.Cells, 1e-6, count);
        }
    }

    [Fact]
    public void A_spline_over_straight_survey_lines_reproduces_a_plane_and_one_line_is_an_error()
    {
        var layer = Layers.Of([.. Enumerable.Range(0, 33_000).Select(i => (X: i / 3 / 110.0, Y: i % 3 * 50.0)).Select(p => (p.X, p.Y, 2 * p.X - p.Y))]);
        var grid = Interpolation.Grids(layer, new SplineMethod(), new() { Extent = new(40, -1, 42, 60), Size = (3, 200) }, Work.Default)[0];
        Expect.Close([.. Layers.Centers(grid).Select(at => 2 * at.X - at.Y)], grid.Cells, 1e-5);
        Expect.Error("PointsOnOneLine", () => Interpolation.Grids(Layers.Make(Pattern.Collinear, 9, 2), new SplineMethod(), new(), Work.Default), "New-KrigingGrid");
    }

    [Theory]
    [InlineData(Pattern.Uniform)]
    [InlineData(Pattern.Lattice)]
    [InlineData(Pattern.SurveyLines)]
    public void Natural_neighbour_weights_are_the_areas_cut_from_Voronoi_cells(Pattern pattern)
    {
        var layer = Layers.Make(pattern, 49, 6);
        var points = layer.GetPoints();
        var grid = Interpolation.Grids(layer, Methods["natural neighbour"], new() { Extent = new(22.5, 22.5, 52.5, 52.5), Size = (6, 6) }, Work.Default)[0];
        double Sibson((double X, double Y) at)
        {
            var place = new PointValue(at.X, at.Y, 0);
            var cell = points.Aggregate((List<Coordinate>)[new(-1e4, -1e4), new(1e4, -1e4), new(1e4, 1e4), new(-1e4, 1e4)], (ring, other) => Nearer(ring, place, other));
            double[] areas = [.. points.Select(own => AreaOf(points.Aggregate(cell, (ring, other) => Nearer(ring, own, other))))];
            return areas.Zip(points, (area, point) => area * point.Value).Sum() / areas.Sum();
        }

        Expect.Close([.. Layers.Centers(grid).Select(Sibson)], grid.Cells, 1e-8);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Natural_neighbour_reproduces_a_plane_on_the_points_edges_and_circles_of_a_lattice(bool utm)
    {
        var box = Layers.Box(utm, -3.75, -3.75, 63.75, 63.75);
        double Plane(double x, double y) => 3 * (x - box.XMin) - 2 * (y - box.YMin);
        var lattice = Layers.Make(Pattern.Lattice, 49, 1, utm);
        var grid = Interpolation.Grids(lattice.With([.. lattice.X.Zip(lattice.Y, Plane)]), Methods["natural neighbour"], new() { Extent = box, Size = (27, 27) }, Work.Default)[0];
        Expect.Close([.. Layers.Centers(grid).Select(at => lattice.Extent.From(at.X, at.Y).Nearest2 > 0 ? double.NaN : Plane(at.X, at.Y))], grid.Cells, 1e-9);
    }

    [Theory]
    [InlineData(DensityKernel.Quartic, Pattern.Uniform, true)]
    [InlineData(DensityKernel.Quartic, Pattern.Repeated, false)]
    [InlineData(DensityKernel.Gaussian, Pattern.Clustered, true)]
    [InlineData(DensityKernel.Gaussian, Pattern.Uniform, false)]
    public void Density_is_the_plain_sum_of_kernels_and_its_cells_add_up_to_the_points(DensityKernel kernel, Pattern pattern, bool weighted)
    {
        const double R = 17;
        var layer = Layers.Make(pattern, 500, 3, utm: true);
        var grid = Interpolation.Grids(layer, new DensityMethod(R, kernel, weighted), new() { Size = (70, 70) }, Work.Default)[0];
        double Height(double d) => d > R ? 0
            : kernel == DensityKernel.Quartic ? 3 / (Math.PI * R * R) * Math.Pow(1 - d * d / (R * R), 2)
            : Math.Exp(-d * d / (2 * R * R / 9)) / (2 * Math.PI * R * R / 9) / (1 - Math.Exp(-4.5));
        var points = layer.GetPoints();
        Expect.Close([.. Layers.Centers(grid).Select(at => points.Sum(p => (weighted ? p.Value : 1) * Height(double.Hypot(p.X - at.X, p.Y - at.Y))))], grid.Cells, 1e-9);
        Assert.Equal(1, grid.Cells.Sum() * grid.CellWidth * grid.CellHeight / (weighted ? layer.Values.Sum() : 500), 2e-3);
    }

    [Fact]
    public void Density_on_the_globe_is_per_square_kilometre_and_crosses_the_date_line()
    {
        var method = new DensityMethod(50_000) { Search = new() { Distance = DistanceKind.GreatCircle } };
        var grid = Interpolation.Grids(Layers.Of((179.9, 60, 0), (-179.8, 60.2, 0)), method, new() { Size = (200, 200) }, Work.Default)[0];
        double cell = grid.CellWidth * grid.CellHeight * Math.Pow(6371.0088 * Math.PI / 180, 2);
        Assert.Equal(2, Layers.Centers(grid).Zip(grid.Cells, (at, density) => density * cell * double.CosPi(at.Y / 180)).Sum(), 1e-3);
    }

    /// <summary>The part of a convex ring that is no farther from one point than from another.</summary>
    private static List<Coordinate> Nearer(List<Coordinate> ring, PointValue own, PointValue other)
    {
        double Lead(Coordinate at) => (at.X - (own.X + other.X) / 2) * (own.X - other.X) + (at.Y - (own.Y + other.Y) / 2) * (own.Y - other.Y);
        List<Coordinate> kept = [];
        foreach (var (from, to) in ring.Zip(ring.Skip(1).Concat(ring.Take(1))))
        {
            double share = Lead(from) / (Lead(from) - Lead(to));
            kept.AddRange(Lead(from) >= 0 ? [from] : []);
            kept.AddRange(Lead(from) * Lead(to) < 0 ? [new(double.Lerp(from.X, to.X, share), double.Lerp(from.Y, to.Y, share))] : []);
        }

        return kept;
    }

    private static double AreaOf(List<Coordinate> ring) => NetTopologySuite.Algorithm.Area.OfRing([.. ring, .. ring.Take(1)]);
}
