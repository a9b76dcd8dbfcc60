using GeoGrid.Formats;
using NetTopologySuite.IO;

namespace GeoGrid.Tests.Stores;

public class StoreTests : FileTest
{
    private static readonly Variogram Given = Variograms.Of(VariogramModel.Exponential, 100, 150, nugget: 5, angle: 30, ratio: 0.5);

    private static readonly Dictionary<string, Method> Methods = new()
    {
        ["all points"] = new IdwMethod(new()),
        ["all points, 1.3, logarithms"] = new IdwMethod(new() { Power = 1.3, Smoothing = 2 }) { Logarithmic = true },
        ["all points, steep"] = new IdwMethod(new() { Power = 30 }),
        ["12 nearest"] = new IdwMethod(new()) { Search = new() { MaxPoints = 12 } },
        ["sectors"] = new IdwMethod(new()) { Search = new() { MaxPointsPerSector = 2, Sectors = 5, Angle = 10 } },
        ["ellipse"] = new IdwMethod(new()) { Search = new() { MaxPoints = 4, MinPoints = 2, Radius = 300, Radius2 = 40, Angle = 70 } },
        ["growing"] = new MetricMethod(Metric.Median) { Search = new() { Radius = 5, GrowBy = 7, MinPoints = 6, Window = SearchWindow.Block } },
        ["barrier"] = new IdwMethod(new()) { Search = new() { MaxPoints = 3, Barrier = new WKTReader().Read("LINESTRING (333 -50, 411 601)") } },
        ["nearest"] = new MetricMethod(Metric.Nearest),
        ["count in cells"] = new MetricMethod(Metric.Count),
        ["deviation"] = new MetricMethod(Metric.StandardDeviation) { Search = new() { Radius = 60 } },
        ["density"] = new DensityMethod(40),
        ["kriging, 8 nearest"] = new KrigingMethod { Variogram = Given, WithErrors = true, Search = new() { MaxPoints = 8 } },
        ["kriging"] = new KrigingMethod { Variogram = Given, WithErrors = true, Logarithmic = true, Trend = KrigingTrend.Linear },
        ["spline"] = new SplineMethod(50),
        ["linear"] = new MeshMethod(MeshWeights.Linear),
        ["natural neighbour"] = new MeshMethod(MeshWeights.Sibson),
    };

    public static TheoryData<string> Names => [.. Methods.Keys];

    private static GridOptions Cells => new() { Extent = new(-100, -100, 1100, 900), Size = (60, 50) };

    [Theory]
    [MemberData(nameof(Names))]
    public void A_store_gives_the_cells_of_memory(string name)
    {
        var method = Methods[name];
        bool isSolved = name is "kriging" or "spline";
        foreach (var layer in isSolved ? [Towns(30_000)] : (PointLayer[])[Towns(6000), Lattice()])
        {
            var cells = isSolved ? Cells with { Size = (24, 20) } : Cells;
            var (expected, stored) = (Interpolation.Grids(layer, method, cells, Work), Interpolation.Grids(Store(layer), method, cells, Work));
            double within = name.StartsWith("all", StringComparison.Ordinal) ? 2e-7 * 100 : isSolved ? 1e-6 : 1e-9;
            Assert.All(expected.Zip(stored), pair => Expect.Close(pair.First.Cells, pair.Second.Cells, within));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Tiles_and_any_number_of_parts_give_the_cells_of_one_export(string name)
    {
        var (layer, method, raster) = (Towns(500), Methods[name], new RasterOptions(RasterDataType.Float64));
        var cells = Cells with { Size = (530, 9), Mask = new WKTReader().Read("POLYGON ((-50 -90, 1000 0, 700 800, -50 -90))"), ClipToHull = true };
        var expected = Interpolation.Grids(layer, method, cells, Work);
        new TiledOutput(layer, method, cells, raster, new(Folder["whole.tif"]), 1, Work).WriteWhole();
        Assert.All(expected.Index(), band => Expect.Close(
            band.Item.Cells, ReadGrid(Folder["whole.tif"], new(band.Index + 1)).Cells, name.StartsWith("all", StringComparison.Ordinal) ? 2e-5 : 1e-9));
        int parts = 2 + name.Length % 3;
        foreach (int part in Enumerable.Range(1, parts).Reverse())
        {
            new TiledOutput(layer, method, cells, raster, new(Folder["joined.tif"]), parts, Work).WritePart(part);
        }

        PartJoiner.Join(new(Folder["joined.tif"]), keepsParts: false, Work);
        Assert.Equal(File.ReadAllBytes(Folder["whole.tif"]), File.ReadAllBytes(Folder["joined.tif"]));
    }

    /// <summary>The rough model needs coarse resolutions in the gaps, and the smooth one merges pieces of line that are larger than a block.</summary>
    [Theory]
    [InlineData(VariogramModel.Exponential)]
    [InlineData(VariogramModel.Gaussian)]
    public void A_store_of_survey_lines_gives_the_cells_of_memory(VariogramModel model)
    {
        var random = new Random(1);
        var places = Enumerable.Range(0, 34_000).Select(i => (X: 1000 * random.NextDouble(), Y: i % 8 * 110 + random.NextDouble())).ToArray();
        var layer = new PointLayer("lines", places.Select(p => p.X), places.Select(p => p.Y), places.Select(p => Math.Sin(p.X / 90 + p.Y / 70) + random.NextDouble() / 5));
        var variogram = Variograms.Of(model, 1, 200, nugget: 0.003) + Variograms.Of(model, 0.5, 600, angle: 20, ratio: 0.5);
        var method = new KrigingMethod { Variogram = variogram, WithErrors = true };
        var cells = new GridOptions { Extent = new(500, 300, 520, 450), Size = (1, 30) };
        var (expected, stored) = (Interpolation.Grids(layer, method, cells, Work), Interpolation.Grids(Store(layer), method, cells, Work));
        Assert.All(expected.Zip(stored), pair => Expect.Close(pair.First.Cells, pair.Second.Cells, 1e-6));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(12)]
    public void A_store_has_the_guards_and_limits_of_memory(int? maxPoints)
    {
        var layer = Towns(30_000);
        var cells = new GridOptions { Extent = new(-50_000, -50_000, 50_000, 50_000), Size = (3, 3) };
        var sloping = new KrigingMethod { Variogram = Given, Trend = KrigingTrend.Linear, Search = new() { MaxPoints = maxPoints } };
        foreach (var points in (PointLayer[])[layer, Store(layer)])
        {
            string WarningsOf(Method method, out Grid grid)
            {
                List<string> warnings = [];
                grid = Interpolation.Grids(points, method, cells, new() { OnWarning = warnings.Add })[0];
                return string.Join("\n", warnings);
            }

            Assert.Matches("swings beyond.*\n.*-Minimum 0", WarningsOf(sloping, out _));
            Assert.Contains("swings beyond", WarningsOf(sloping with { Logarithmic = true }, out _));
            Assert.Equal(("", 20, 80), (WarningsOf(sloping with { Minimum = 20, Maximum = 80 }, out var limited), limited.Minimum, limited.Maximum));
            Assert.Contains("kilometres", WarningsOf(sloping with { Variogram = Variograms.Of(VariogramModel.Spherical, 100, 1e-5) }, out _));
            Expect.Error("UnstableVariogram", () => WarningsOf(sloping with { Variogram = Variograms.Of(VariogramModel.Gaussian, 100, 150) }, out _), "-Nugget");
        }
    }

    [Fact]
    public void A_cloud_optimised_file_of_tiles_is_that_of_one_export()
    {
        var (layer, method, cells) = (Towns(500), Methods["ellipse"], Cells with { Size = (2301, 263) });
        var raster = new RasterOptions(RasterDataType.Float64) { IsCloudOptimized = true };
        new TiledOutput(layer, method, cells, raster, new(Folder["tiles.tif"]), 1, Work).WriteWhole();
        var grid = ReadGrid(Folder["tiles.tif"]);
        Assert.Equal(File.ReadAllBytes(WriteGrid("one.tif", new("towns", grid.Layout, grid.Cells, null), raster)), File.ReadAllBytes(Folder["tiles.tif"]));

        var window = ReadGrid(Folder["tiles.tif"], new() { Extent = Outline.Of(new(100.1, 300.2, 700.3, 500.4), null, "") });
        Assert.Equal((1152, 53), (window.Columns, window.Rows));
        Assert.All(Enumerable.Range(0, window.Cells.Length), i =>
            Assert.Equal(grid.Sample(window.Layout.CenterX(i % 1152), window.Layout.CenterY(i / 1152)), window.Cells[i]));
        var coarse = ReadGrid(Folder["tiles.tif"], new() { Overview = 2 });
        Assert.Equal((576, 66), (coarse.Columns, coarse.Rows));
        Assert.Equal(grid.Mean, coarse.Mean, 1.0);
        Expect.Error("InvalidOption", () => ReadGrid(Folder["tiles.tif"], new() { Overview = 5 }), "from 1 to 4");
    }

    [Fact]
    public void A_store_in_degrees_finds_its_neighbours_across_the_date_line()
    {
        var layer = new PointLayer("globe", Towns(3000).X.Select(x => Math.IEEERemainder(x * 0.2 + 100, 360)), Towns(3000).Y.Select(y => y / 10), Towns(3000).Values);
        var cells = new GridOptions { Extent = new(-180, -90, 180, 90), Size = (48, 24) };
        foreach (var search in (SearchOptions[])[new() { MaxPoints = 5 }, new() { Radius = 9e5, MaxPointsPerSector = 2 }, new() { Radius = 1e5, GrowBy = 1e5, MinPoints = 3 }])
        {
            var method = new IdwMethod(new()) { Search = search with { Distance = DistanceKind.GreatCircle } };
            Expect.Close(Interpolation.Grids(layer, method, cells, Work)[0].Cells, Interpolation.Grids(Store(layer), method, cells, Work)[0].Cells, 1e-8);
        }
    }

    [Fact]
    public void A_store_serves_chosen_places_and_a_hull()
    {
        var (layer, places) = (Towns(6000), Lattice());
        foreach (var method in (Method[])[Methods["12 nearest"], Methods["all points"]])
        {
            Expect.Close(Interpolation.At(layer, places, method, Work).Values, Interpolation.At(Store(layer), places, method, Work).Values, 2e-5);
        }

        Assert.Equal(ConvexHull.Of(layer.X, layer.Y, Work), StoreSamples.Outermost(Store(layer), Work) is var hull ? ConvexHull.Of(hull.X, hull.Y, Work) : null);
    }

    [Theory]
    [InlineData("12 nearest")]
    [InlineData("all points")]
    [InlineData("kriging")]
    public void A_damaged_block_is_an_error_only_for_the_cells_that_need_it(string name)
    {
        var layer = Towns(30_000);
        var stored = Store(layer);
        byte[] bytes = File.ReadAllBytes(Path.Combine(Folder["a.points"], StoreFile.PointsName));
        int eastmost = layer.X.IndexOf(layer.Extent.XMax), westmost = layer.X.IndexOf(layer.Extent.XMin);
        bytes[bytes.AsSpan().IndexOf([.. BitConverter.GetBytes(layer.X[eastmost]), .. BitConverter.GetBytes(layer.Y[eastmost]), .. BitConverter.GetBytes(layer.Values[eastmost])]) + 17] ^= 1;
        File.WriteAllBytes(Path.Combine(Folder["a.points"], StoreFile.PointsName), bytes);
        Grid Around(PointLayer points, int point) => Interpolation.Grids(points, Methods[name],
            new() { Extent = new(layer.X[point] - 1, layer.Y[point] - 1, layer.X[point] + 1, layer.Y[point] + 1), Size = (3, 3) }, Work)[0];
        Expect.Close(Around(layer, westmost).Cells, Around(stored, westmost).Cells, 2e-5);
        Expect.Error("CorruptFile", () => Around(stored, eastmost), "a.points", "checksum", "New-PointStore");
    }

    [Theory]
    [InlineData(DuplicateRule.Keep)]
    [InlineData(DuplicateRule.Average)]
    [InlineData(DuplicateRule.Last)]
    [InlineData(DuplicateRule.Minimum)]
    public void The_points_come_back_in_their_order_even_if_most_share_one_place(DuplicateRule rule)
    {
        var towns = Towns(9000);
        string csv = Save("a.csv", "x,y,z\n" + string.Concat(towns.GetPoints().Select((p, i) => i % 3 > 0 ? $"7,7,{i % 50}\n" : FormattableString.Invariant($"{p.X},{p.Y},{p.Value}\n"))));
        var (expected, stored) = (ReadPoints(csv, new() { Duplicate = rule }), Store(ReadPoints(csv, new() { Duplicate = DuplicateRule.Keep }), rule));
        Assert.Equal((expected.Count, expected.Extent), (stored.Count, stored.Extent));
        Assert.Equal(expected.X, stored.X);
        Expect.Close(expected.Values, stored.Values, 1e-12);
    }

    [Fact]
    public void A_newer_or_cut_store_is_refused_and_a_failed_one_leaves_the_old_whole()
    {
        Store(Lattice());
        Expect.Error("CrsMismatch", () => StoreWriter.Write(new(Folder["a.points"]),
            [(sink, _) => sink.Add(Lattice()), (sink, _) => sink.Add(new("other", [1], [1], [1], Crs.Wgs84))], null, DuplicateRule.Keep, new(), Work), "-TargetCrs");
        Assert.Equal(Lattice().X, ReadPoints(Folder["a.points"]).X);
        Assert.Single(Directory.EnumerateFileSystemEntries(Path.GetDirectoryName(Folder["a.points"])!));

        string index = Path.Combine(Folder["a.points"], StoreFile.IndexName);
        byte[] bytes = File.ReadAllBytes(index);
        Assert.Equal(16 + 4 + 2 + 6 + 1 + 8 + 168 * new StoreFile(Folder["a.points"]).Nodes.Length + 8, bytes.Length);
        File.WriteAllBytes(index, bytes[..^9]);
        Expect.Error("CorruptFile", () => ReadPoints(Folder["a.points"]), "index");
        File.WriteAllBytes(index, [.. bytes[..16], 2, .. bytes[17..]]);
        Expect.Error("UnsupportedFormat", () => ReadPoints(Folder["a.points"]), "newer", "version 2");
    }

    private static PointLayer Towns(int count)
    {
        var random = new Random(5);
        (double X, double Y, double Size)[] towns = [(100, 100, 150), (800, 150, 4), (500, 700, 60), (950, 750, 0.01)];
        var points = Enumerable.Range(0, count).Select(i => towns[i % 4]).Select(town =>
            (X: town.X + town.Size * (random.NextDouble() - random.NextDouble()), Y: town.Y + town.Size * (random.NextDouble() - random.NextDouble()))).ToArray();
        points = [.. points, .. points[..40]];
        return new("towns", points.Select(p => p.X), points.Select(p => p.Y), points.Select(p => 50 + 40 * Math.Sin(p.X / 90) * Math.Cos(p.Y / 70) + 9 * random.NextDouble()));
    }

    /// <summary>In no order, and with ties for every cell.</summary>
    private static PointLayer Lattice()
    {
        var random = new Random(6);
        int[] order = [.. Enumerable.Range(0, 2000).OrderBy(_ => random.Next())];
        return new("lattice", order.Select(i => i % 50 * 20.0), order.Select(i => i / 50 * 20.0), order.Select(_ => 1 + 99 * random.NextDouble()));
    }

    /// <summary>With tiny blocks and little memory, so that small layers take every path.</summary>
    private PointLayer Store(PointLayer layer, DuplicateRule rule = DuplicateRule.Keep)
    {
        StoreWriter.Write(new(Folder["a.points"]), [(sink, _) => sink.Add(layer)], null, rule, new(MostInBlock: 64, MostSorted: 1500), Work);
        return new StoreFile(Folder["a.points"]) { MostForTile = 600 }.AsLayer();
    }
}
