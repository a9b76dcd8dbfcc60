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
        var truth = Fields.Matern(smoothness, range, nugget) with { Ratio = ratio, Angle = 60 };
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
        var (a, b) = (Fitted.Fit(near, new(), Work.Default), Fitted.Fit(far, new(), new() { ThrottleLimit = 1 }));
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
    public void One_place_has_no_variogram() =>
        Expect.Error("TooFewPoints", () => Fitted.Fit(Layers.Of((1, 1, 1), (1, 1, 2)), new(), Work.Default), "-Variogram");

    [Fact]
    public void The_lags_of_a_trend_are_those_of_what_it_leaves()
    {
        var layer = Layers.Make(Pattern.Uniform, 80, 1);
        var tilted = layer.With([.. layer.GetPoints().Select(p => p.Value + 30 * p.X - 11 * p.Y)]);
        double[] Of(PointLayer points) => [.. (Fitted with { Trend = KrigingTrend.Linear }).Fit(points, new(), Work.Default).Lags.Select(lag => lag.Semivariance)];
        Expect.Close(Of(layer), Of(tilted), 1e-8);
    }

    [Theory]
    [InlineData(VariogramModel.Exponential, null)]
    [InlineData(VariogramModel.Gaussian, null)]
    [InlineData(VariogramModel.Matern, 1.5)]
    [InlineData(VariogramModel.Matern, 2.5)]
    public void The_effective_range_is_where_the_curve_reaches_95_percent(VariogramModel model, double? smoothness)
    {
        var variogram = new Variogram(model, 2, 7) { Smoothness = smoothness, Nugget = 1 };
        Assert.Equal(2.9, PlainSolve.Gamma(variogram, variogram.EffectiveRange), 1e-12);
    }

    private static (Variogram Found, double ErrorOverBest, double WithinTwoErrors) Try(Variogram truth, int count, int seed)
    {
        const int Withheld = 800;
        var field = Fields.Simulate(truth, Fields.Places(Pattern.Uniform, count + Withheld, seed), seed);
        var (survey, withheld) = (field.Picked([.. Enumerable.Range(0, count)]), field.Picked([.. Enumerable.Range(count, Withheld)]));
        var found = Fitted.Fit(survey, new(), Work.Default);
        var method = Fitted with { Search = new() { MaxPoints = count > 500 ? 30 : null } };
        double[] Misses(Estimates estimates) => [.. estimates.Values.Zip(withheld.Values, (estimate, value) => Math.Abs(estimate - value))];
        var ours = Interpolation.At(survey, withheld, method with { Variogram = found }, Work.Default);
        var best = Interpolation.At(survey, withheld, method with { Variogram = truth }, Work.Default);
        return (found, Fields.Rms(Misses(ours)) / Fields.Rms(Misses(best)), Misses(ours).Zip(ours.Errors!).Average(pair => pair.First <= 2 * pair.Second ? 1.0 : 0));
    }
}
