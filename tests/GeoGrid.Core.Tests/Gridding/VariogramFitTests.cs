namespace GeoGrid.Tests.Gridding;

public class VariogramFitTests
{
    private static readonly KrigingMethod Fitted = new() { WithErrors = true };

    /// <summary>A few hundred points mislead about one fit in ten, so those cases take five surveys. Kriging uses the curve near the origin.</summary>
    [Theory]
    [InlineData(0.5, 15, 0.05, 1, 400, 5)]
    [InlineData(1.5, 6, 0.01, 0.4, 400, 5)]
    [InlineData(2.5, 5, 0.0001, 1, 400, 5)]
    [InlineData(0.5, 10, 0.02, 0.3, 3000, 1)]
    [InlineData(1.5, 4, 0.02, 1, 6000, 1)]
    [Trait("Kind", "Study")]
    public void The_fit_finds_the_true_model_and_its_errors_are_honest(double smoothness, double range, double nugget, double ratio, int count, int surveys)
    {
        var truth = Fields.Matern(smoothness, range, nugget, ratio);
        var trials = Enumerable.Range(1, surveys).Select(seed => Try(truth, count, seed)).ToArray();
        double Median(Func<Variogram, double> of) => trials.Select(trial => of(trial.Found)).Order().ElementAt(surveys / 2);
        Assert.Equal(smoothness, Median(found => found.Smoothness ?? (found.Model == VariogramModel.Exponential ? 0.5 : -1)));
        Assert.Equal(ratio, Median(found => found.Ratio), ratio == 1 ? 0 : 0.1);
        Assert.Equal(ratio == 1 ? 0 : 60, Median(found => found.Angle), 8.0);
        Assert.InRange(Median(found => found.SemivarianceAt(range / 2)) / PlainSolve.Gamma(truth, range / 2), 0.75, 1.33);
        Assert.InRange(trials.Average(trial => trial.ErrorOverBest), 0.9, 1.03);
        Assert.InRange(trials.Average(trial => trial.WithinTwoErrors), 0.925, 0.98);
    }

    [Fact]
    public void The_fit_is_the_same_in_the_millions_in_other_units_and_on_one_thread()
    {
        var near = Fields.Simulate(Fields.Matern(1.5, 10, 0.05), Fields.Places(Pattern.Uniform, 150, 1), 1);
        var far = Layers.Of([.. near.GetPoints().Select(p => (p.X + 500_000, p.Y + 5_000_000, 1e6 + 1000 * p.Value))]);
        var (a, b) = (Fitted.Fit(near, Work.Default), Fitted.Fit(far, new() { ThrottleLimit = 1 }));
        Assert.Equal((a.Model, a.Smoothness), (b.Model, b.Smoothness));
        Expect.Close([1, 1, 1], [b.Range / a.Range, b.PartialSill / a.PartialSill / 1e6, b.Nugget / a.Nugget / 1e6], 1e-6);
    }

    [Theory]
    [InlineData(200, 1, "no sign")]
    [InlineData(900, 1, "no sign")]
    [InlineData(200, 0, "one value")]
    [InlineData(3, 1, "too few")]
    public void Points_that_show_no_structure_give_their_mean_and_a_warning(int count, double scale, string words)
    {
        var layer = Layers.Of([.. Layers.Make(Pattern.Uniform, count, 5).GetPoints().Select(p => (p.X, p.Y, 7 + scale * p.Value))]);
        List<string> warnings = [];
        var (values, errors) = Interpolation.At(layer, Layers.Of((50, 50, 0)), Fitted, new() { OnWarning = warnings.Add });
        Assert.Contains(words, Assert.Single(warnings));
        Assert.Equal(layer.Values.Average(), values[0], 1e-9);
        double deviation = Fields.Deviation(layer) * Math.Sqrt((count + 1.0) / (count - 1));
        Assert.Equal(deviation, errors![0], count > 500 ? 0.03 * deviation : 1e-9);
    }

    [Fact]
    [Trait("Kind", "Study")]
    public void Two_scales_give_two_structures_unless_a_model_is_named()
    {
        var places = Fields.Places(Pattern.Uniform, 2500, 1);
        var layer = Fields.Sum(Fields.Simulate(Fields.Matern(1.5, 1, nugget: 0.01), places, 1), Fields.Simulate(Fields.Matern(1.5, 12), places, 2));
        var found = Fitted.Fit(layer, Work.Default);
        Assert.Equal(2, found.Structures.Count);
        foreach (double distance in (double[])[1, 3, 10])
        {
            double truth = PlainSolve.Gamma(Fields.Matern(1.5, 1, nugget: 0.01), distance) + PlainSolve.Gamma(Fields.Matern(1.5, 12), distance);
            Assert.InRange(found.SemivarianceAt(distance) / truth, 0.8, 1.25);
        }

        var named = (Fitted with { Choice = new(VariogramModel.Spherical, IsIsotropic: true) }).Fit(layer, Work.Default);
        Assert.Equal((VariogramModel.Spherical, 1), (Assert.Single(named.Structures).Model, named.Ratio));
    }

    /// <summary>The plane rises by 10 from west to east. The places are 80 apart, and some lie outside so few points.</summary>
    [Theory]
    [InlineData(12, 0.3, 7.5)]
    [InlineData(12, 2, 4.5)]
    [InlineData(40, 3, 5.5)]
    public void A_slope_shows_in_the_map_with_no_option(int count, double noise, double leastRise)
    {
        double[] rises = [.. Enumerable.Range(1, 9).Select(seed =>
        {
            var places = Fields.Places(Pattern.Uniform, count, seed);
            var errors = Fields.Simulate(Fields.Matern(0.5, 1, noise * noise), places, seed, waves: 0);
            var layer = errors.With([.. errors.GetPoints().Select(point => point.Value + point.X / 10)]);
            double[] ends = Interpolation.At(layer, Layers.Of((10, 50, 0), (90, 50, 0)), Fitted, Work.Default).Values;
            return ends[1] - ends[0];
        }).Order()];
        Assert.InRange(rises[4], leastRise, 9);
        Assert.True(rises[0] > 2, $"One map rises by only {rises[0]}.");
    }

    /// <summary>No point's neighbours tell it from noise, and only the whole layer shows it.</summary>
    [Fact]
    [Trait("Kind", "Study")]
    public void A_faint_slope_under_many_noisy_points_shows_too() => Assert.All(Enumerable.Range(1, 4), seed =>
    {
        var noise = Fields.Simulate(Fields.Matern(0.5, 1, nugget: 1), Fields.Places(Pattern.Uniform, 3000, seed), seed, waves: 0);
        var layer = noise.With([.. noise.GetPoints().Select(point => point.Value + point.X / 100)]);
        var grid = Interpolation.Grids(layer, new KrigingMethod(), new() { Extent = new(0, 0, 100, 100), Size = (2, 10) }, Work.Default)[0];
        Assert.InRange(Enumerable.Range(0, 10).Average(row => grid[row, 1] - grid[row, 0]), 0.35, 0.65);
    });

    [Fact]
    public void A_small_network_gets_neither_stripes_nor_a_flat_map_on_any_day()
    {
        var stations = Fields.Places(Pattern.Uniform, 14, 3);
        Assert.All(Enumerable.Range(1, 60), day =>
        {
            var found = Fitted.Fit(Fields.Simulate(Fields.Matern(0.5, 25, nugget: 0.4), stations, day, waves: 100), Work.Default);
            Assert.InRange(found.Ratio, 0.4, 1);
            Assert.InRange(found.Nugget / found.Sill, 0, 0.8);
        });
    }

    [Fact]
    public void The_zeros_of_a_dry_day_do_not_pass_for_a_smooth_surface()
    {
        var stations = Fields.Places(Pattern.Uniform, 60, 3);
        Assert.All(Enumerable.Range(1, 40), day =>
        {
            var field = Fields.Simulate(Fields.Matern(0.5, 40, nugget: 0.05), stations, day, waves: 100);
            double dry = field.Values.Order().ElementAt(52);
            var rain = field.With([.. field.Values.Select(value => Math.Max(value - dry, 0))]);
            var grid = Interpolation.Grids(rain, new KrigingMethod(), new() { Size = (30, 30) }, Work.Default)[0];
            Assert.InRange(grid.Minimum / rain.Maximum, -0.1, 1);
            Assert.InRange(grid.Maximum / rain.Maximum, 0, 1.1);
        });
    }

    /// <summary>A short wave that crosses the lines looks from them like a structure that is far longer across them than along.</summary>
    [Fact]
    public void Lines_that_lie_farther_apart_than_the_range_give_no_axes()
    {
        var random = new Random(1);
        double[] phases = [.. Enumerable.Range(0, 30).Select(_ => 2 * Math.PI * random.NextDouble())];
        double Along(double x) => phases.Select((phase, i) => Math.Cos(x * (i + 1) / 20 + phase)).Sum();
        var layer = Layers.Of([.. from line in Enumerable.Range(0, 4) from x in Enumerable.Range(0, 100) select (x, line * 30, Along(x) + random.NextDouble())]);
        List<string> told = [];
        var found = (Fitted with { Choice = new(VariogramModel.Gaussian) }).Fit(layer, new() { OnVerbose = told.Add });
        Assert.Equal(1, found.Ratio);
        Assert.Contains("do not lie in enough directions", Assert.Single(told));
    }

    [Fact]
    public void The_lags_along_each_axis_are_those_of_the_pairs_within_its_sector()
    {
        var layer = Fields.Simulate(Fields.Matern(0.5, 40, nugget: 0.01, ratio: 0.2), Fields.Places(Pattern.Uniform, 150, 1), 1, waves: 200);
        var axes = Fitted.Fit(layer, Work.Default).AxisLags!;
        var points = layer.GetPoints();
        double reach = double.Hypot(layer.Extent.Width, layer.Extent.Height) * 0.33333;
        foreach (var (angle, lags) in (ReadOnlySpan<(double, VariogramLag[])>)[(axes.Angle, axes.Along), (axes.Angle + 90, axes.Across)])
        {
            double[] halfSquares = [.. from a in points
                                       from b in points
                                       where a.X < b.X && double.Hypot(a.X - b.X, a.Y - b.Y) <= reach
                                       where Math.Abs(Math.IEEERemainder(180 * double.Atan2Pi(b.Y - a.Y, b.X - a.X) - angle, 180)) <= 22.5
                                       select Math.Pow(a.Value - b.Value, 2) / 2];
            Assert.Equal(halfSquares.Length, lags.Sum(lag => lag.Pairs));
            Assert.Equal(halfSquares.Sum(), lags.Sum(lag => lag.Pairs * lag.Semivariance), 1e-8);
        }
    }

    [Fact]
    public void A_sum_of_variograms_has_both_structures_and_the_properties_of_the_larger()
    {
        Variogram near = Variograms.Of(VariogramModel.Exponential, 1, 5, nugget: 0.25), far = Variograms.Of(VariogramModel.Spherical, 3, 80, 0.5, angle: 30, ratio: 0.5);
        var sum = near + far;
        Assert.Equal([near.Structures[0], far.Structures[0]], sum.Structures);
        Assert.Equal((VariogramModel.Spherical, 3, 80, 30, 0.5, 0.75, 4.75), (sum.Model, sum.PartialSill, sum.Range, sum.Angle, sum.Ratio, sum.Nugget, sum.Sill));
        Assert.Equal(PlainSolve.Gamma(near, 9) + PlainSolve.Gamma(far, 18), sum.SemivarianceAt(9, angle: 120), 1e-12);
        Assert.Equal(0.75 + 0.95 * 4, PlainSolve.Gamma(near, sum.EffectiveRange) + PlainSolve.Gamma(far, sum.EffectiveRange), 1e-12);
        Assert.Equal(sum, near + far);
        Assert.Equal(near.Structures, (near + Variograms.Of(VariogramModel.Gaussian, 0, 1, nugget: 2)).Structures);
        Expect.Error("ConflictingOptions", () => _ = near with { Basis = new(false, true) } + far with { Basis = new(false, false) }, "-Logarithmic");
    }

    [Fact]
    public void One_place_has_no_variogram() =>
        Expect.Error("TooFewPoints", () => Fitted.Fit(Layers.Of((1, 1, 1), (1, 1, 2)), Work.Default), "-Variogram");

    [Fact]
    public void The_lags_of_a_trend_are_those_of_what_it_leaves()
    {
        var layer = Layers.Make(Pattern.Uniform, 80, 1);
        var tilted = layer.With([.. layer.GetPoints().Select(p => p.Value + 30 * p.X - 11 * p.Y)]);
        double[] Of(PointLayer points) => [.. (Fitted with { Trend = KrigingTrend.Linear }).Fit(points, Work.Default).Lags.Select(lag => lag.Semivariance)];
        Expect.Close(Of(layer), Of(tilted), 1e-8);
    }

    [Theory]
    [InlineData(VariogramModel.Exponential, null)]
    [InlineData(VariogramModel.Gaussian, null)]
    [InlineData(VariogramModel.Matern, 1.5)]
    [InlineData(VariogramModel.Matern, 2.5)]
    public void The_effective_range_is_where_the_curve_reaches_95_percent(VariogramModel model, double? smoothness)
    {
        var variogram = Variograms.Of(model, 2, 7, nugget: 1, smoothness);
        Assert.Equal(2.9, PlainSolve.Gamma(variogram, variogram.EffectiveRange), 1e-12);
    }

    private static (Variogram Found, double ErrorOverBest, double WithinTwoErrors) Try(Variogram truth, int count, int seed)
    {
        const int Withheld = 800;
        var field = Fields.Simulate(truth, Fields.Places(Pattern.Uniform, count + Withheld, seed), seed);
        var (survey, withheld) = (field.Picked([.. Enumerable.Range(0, count)]), field.Picked([.. Enumerable.Range(count, Withheld)]));
        var found = Fitted.Fit(survey, Work.Default);
        var method = Fitted with { Search = new() { MaxPoints = count > 500 ? 30 : null } };
        double[] Misses(Estimates estimates) => [.. estimates.Values.Zip(withheld.Values, (estimate, value) => Math.Abs(estimate - value))];
        var ours = Interpolation.At(survey, withheld, method with { Variogram = found }, Work.Default);
        var best = Interpolation.At(survey, withheld, method with { Variogram = truth }, Work.Default);
        return (found, Fields.Rms(Misses(ours)) / Fields.Rms(Misses(best)), Misses(ours).Zip(ours.Errors!).Average(pair => pair.First <= 2 * pair.Second ? 1.0 : 0));
    }
}
