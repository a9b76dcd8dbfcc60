namespace GeoGrid.Tests.Gridding;

public class CrossValidationTests
{
    private static readonly Variogram Truth = Fields.Matern(0.5, 20, nugget: 0.1);
    private static readonly PointLayer Survey = Fields.Simulate(Truth, Fields.Places(Pattern.Uniform, 60, 1), 1, waves: 100);

    private static readonly Dictionary<InterpolationMethod, Method> Methods = new()
    {
        [InterpolationMethod.Idw] = new IdwMethod(new()) { Search = new() { MaxPoints = 6 } },
        [InterpolationMethod.Kriging] = new KrigingMethod { Variogram = Truth, WithErrors = true, Maximum = 0.5 },
        [InterpolationMethod.Spline] = new SplineMethod { Minimum = -0.5 },
        [InterpolationMethod.Linear] = new MeshMethod(MeshWeights.Linear),
        [InterpolationMethod.Nearest] = new MetricMethod(Metric.Nearest),
    };

    public static TheoryData<InterpolationMethod> Kinds => [.. Methods.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Each_square_is_predicted_from_the_points_outside_it(InterpolationMethod kind)
    {
        (double, double) SquareOf(int point) => (Math.Floor(Survey.X[point] / 30), Math.Floor(Survey.Y[point] / 30));
        double Residual(int point)
        {
            var outside = Survey.Picked([.. Enumerable.Range(0, Survey.Count).Where(other => SquareOf(other) != SquareOf(point))]);
            return Interpolation.At(outside, Survey.Picked([point]), Methods[kind], Work.Default).Values[0] - Survey.Values[point];
        }

        double[] expected = [.. Enumerable.Range(0, Survey.Count).Select(Residual).Where(double.IsFinite)];
        Expect.Close(expected, Score(Survey, kind, Methods[kind], new(30, IsOnGlobe: false)).Residuals.Values, 1e-9);
    }

    [Theory]
    [InlineData(false, null)]
    [InlineData(true, null)]
    [InlineData(false, 8)]
    public void Coverage_is_the_share_within_two_standard_errors(bool isLogarithmic, int? maxPoints)
    {
        // Too small a sill leaves many outside.
        var variogram = Variograms.Of(VariogramModel.Exponential, 0.2, 20, nugget: 0.02);
        var search = new SearchOptions { MaxPoints = maxPoints };
        bool IsCovered(PointValue point, int i)
        {
            var others = new Oracle(Survey.Picked([.. Enumerable.Range(0, Survey.Count).Where(other => other != i)]), search).Neighbors(point.X, point.Y)!;
            var (value, variance) = PlainSolve.Krige(others, point.X, point.Y, variogram);
            return Math.Abs(value - point.Value) <= 2 * Math.Sqrt(variance);
        }

        var layer = isLogarithmic ? Survey.With([.. Survey.Values.Select(value => Math.Exp(value))]) : Survey;
        var method = new KrigingMethod { Variogram = variogram, WithErrors = true, Logarithmic = isLogarithmic, Search = search };
        double expected = Survey.GetPoints().Where(IsCovered).Count() / 60.0;
        Assert.InRange(expected, 0.3, 0.9);
        Assert.Equal(expected, Score(layer, InterpolationMethod.Kriging, method).Coverage);
        Assert.Equal(double.NaN, Score(layer, InterpolationMethod.Spline, new SplineMethod()).Coverage);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(25.0)]
    public void A_points_own_value_has_no_say_in_its_prediction_through_the_fit(double? side)
    {
        double PredictionOfFirst(double value)
        {
            var layer = Survey.With([value, .. Survey.Values[1..]]);
            var squares = side is null ? null : new Squares(side.Value, IsOnGlobe: false);
            return Score(layer, InterpolationMethod.Kriging, new KrigingMethod { WithErrors = true }, squares).Residuals.Values[0] + value;
        }

        Assert.Equal(PredictionOfFirst(0), PredictionOfFirst(8), 1e-9);
    }

    [Fact]
    public void Two_or_three_points_are_still_scored()
    {
        Assert.Equal(4, Score(Layers.Of((0, 0, 1), (1, 0, 5)), InterpolationMethod.Kriging, new KrigingMethod()).Rmse, 1e-12);
        Assert.Equal(3, Score(Layers.Of((0, 0, 1), (1, 0, 5), (0, 1, 2)), InterpolationMethod.Kriging, new KrigingMethod()).Count);
    }

    /// <summary>At 60° north a degree of longitude is 56 km.</summary>
    [Fact]
    public void On_the_globe_the_side_of_a_square_is_in_metres()
    {
        var layer = Layers.Of((0.1, 60, 0), (1.6, 60, 0), (1.9, 60, 0), (0.1, 61, 0));
        Assert.Equal([0, 0, 1, 2], new Squares(100_000, IsOnGlobe: true).Number(layer));
    }

    [Fact]
    public void A_square_that_holds_all_points_is_an_error() =>
        Expect.Error("TooFewPoints", () => Score(Survey, InterpolationMethod.Idw, Methods[InterpolationMethod.Idw], new(500, IsOnGlobe: false)), "-BlockSize 500", "smaller");

    private static InterpolationScore Score(PointLayer layer, InterpolationMethod kind, Method method, Squares? squares = null) =>
        CrossValidation.Compare(layer, [new(kind, method)], squares, Work.Default)[0];
}
