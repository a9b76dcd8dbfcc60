using CsCheck;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace GeoGrid.Tests.Gridding;

public class BarrierTests
{
    private static readonly Gen<SearchOptions> Searches = Gen.OneOf<SearchOptions>(
        new SearchOptions(), new() { MaxPoints = 5 }, new() { Radius = 25, MinPoints = 2 }, new() { MaxPointsPerSector = 2 },
        new() { Radius = 30, Radius2 = 9, Angle = 20, MaxPoints = 4 }, new() { Window = SearchWindow.Cell }, new() { Radius = 4, GrowBy = 6, MinPoints = 3 });

    [Fact]
    public void Only_the_points_in_sight_count_in_any_search() =>
        Expect.ForAll(Gen.Select(Searches, Gen.Int[0, 9999]), 50, sample =>
        {
            var (search, seed) = sample;
            var layer = Layers.Make(Pattern.Uniform, 500, seed);
            LineString[] lines = [Wander(seed, 3, isRing: false), Wander(seed + 1, 40, isRing: seed % 2 == 0), Wander(seed + 2, 4, isRing: true)];
            var hiding = search with { Barrier = new MultiLineString(lines) };
            var grid = Gridder.Idw(layer, new() { Extent = new(0, 0, 100, 100), Size = (8, 8) }, hiding);
            double Plain((double X, double Y) at)
            {
                var seen = layer.GetPoints().Where(p => !lines.Any(line => Crosses(line, new(at.X, at.Y, p.X, p.Y)))).Select(p => (p.X, p.Y, p.Value)).ToArray();
                Func<PointValue, bool>? inCell = search.Window == SearchWindow.Cell ? p => Math.Abs(p.X - at.X) < 6.25 && Math.Abs(p.Y - at.Y) < 6.25 : null;
                return seen.Length < (search.MinPoints ?? 1) ? double.NaN : new Oracle(Layers.Of(seen), search).Idw(at.X, at.Y, new(), inCell: inCell);
            }

            Expect.Close([.. Layers.Centers(grid).Select(Plain)], grid.Cells, 1e-9);
        });

    [Theory]
    [InlineData("LINESTRING (5 -1, 5 1)", false)]
    [InlineData("LINESTRING (5 0, 5 1)", true)]
    [InlineData("LINESTRING (4 1, 5 0, 6 1)", true)]
    [InlineData("LINESTRING (4 1, 5 0, 6 -1)", false)]
    [InlineData("MULTILINESTRING ((4 1, 5 0), (6 -1, 5 0))", false)]
    [InlineData("MULTILINESTRING ((4 1, 4 0), (6 -1, 6 0))", true)]
    [InlineData("LINESTRING (3 1, 3 0, 7 0, 7 1)", true)]
    [InlineData("LINESTRING (3 1, 3 0, 5 0, 7 0, 7 -1)", false)]
    [InlineData("LINESTRING (10 -1, 10 1)", true)]
    [InlineData("LINESTRING (0 -1, 0 0, 0 1)", true)]
    [InlineData("POLYGON ((4 0, 5 1, 6 0, 5 -1, 4 0))", false)]
    [InlineData("POLYGON ((-9 -9, 19 -9, 19 9, -9 9, -9 -9))", true)]
    public void Touching_is_not_crossing_and_a_corner_lets_nothing_through(string barrier, bool isSeen)
    {
        var values = Predictor.IdwAt(Layers.Of((10, 0, 7)), Layers.Of((0, 0, 0)), new() { Barrier = new WKTReader().Read(barrier) });
        Assert.Equal(isSeen ? 7 : double.NaN, values[0].Value);
    }

    [Fact]
    public void On_the_globe_sight_takes_the_short_way()
    {
        var search = new SearchOptions { Distance = DistanceKind.GreatCircle, Barrier = new WKTReader().Read("MULTILINESTRING ((-179 -5, -179 5), (0 -80, 0 80))") };
        Assert.Equal(2, Predictor.IdwAt(Layers.Of((-178, 0, 1), (-179.5, 0, 2)), Layers.Of((179, 0, 0)), search)[0].Value);
    }

    private static bool Crosses(LineString line, LineSegment sight) =>
        line.Coordinates.Zip(line.Coordinates.Skip(1), (a, b) => new LineSegment(a, b)).Any(wall => wall.OrientationIndex(sight) == 0 && sight.OrientationIndex(wall) == 0);

    /// <summary>A ragged arc or ring.</summary>
    private static LineString Wander(int seed, int corners, bool isRing)
    {
        var random = new Random(seed);
        double x = 100 * random.NextDouble(), y = 100 * random.NextDouble(), turn = (isRing ? 2.0 : 1.2) / corners, start = 2 * random.NextDouble();
        Coordinate[] line = [.. Enumerable.Range(0, corners).Select(i => (Angle: start + i * turn, Reach: 15 + 20 * random.NextDouble()))
            .Select(corner => new Coordinate(x + corner.Reach * double.CosPi(corner.Angle), y + corner.Reach * double.SinPi(corner.Angle)))];
        return new(isRing ? [.. line, line[0]] : line);
    }
}
