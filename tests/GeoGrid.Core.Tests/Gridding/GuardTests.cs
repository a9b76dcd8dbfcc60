namespace GeoGrid.Tests.Gridding;

/// <summary>The limits and warnings of kriging and splines.</summary>
public class GuardTests
{
    private static readonly GridOptions Cells = new() { Extent = new(0, 0, 100, 100), Size = (30, 30) };
    private static readonly PointLayer Field = Fields.Simulate(Fields.Matern(2.5, 8), Fields.Places(Pattern.Uniform, 120, 1), 1, waves: 100);
    private static readonly PointLayer Rain = Field.With([.. Field.Values.Select(value => Math.Max(value, 0))]);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Negative_rain_gets_a_warning_whose_advice_sets_it_to_0(bool isSpline)
    {
        RadialMethod method = isSpline ? new SplineMethod() : new KrigingMethod { Variogram = Fields.Matern(1.5, 10) };
        var (free, warnings) = Run(Rain, method);
        Assert.Contains("-Minimum 0", Assert.Single(warnings));

        var (limited, none) = Run(Rain, method with { Minimum = 0, Maximum = 1 });
        Assert.Empty(none);
        Assert.Equal(free.Cells.Select(cell => Math.Clamp(cell, 0, 1)), limited.Cells);
        Assert.Empty(Run(Field, method).Warnings);
    }

    /// <summary>In logarithms the surface stays within half their range of the values, and its exponential is several times the greatest.</summary>
    [Fact]
    public void A_spline_of_logarithms_is_judged_by_its_exponential()
    {
        var layer = Layers.Of((15, 15, 1), (85, 15, 1000), (15, 85, 1), (85, 85, 1000));
        var (grid, warnings) = Run(layer, new SplineMethod { Logarithmic = true });
        Assert.InRange(grid.Maximum, 3000, 4000);
        Assert.Contains("swings beyond", Assert.Single(warnings));
        Assert.Empty(Run(layer, new SplineMethod { Logarithmic = true, Maximum = 2500 }).Warnings);
    }

    [Theory]
    [InlineData(0.03, true)]
    [InlineData(8, false)]
    public void A_range_far_below_the_spacing_gets_a_warning(double range, bool warns)
    {
        var warnings = Run(Field, new KrigingMethod { Variogram = Variograms.Of(VariogramModel.Spherical, 1, range) }).Warnings;
        Assert.Equal(warns, warnings.Exists(warning => warning.Contains("not in kilometres")));
    }

    [Fact]
    public void The_standard_error_of_a_logarithm_says_so()
    {
        var method = new KrigingMethod { Variogram = Fields.Matern(1.5, 10), WithErrors = true, Logarithmic = true };
        var error = Interpolation.Grids(Field.With([.. Field.Values.Select(value => Math.Exp(value))]), method, Cells, Work.Default)[1];
        Assert.Equal(("field standard error", "Standard error of the natural logarithm of value"), (error.Name, error.Quantity));
    }

    [Fact]
    public void Options_that_contradict_each_other_are_refused()
    {
        Expect.Error("ConflictingOptions", new SplineMethod { Minimum = 2, Maximum = 1 }.Validate, "-Maximum");
        Expect.Error("InvalidOption", new KrigingMethod { Minimum = double.NaN }.Validate, "-Minimum");
        Expect.Error("ConflictingOptions", new KrigingMethod { Variogram = Fields.Matern(1.5, 10), Choice = new(IsIsotropic: true) }.Validate, "-Isotropic");
    }

    private static (Grid Grid, List<string> Warnings) Run(PointLayer layer, Method method)
    {
        List<string> warnings = [];
        return (Interpolation.Grids(layer, method, Cells, new() { OnWarning = warnings.Add })[0], warnings);
    }
}
