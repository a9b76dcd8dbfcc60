namespace GeoGrid.Tests.Gridding;

public class BlendingTests
{
    private const int Side = 90;
    private static readonly Variogram Truth = Fields.Matern(1.5, 8, nugget: 0.002);

    /// <summary>A seam is a step or a kink in the difference from the exact surface, so its slopes are held too.</summary>
    [Theory]
    [InlineData(Pattern.Uniform, false)]
    [InlineData(Pattern.Clustered, false)]
    [InlineData(Pattern.Clustered, true)]
    [InlineData(Pattern.SurveyLines, true)]
    [Trait("Kind", "Study")]
    public void Just_above_the_limit_the_blend_is_the_exact_surface_in_height_and_slope(Pattern pattern, bool isSpline)
    {
        var layer = Fields.Simulate(Truth, Fields.Places(pattern, RadialSolver.MostSolvedTogether + 50, 1), 1, waves: 200);
        var embedding = new Embedding(new(layer, isOnGlobe: false) { Stretch = isSpline ? new(100) : Truth.Stretch }, isSpline, []);
        var model = new RadialModel(isSpline ? Radial.ThinPlate : Truth.UnitRadial, embedding, isSpline ? 0 : Truth.UnitNoise, IsExact: true);
        var tree = new PointTree(layer, Work.Default);
        var sites = embedding.SitesOf(tree.X, tree.Y, tree.Values, tree.Count);
        Array.Fill(sites.Noise, model.Nugget);
        var blended = Interpolation.Grids(layer, isSpline ? new SplineMethod() : new KrigingMethod { Variogram = Truth }, new() { Size = (Side, Side) }, Work.Default)[0];
        double[] exact = new WholeSolver(model, tree, sites, Work.Default).At(new CellPlaces(blended.Layout, null), withVariances: false).Values;
        double[] difference = [.. blended.Cells.Zip(exact, (a, b) => a - b)];
        Assert.InRange(Fields.Rms(difference) / Fields.Deviation(layer), 1e-12, 0.02);
        Assert.InRange(Slopes(difference).Max(Math.Abs) / Fields.Rms(Slopes(exact)), 0, 0.1);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_large_smooth_survey_is_followed_closely_with_no_step_along_a_fine_line(bool isOnGlobe)
    {
        static double Height(double x, double y) => Math.Sin(x / 9) * Math.Cos(y / 7);
        var layer = Layers.Of([.. Fields.Places(Pattern.Uniform, 35_000, 2).Select(p => (p.X + 130, p.Y - 50, Height(p.X + 130, p.Y - 50)))]);
        Method method = isOnGlobe
            ? new KrigingMethod { Variogram = Fields.Matern(1.5, 3e6), Search = new() { Distance = DistanceKind.GreatCircle } }
            : new SplineMethod();
        var line = Interpolation.Grids(layer, method, new() { Extent = new(140, 3, 220, 3.001), Size = (80_000, 1) }, Work.Default)[0];
        double[] misses = [.. Layers.Centers(line).Zip(line.Cells, (at, cell) => cell - Height(at.X, at.Y))];
        Assert.InRange(misses.Max(Math.Abs), 0, 5e-4);
        Assert.InRange(Enumerable.Range(1, misses.Length - 2).Max(i => Math.Abs(misses[i - 1] - 2 * misses[i] + misses[i + 1])), 0, 3e-8);
    }

    [Fact]
    public void Blended_variances_and_left_out_points_are_near_those_from_many_neighbours()
    {
        var layer = Layers.Make(Pattern.Uniform, 33_000, 1);
        var blended = new KrigingMethod { Variogram = Fields.Matern(0.5, 3), WithErrors = true };
        var searched = blended with { Search = new() { MaxPoints = 40 } };
        var places = Layers.Make(Pattern.Uniform, 200, 2);
        Expect.Close(Interpolation.At(layer, places, searched, Work.Default).Errors!, Interpolation.At(layer, places, blended, Work.Default).Errors!, 1e-3);
        var differences = Interpolation.LeaveOneOut(layer, searched, Work.Default).Zip(Interpolation.LeaveOneOut(layer, blended, Work.Default), (a, b) => a - b);
        Assert.InRange(Fields.Rms(differences) / Fields.Deviation(layer), 0, 0.02);
    }

    private static IEnumerable<double> Slopes(double[] cells) => Enumerable.Range(0, cells.Length - Side).Where(i => i % Side > 0)
        .SelectMany(i => (double[])[cells[i] - cells[i - 1], cells[i + Side] - cells[i]]);
}
