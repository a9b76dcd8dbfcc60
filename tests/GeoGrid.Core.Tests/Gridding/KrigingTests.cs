using CsCheck;

namespace GeoGrid.Tests.Gridding;

public class KrigingTests
{
    private static readonly Variogram Plain = Variograms.Of(VariogramModel.Exponential, 400, 30, nugget: 50);
    private static readonly GridOptions Cells = new() { Extent = new(-10, -10, 110, 110), Size = (6, 5) };

    private static readonly Gen<Variogram> Singles = Gen.Select(
        Gen.Enum<VariogramModel>(), Gen.OneOf(0.5, 1.5, 2.5), Gen.OneOf(8.0, 60), Gen.OneOf(1, 0.3), Gen.OneOf(25.0, 110),
        (model, smoothness, range, ratio, angle) => Variograms.Of(model, 400, range, 50, model == VariogramModel.Matern ? smoothness : null, angle, ratio));

    private static readonly Gen<Variogram> Models = Singles.Array[1, 3].Select(nested => nested.Aggregate((a, b) => a + b));

    private static readonly Gen<SearchOptions> Searches = Gen.OneOf<SearchOptions>(
        new SearchOptions(), new() { MaxPoints = 9 }, new() { MaxPoints = 45 }, new() { Radius = 45, MinPoints = 8 }, new() { MaxPointsPerSector = 8 },
        new() { MinPointsPerSector = 1 });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_model_search_and_trend_solves_the_textbook_equations(bool utm) =>
        Expect.ForAll(Gen.Select(Models, Searches, Gen.Enum<KrigingTrend>(), Gen.Bool, Gen.Int[20, 75]), 40, sample =>
        {
            var (model, search, trend, hasDrift, count) = sample;
            var layer = Layers.Make(Pattern.Uniform, count, count, utm);
            var box = Layers.Box(utm, -10, -10, 110, 110);
            var drift = Gridder.Idw(Layers.Make(Pattern.Uniform, 300, 9, utm), new() { Extent = box, Size = (40, 40) });
            var method = new KrigingMethod { Variogram = model, Search = search, Trend = trend, Drift = hasDrift ? [drift] : [], WithErrors = true };
            var grids = Interpolation.Grids(layer, method, Cells with { Extent = box }, Work.Default);
            double[] Terms(double x, double y) => [.. trend == KrigingTrend.Linear ? (double[])[x - box.XMin, y - box.YMin] : [],
                .. hasDrift ? (double[])[new GridSampler(drift).At(x, y, Resampling.Bilinear)] : []];
            var oracle = new Oracle(layer, search);
            (double Value, double Variance)[] expected = [.. Layers.Centers(grids[0]).Select(at =>
                oracle.Neighbors(at.X, at.Y) is { Length: > 0 } near ? PlainSolve.Krige(near, at.X, at.Y, model, Terms) : (double.NaN, double.NaN))];
            Expect.Close([.. expected.Select(cell => cell.Value)], grids[0].Cells, 1e-7);
            Expect.Close([.. expected.Select(cell => Math.Sqrt(cell.Variance))], grids[1].Cells, 1e-7);
        });

    /// <summary>Threads fill one large system side by side, and must not share their scratch numbers.</summary>
    [Fact]
    public void A_nested_variogram_gives_the_same_on_all_threads_as_on_one()
    {
        var method = new KrigingMethod { Variogram = Plain + Fields.Matern(1.5, 5, ratio: 0.4) };
        double[] On(int threads) => Interpolation.Grids(Layers.Make(Pattern.Uniform, 700, 1), method, Cells, new() { ThrottleLimit = threads })[0].Cells;
        Assert.Equal(On(1), On(4));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(10)]
    public void On_the_globe_distances_are_chords_across_the_date_line_and_the_poles(int? maxPoints)
    {
        var layer = Layers.Of([.. Layers.Make(Pattern.Uniform, 60, 2).GetPoints().Select(p => (p.X * 3.6 - 180, p.Y * 1.8 - 90, p.Value))]);
        var search = new SearchOptions { Distance = DistanceKind.GreatCircle, MaxPoints = maxPoints };
        var model = Variograms.Of(VariogramModel.Gaussian, 400, 4e6, nugget: 50) + Variograms.Of(VariogramModel.Spherical, 100, 2e6);
        var grid = Interpolation.Grids(layer, new KrigingMethod { Variogram = model, Search = search }, new() { Extent = new(0, -90, 360, 90), Size = (9, 9) }, Work.Default)[0];
        var oracle = new Oracle(layer, search);
        Expect.Close([.. Layers.Centers(grid).Select(at => PlainSolve.Krige(oracle.Neighbors(at.X, at.Y)!, at.X, at.Y, model, isOnGlobe: true).Value)], grid.Cells, 1e-7);
    }

    [FactThat(Needs.Data)]
    public void Meuse_matches_gstat_in_values_variances_lags_and_cross_validation()
    {
        var spherical = new KrigingMethod { Variogram = Variograms.Of(VariogramModel.Spherical, 0.59, 897, nugget: 0.05), WithErrors = true, Logarithmic = true };
        Dictionary<string, KrigingMethod> methods = new()
        {
            ["spherical"] = spherical,
            ["nearest16"] = spherical with { Search = new() { MaxPoints = 16 } },
            ["linear_trend"] = spherical with { Trend = KrigingTrend.Linear },
            ["exponential_turned"] = spherical with { Variogram = Variograms.Of(VariogramModel.Exponential, 0.7, 600, nugget: 0.02, angle: 60, ratio: 0.5) },
            ["gaussian"] = spherical with { Variogram = Variograms.Of(VariogramModel.Gaussian, 0.5, 400, nugget: 0.1) },
            ["matern"] = spherical with { Variogram = Variograms.Of(VariogramModel.Matern, 0.6, 200, nugget: 0.09, smoothness: 1.5) },
        };
        var (meuse, expected, lags) = (PublicData.Meuse(), PublicData.Table("expected/meuse-logzinc-kriging-gstat.csv"), PublicData.Table("expected/meuse-logzinc-lags-gstat.csv"));
        foreach (var (name, method) in methods)
        {
            var grids = Interpolation.Grids(meuse, method, new() { Extent = new(178600, 329700, 181400, 333700), CellSize = (100, 100) }, Work.Default);
            Expect.Close(expected(name), [.. grids[0].Cells.Select(cell => Math.Log(cell))], 1e-7, name);
            Expect.Close(expected($"{name}_variance"), [.. grids[1].Cells.Select(error => error * error)], 1e-7, name);
        }

        var found = spherical.Fit(meuse, Work.Default).Lags;
        Expect.Close([.. lags("np"), .. lags("dist"), .. lags("gamma")],
            [.. found.Select(lag => lag.Pairs), .. found.Select(lag => lag.Distance), .. found.Select(lag => lag.Semivariance)], 1e-9);
        Assert.Equal(0.391749474, Fields.Rms(Interpolation.LeaveOneOut(meuse, spherical, Work.Default).Values.Zip(meuse.Values, (a, b) => Math.Log(a / b))), 1e-9);
    }

    [FactThat(Needs.Data)]
    public void A_Gaussian_model_with_no_nugget_on_rough_points_is_an_error_whose_advice_works()
    {
        var method = new KrigingMethod { Variogram = Variograms.Of(VariogramModel.Gaussian, 0.5, 400), Logarithmic = true };
        Expect.Error("UnstableVariogram", () => Interpolation.Grids(PublicData.Meuse(), method, new(), Work.Default), "-Nugget, such as 0.005");
        var grid = Interpolation.Grids(PublicData.Meuse(), method with { Variogram = method.Variogram with { Nugget = 0.005 } }, new(), Work.Default)[0];
        Assert.InRange(Math.Log(grid.Minimum), 2, 10);
        Assert.InRange(Math.Log(grid.Maximum), 2, 10);
    }

    [Theory]
    [InlineData(60, null)]
    [InlineData(60, 8)]
    [InlineData(60, 50)]
    [InlineData(40_000, null)]
    public void A_place_on_a_point_gets_the_mean_of_the_points_there_and_no_error(int count, int? maxPoints)
    {
        var points = Layers.Make(Pattern.Uniform, count, 1, utm: true).GetPoints();
        var layer = Layers.Of([.. points.Select(p => (p.X, p.Y, p.Value)), (points[0].X, points[0].Y, points[0].Value + 8)]);
        var method = new KrigingMethod { Variogram = Plain, Search = new() { MaxPoints = maxPoints }, WithErrors = true };
        var (values, errors) = Interpolation.At(layer, layer.Picked([0, 1, 2, 3]), method, Work.Default);
        Expect.Close([points[0].Value + 4, points[1].Value, points[2].Value, points[3].Value], values, 1e-13);
        Assert.Equal([0, 0, 0, 0], errors!);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(5)]
    public void Points_on_a_line_are_kriged_and_refuse_only_a_trend(int? maxPoints)
    {
        var layer = Layers.Make(Pattern.Collinear, 30, 2);
        var method = new KrigingMethod { Variogram = Plain, Search = new() { MaxPoints = maxPoints } };
        var grid = Interpolation.Grids(layer, method, Cells, Work.Default)[0];
        var oracle = new Oracle(layer, method.Search);
        Expect.Close([.. Layers.Centers(grid).Select(at => PlainSolve.Krige(oracle.Neighbors(at.X, at.Y)!, at.X, at.Y, Plain).Value)], grid.Cells, 1e-8);
        Expect.Error("PointsOnOneLine", () => Interpolation.Grids(layer, method with { Trend = KrigingTrend.Linear }, Cells, Work.Default), "-Trend");
    }

    [Theory]
    [InlineData(6)]
    [InlineData(45)]
    public void Neighbours_on_one_line_keep_the_slope_along_it_and_drop_the_one_across(int maxPoints)
    {
        var layer = Layers.Of([.. Enumerable.Range(0, 60).Select(i => ((double)i, 0.0, 2.0 * i)), (30, 900, 0)]);
        var method = new KrigingMethod { Variogram = Plain, Trend = KrigingTrend.Linear, Search = new() { MaxPoints = maxPoints } };
        Expect.Close([41], Interpolation.At(layer, Layers.Of((20.5, 3, 0)), method, Work.Default).Values, 1e-9);
    }

    [Fact]
    public void A_drift_that_misses_points_warns_and_one_that_cannot_serve_is_an_error()
    {
        var layer = Layers.Make(Pattern.Uniform, 40, 1);
        var west = Gridder.Idw(layer, new() { Extent = new(0, 0, 50, 100) });
        List<string> warnings = [];
        Grid With(Grid drift) => Interpolation.Grids(layer, new KrigingMethod { Variogram = Plain, Drift = [drift] }, Cells, new() { OnWarning = warnings.Add })[0];
        var grid = With(west);
        Assert.Equal(Layers.Centers(grid).Select(at => at.X > 50), grid.Cells.Select(double.IsNaN));
        Assert.Contains($"no value at {layer.X.Count(x => x > 50)} of the 40 points", warnings[0]);
        Expect.Error("UnusableDrift", () => With(west * 0), "explains nothing");
        Expect.Error("UnusableDrift", () => With(Gridder.Idw(layer, new() { Extent = new(200, 0, 250, 100) })), "covers the points");
    }
}
