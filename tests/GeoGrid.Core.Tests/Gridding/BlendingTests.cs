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
        var (model, tree, sites) = SystemOf(layer, isSpline ? null : Truth);
        var blended = Interpolation.Grids(layer, isSpline ? new SplineMethod() : new KrigingMethod { Variogram = Truth }, new() { Size = (Side, Side) }, Work.Default)[0];
        double[] exact = new WholeSolver(model, tree, sites, Work.Default).At(new CellPlaces(blended.Layout, null), withVariances: false).Values;
        double[] difference = [.. blended.Cells.Zip(exact, (a, b) => a - b)];
        Assert.InRange(Fields.Rms(difference) / Fields.Deviation(layer), 1e-12, 0.02);
        Assert.InRange(Slopes(difference).Max(Math.Abs) / Fields.Rms(Slopes(exact)), 0, 0.1);
    }

    /// <summary>
    /// With the small systems of a huge layer, on points that are few enough for an exact solution. The exact surface is smooth in
    /// the gaps, so a seam there shows as bends in the difference from it.
    /// </summary>
    [Theory]
    [InlineData(Pattern.SurveyLines, 0.5, 0.01, 0.05, 0.1)]
    [InlineData(Pattern.SurveyLines, 1.5, 0.002, 0.3, 0.4)]
    [InlineData(Pattern.SurveyLines, 2.5, 0.0001, 0.35, 0.75)]
    [InlineData(Pattern.Clustered, 0.5, 0.05, 0.05, 0.1)]
    [InlineData(Pattern.Clustered, 1.5, 0.002, 0.25, 0.1)]
    [InlineData(Pattern.Uniform, 2.5, 0.3, 0.3, 0.1)]
    [Trait("Kind", "Study")]
    public void Small_systems_leave_no_seam_and_own_up_to_what_they_miss(
        Pattern pattern, double smoothness, double nugget, double mostBends, double mostMiss)
    {
        const int Cells = 160, Huge = 40_000;
        var truth = Fields.Matern(smoothness, 12 / smoothness, nugget);
        var layer = Fields.Simulate(truth, Fields.Places(pattern, 6000, 1), 1);
        var (model, tree, sites) = SystemOf(layer, truth);
        var places = new CellPlaces(new(new(30, 30, 70, 70), Cells, Cells, 0.25, 0.25), null);
        var blend = new BlendedSolver(model, new(tree, sites, model, Huge), tree, Work.Default);
        var whole = new WholeSolver(model, tree, sites, Work.Default);
        double[] exact = whole.At(places, withVariances: false).Values;
        double[] difference = [.. blend.At(places, withVariances: false).Values.Zip(exact, (a, b) => a - b)];
        var some = new ScatteredPlaces(new(Layers.Make(Pattern.Uniform, 400, 7), Work.Default), leavesOneOut: false);
        var (ours, best) = (blend.At(some, withVariances: true), whole.At(some, withVariances: true));
        double[] errorRatios = [.. ours.Errors!.Zip(best.Errors!, (a, b) => Math.Sqrt(a / b))];
        double missInErrors = Fields.Rms(best.Errors!.Select((variance, i) => (ours.Values[i] - best.Values[i]) / Math.Sqrt(variance * truth.Sill)));
        double bends = Fields.Rms(Fields.Differences(difference, Cells, 2)) / Fields.Rms(Fields.Differences(exact, Cells, 2));
        Assert.InRange(bends, 0, mostBends);
        Assert.InRange(missInErrors, 0, mostMiss);
        Assert.InRange(errorRatios.Min(), 0.99, 1.05);

        // What the blend misses of the exact surface, it adds to its own errors.
        Assert.InRange(Fields.Rms(errorRatios) / double.Hypot(1, missInErrors), 0.95, 1.05);
    }

    /// <summary>So much noise makes one mean of many points, which must still fix the plane. The stray point makes all else look like one place.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Merged_and_coarse_clusters_keep_a_plane_exact(bool isSpline)
    {
        static double Plane(double x, double y) => 3 + x / 2 - y / 4;
        var layer = Layers.Of([.. Fields.Places(Pattern.SurveyLines, 34_000, 1).Append((X: 3000, Y: 2000)).Select(p => (p.X, p.Y, Plane(p.X, p.Y)))]);
        Method method = isSpline ? new SplineMethod(1e5) : new KrigingMethod { Variogram = Fields.Matern(2.5, 500, nugget: 100), Trend = KrigingTrend.Linear };
        var grid = Interpolation.Grids(layer, method, new() { Extent = new(-300, -300, 500, 500), Size = (9, 9) }, Work.Default)[0];
        Expect.Close([.. Layers.Centers(grid).Select(at => Plane(at.X, at.Y))], grid.Cells, 1e-6);
    }

    [Fact]
    public void A_place_in_a_gap_does_not_depend_on_the_other_places_or_the_threads()
    {
        var layer = Fields.Simulate(Truth, Fields.Places(Pattern.SurveyLines, 34_000, 1), 1, waves: 20);
        var method = new KrigingMethod { Variogram = Fields.Matern(0.5, 20, nugget: 0.001), WithErrors = true };
        var grids = Interpolation.Grids(layer, method, new() { Extent = new(40, 36, 41, 46), Size = (1, 20) }, Work.Default);
        var (x, y) = Layers.Centers(grids[0]).ElementAt(9);
        var alone = Interpolation.At(layer, Layers.Of((x, y, 0)), method, new() { ThrottleLimit = 1 });
        Expect.Close([grids[0].Cells[9], grids[1].Cells[9]], [alone.Values[0], alone.Errors![0]], 1e-12);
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
        var differences = Interpolation.LeaveOneOut(layer, searched, Work.Default).Values.Zip(Interpolation.LeaveOneOut(layer, blended, Work.Default).Values, (a, b) => a - b);
        Assert.InRange(Fields.Rms(differences) / Fields.Deviation(layer), 0, 0.02);
    }

    /// <param name="variogram">Null for a spline.</param>
    private static (RadialModel Model, PointTree Tree, Sites Sites) SystemOf(PointLayer layer, Variogram? variogram)
    {
        var frame = new Frame(layer, isOnGlobe: false);
        var model = variogram?.UnitModel(new(frame, HasSlope: false, []))
            ?? new(Covariance.ThinPlate, new(frame with { Stretch = new(100) }, HasSlope: true, []), 0, IsExact: true);
        var tree = RadialSolver.TreeOf(layer, Work.Default);
        var sites = model.Embedding.SitesOf(tree.X, tree.Y, tree.Values, tree.Count);
        Array.Fill(sites.Noise, model.Nugget);
        return (model, tree, sites);
    }

    private static double[] Slopes(double[] cells) => Fields.Differences(cells, Side, 1);
}
