using CsCheck;

namespace GeoGrid.Tests.Gridding;

public class PyramidTests
{
    private static readonly Gen<IdwOptions> Weightings = Gen.Select(
        Gen.OneOf(0.1, 0.5, 1, 2, 2, 2, 2.3, 3, 4, 8, 12.5), Gen.OneOf(0, 0, 0, 0.01, 5, 300), Gen.OneOf<double?>(null, null, 1e-2, 1e-4, 1e-9),
        (power, smoothing, tolerance) => new IdwOptions { Power = power, Smoothing = smoothing, Tolerance = power > 8 ? 1e-6 : tolerance });

    [Theory]
    [MemberData(nameof(FastSumTests.Patterns), MemberType = typeof(FastSumTests))]
    public void The_lattices_keep_the_tolerance_wherever_the_points_lie(Pattern pattern) =>
        Expect.ForAll(Gen.Select(Weightings, Gen.Int[0, 3]), 5, sample =>
        {
            var (idw, shape) = sample;
            Compare(Layers.Make(pattern, 700, 11, valueOffset: shape * 100), idw, shape switch
            {
                0 => new() { Extent = new(-0.3125, -0.3125, 187.1875, 162.1875), Size = (300, 260) },
                1 => new() { Extent = new(-400, -300, 500, 300), Size = (257, 301) },
                2 => new() { Extent = new(44, 44, 46, 46), Size = (256, 256) },
                _ => new() { Extent = new(5000, 0, 5100, 100), Size = (333, 230) },
            });
        }, seed: (ulong)pattern);

    /// <summary>Two places of opposite values put all of each one's error on one side, which the bound must allow for.</summary>
    [Fact]
    public void The_bound_holds_where_errors_cannot_cancel() =>
        Expect.ForAll(Gen.Select(Weightings, Gen.Int[0, 1000]), 24, sample =>
        {
            var (idw, seed) = sample;
            var random = new Random(seed);
            double apart = Math.Pow(400, random.NextDouble());
            var sites = Enumerable.Range(0, 2).Select(i => (128 + apart * (random.NextDouble() - 0.5), 128 + apart * (random.NextDouble() - 0.5), i * 1.0)).ToArray();
            Compare(Layers.Of([.. Enumerable.Range(0, 400).Select(i => sites[i % 2])]), idw, new() { Extent = new(0, 0, 256, 256), Size = (256, 256) });
        });

    [Fact]
    public void The_lattices_do_not_depend_on_the_threads()
    {
        var layer = Layers.Make(Pattern.Uniform, 20_000, 1, utm: true);
        var cells = new GridOptions { Extent = Layers.Box(true, -100, -100, 200, 200), Size = (530, 530) };
        Assert.Equal(OnLattices(layer, new(), cells, threads: 1).Cells, OnLattices(layer, new(), cells, threads: 5).Cells);
    }

    private static void Compare(PointLayer layer, IdwOptions idw, GridOptions cells) => Expect.Close(
        Gridder.Idw(layer, cells, idw: idw with { Tolerance = 0 }).Cells, OnLattices(layer, idw, cells).Cells,
        (idw.Tolerance ?? 1e-7) * (layer.Maximum - layer.Minimum));

    private static Grid OnLattices(PointLayer layer, IdwOptions idw, GridOptions cells, int threads = 2)
    {
        List<string> said = [];
        var grid = Gridder.Idw(layer, cells, null, idw, new() { OnVerbose = said.Add, ThrottleLimit = threads });
        Assert.Contains(said, line => line.Contains("lattices"));
        return grid;
    }
}
