using System.Numerics;
using NetTopologySuite.Geometries;

namespace GeoGrid.Tests.Gridding;

public class LinearTests
{
    public static TheoryData<Pattern, bool> Patterns => new()
    {
        { Pattern.Uniform, false }, { Pattern.Uniform, true }, { Pattern.Clustered, true }, { Pattern.Lattice, false }, { Pattern.Lattice, true },
        { Pattern.Repeated, true }, { Pattern.SurveyLines, true }, { Pattern.FarOutlier, false },
    };

    [Theory]
    [MemberData(nameof(Patterns))]
    public void No_point_lies_in_the_circle_of_a_triangle_and_the_triangles_fill_the_hull(Pattern pattern, bool utm)
    {
        var points = Layers.Make(pattern, 150, 3, utm).GetPoints().DistinctBy(p => (p.X, p.Y)).ToArray();
        int[] all = [.. Enumerable.Range(0, points.Length)];
        var mesh = new Triangulation([.. points.Select(p => p.X)], [.. points.Select(p => p.Y)], all, Work.Default);
        var exact = points.Select(p => (X: new BigInteger(Math.ScaleB(p.X, 80)), Y: new BigInteger(Math.ScaleB(p.Y, 80)))).ToArray();
        double area = 0;
        foreach (int[] corners in Triangles(mesh))
        {
            area += new Polygon(new([.. corners.Append(corners[0]).Select(corner => new Coordinate(points[corner].X, points[corner].Y))])).Area;
            foreach (var (x, y) in exact)
            {
                var d = corners.Select(corner => (X: exact[corner].X - x, Y: exact[corner].Y - y)).ToArray();
                BigInteger Term(int i) => (d[i].X * d[i].X + d[i].Y * d[i].Y) * (d[(i + 1) % 3].X * d[(i + 2) % 3].Y - d[(i + 1) % 3].Y * d[(i + 2) % 3].X);
                Assert.True(Term(0) + Term(1) + Term(2) <= 0);
            }
        }

        Assert.Equal(1, area / Hull(points).Area, 1e-9);
    }

    [Fact]
    public void A_lattice_gets_the_same_diagonals_in_any_order_of_insertion()
    {
        var layer = Layers.Make(Pattern.Lattice, 144, 1);
        int[] ranks = [.. Enumerable.Range(0, 144)];
        string[] Of(int[] order) => [.. Triangles(new([.. order.Select(i => layer.X[i])], [.. order.Select(i => layer.Y[i])], order, Work.Default))
            .Select(corners => string.Join(' ', corners.Select(corner => order[corner]).Order())).Order()];
        Assert.Equal(Of(ranks), Of([.. Enumerable.Reverse(ranks)]));
    }

    [Theory]
    [MemberData(nameof(Patterns))]
    public void A_plane_comes_back_inside_the_hull_and_nothing_outside(Pattern pattern, bool utm)
    {
        var box = Layers.Box(utm, -11.25, -11.25, 111.25, 111.25);
        double Plane(double x, double y) => 3 * (x - box.XMin) - 2 * (y - box.YMin);
        var points = Layers.Make(pattern, 700, 6, utm).GetPoints();
        var grid = Gridder.Linear(Layers.Of([.. points.Select(p => (p.X, p.Y, Plane(p.X, p.Y)))]), new() { Extent = box, Size = (49, 49) });
        var hull = Hull(points);
        Expect.Close([.. Layers.Centers(grid).Select(at => hull.Intersects(new Point(at.X, at.Y)) ? Plane(at.X, at.Y) : double.NaN)], grid.Cells, 1e-8);
    }

    [Fact]
    public void Centres_that_miss_a_decimal_lattice_by_rounding_still_take_its_values()
    {
        var layer = Layers.Of([.. Enumerable.Range(0, 100).Select(i => (500_000 + i % 10 * 0.1, 5_000_000.9 - i / 10 * 0.1, (double)i))]);
        var grid = Gridder.Linear(layer, new() { Extent = new(499_999.95, 4_999_999.95, 500_000.95, 5_000_000.95), Size = (10, 10) });
        Expect.Close(layer.Values, grid.Cells, 1e-5);
    }

    [Fact]
    public void Repeated_points_count_with_their_mean_and_the_fill_radius_reaches_beyond_the_hull()
    {
        var layer = Layers.Of((0, 0, 10), (0, 0, 30), (4, 0, 40), (0, 4, 0));
        var grid = Gridder.Linear(layer, new() { Extent = new(-5, -1, 5, 1), Size = (5, 1) }, fillRadius: 2);
        Assert.Equal([double.NaN, 20, 20, 30, 40], grid.Cells);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(50)]
    public void Points_on_one_line_are_refused(int count) =>
        Expect.Error("PointsOnOneLine", () => Gridder.Linear(Layers.Make(Pattern.Collinear, count, 2, utm: true)), "one line", "New-IdwGrid");

    private static IEnumerable<int[]> Triangles(Triangulation mesh) =>
        mesh.Starts.Chunk(3).Take(mesh.Triangles).Where(corners => corners[2] != Triangulation.Ghost);

    private static Geometry Hull(PointValue[] points) => new MultiPoint([.. points.Select(p => new Point(p.X, p.Y))]).ConvexHull();
}
