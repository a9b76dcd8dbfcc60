using CsCheck;

namespace GeoGrid.Tests.Gridding;

/// <summary>Grids fine enough for blocks to be narrowed down, against the search for one place, which the oracle holds in <see cref="SearchTests"/>.</summary>
public class BlockSearchTests
{
    private static readonly Gen<SearchOptions> Searches = Gen.OneOf<SearchOptions>(
        new SearchOptions { MaxPoints = 1 },
        new() { MaxPoints = 12 },
        new() { MaxPoints = 12, Radius = 5, MinPoints = 4 },
        new() { MaxPoints = 40, Radius = 30, Radius2 = 4, Angle = 20 },
        new() { MaxPointsPerSector = 3 },
        new() { MaxPointsPerSector = 2, Sectors = 7, Angle = 13, Radius = 20, MinPointsPerSector = 1 },
        new() { MaxPoints = 10, Sectors = 4 },
        new() { MaxPointsPerSector = 5, Sectors = 2 },
        new() { Radius = 1.25, GrowBy = 1.25, MinPoints = 6, Window = SearchWindow.Block },
        new() { Radius = 2, Radius2 = 1, Angle = 30, GrowBy = 0.1, MinPoints = 9 },
        new() { Radius = 1, GrowBy = 2, MinPoints = 3, MaxPoints = 5 });

    [Theory]
    [MemberData(nameof(FastSumTests.Patterns), MemberType = typeof(FastSumTests))]
    public void Blocks_on_a_plane_find_what_each_place_finds(Pattern pattern) =>
        Expect.ForAll(Gen.Select(Searches, Gen.Bool, Gen.OneOf(300, 2500)), 16, sample =>
        {
            var (search, utm, count) = sample;
            Compare(Layers.Make(pattern, count, 7, utm), search, new() { Extent = Layers.Box(utm, -10.625, -0.625, 69.375, 59.375), Size = (64, 48) });
        }, seed: (ulong)pattern);

    [Theory]
    [InlineData(Pattern.Uniform)]
    [InlineData(Pattern.Clustered)]
    [InlineData(Pattern.Lattice)]
    public void Blocks_on_the_globe_find_what_each_place_finds(Pattern pattern)
    {
        foreach (var region in (Extent[])[new(-180, -90, 180, 90), new(-180, 80, 180, 90), new(179, 40, 181, 41), new(9, 45, 9.001, 45.001)])
        {
            foreach (var search in (SearchOptions[])[new() { MaxPoints = 1 }, new() { MaxPoints = 12 }, new() { MaxPoints = 6, Radius = 3e3 * region.Height }])
            {
                var layer = GlobeSumTests.Over(region, Layers.Make(pattern, 900, 7));
                Compare(layer, search with { Distance = DistanceKind.GreatCircle }, new() { Extent = region, Size = (64, 32) });
            }
        }
    }

    private static void Compare(PointLayer layer, SearchOptions search, GridOptions cells)
    {
        var scope = new SearchScope(layer, search, Work.Default);
        var single = new PointSearch(scope.NewSpace(), search);
        var reducer = new IdwReducer<NativeLanes, Weights.Reciprocal<NativeLanes>>(default, new(), scope.NewSpace());
        var grid = Gridder.Idw(layer, cells, search);
        Expect.Close([.. Layers.Centers(grid).Select(at => reducer.Reduce(single.Find(at.X, at.Y)))], grid.Cells, scope.IsOnGlobe ? 1e-7 : 1e-10, search);
        var sum = new SumMetric();
        Expect.Close(
            [.. Layers.Centers(grid).Select(at => sum.Reduce(single.Find(at.X, at.Y)))], Gridder.Summarize(layer, Metric.Sum, cells, search).Cells, 1e-8, search);
    }
}
