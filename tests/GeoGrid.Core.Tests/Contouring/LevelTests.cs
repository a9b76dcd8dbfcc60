namespace GeoGrid.Tests.Contouring;

public class LevelTests
{
    [Theory]
    [InlineData("0.1 0.7", 0.1, 0, new[] { 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7 })]
    [InlineData("30 126", 50, 25, new[] { 25.0, 75, 125, 175 })]
    [InlineData("-0.25 0.05", 0.1, 0.05, new[] { -0.25, -0.15, -0.05, 0.05 })]
    [InlineData("5 5", 5, 0, new[] { 5.0, 10 })]
    [InlineData("2.5e-9 3e-9", 1e-9, 0, new[] { 2e-9, 3e-9 })]
    public void An_interval_covers_the_data_with_clean_levels(string cells, double interval, double offset, double[] levels) =>
        Assert.Equal(levels, Levels(cells, new() { Interval = interval, Offset = offset }));

    [Theory]
    [InlineData("113 1839", 10, 0, 200)]
    [InlineData("0.02 0.97", 5, 0, 0.25)]
    public void A_count_picks_round_levels(string cells, int count, double first, double second) =>
        Assert.Equal([first, second], Levels(cells, new() { Count = count })[..2]);

    [Theory]
    [InlineData("0 0")]
    [InlineData("1e9 1000000000.0000001")]
    [InlineData("-1.7976931348623157E+308 1.7976931348623157E+308")]
    public void The_default_levels_cover_any_range(string cells) => Assert.Equal(2, Contourer.Bands(IsobandTests.Parse(cells)).Sum(band => band.Area), 1e-12);

    [Theory]
    [InlineData(ContourExtend.None, new[] { 2.0, 5 })]
    [InlineData(ContourExtend.Below, new[] { 1.0, 2, 5 })]
    [InlineData(ContourExtend.Above, new[] { 2.0, 5, 9 })]
    [InlineData(ContourExtend.Both, new[] { 1.0, 2, 5, 9 })]
    public void End_bands_reach_the_range_of_the_data(ContourExtend extend, double[] levels) =>
        Assert.Equal(levels, Levels("1 9", new() { Levels = [5, 2, 5], Extend = extend }));

    [Fact]
    public void Too_many_levels_are_refused_with_the_range_and_the_likely_cause()
    {
        Expect.Error("TooManyLevels", () => Levels("-9999 3 7", new() { Interval = 0.5 }), "-9999 to 7", "-NoData -9999");
        Assert.DoesNotContain("NoData", Expect.Error("TooManyLevels", () => Levels("0 400 700 1000", new() { Interval = 0.1 }), "0 to 1000").Message);
        Assert.Equal(10_000, Levels("0 9999", new() { Interval = 1 }).Length);
    }

    [Fact]
    public void Bad_levels_name_their_parameter()
    {
        var grid = IsobandTests.Parse("1 2");
        Expect.Error("InvalidOption", () => Contourer.Bands(grid, new() { Interval = 0 }), "-Interval");
        Expect.Error("InvalidOption", () => Contourer.Bands(grid, new() { Levels = [1] }), "-Level", "-Extend");
        Expect.Error("InvalidOption", () => Contourer.Bands(grid, new() { Levels = [1, double.NaN] }), "-Level");
        Expect.Error("ConflictingOptions", () => Contourer.Bands(grid, new() { Interval = 1, Count = 3 }), "-Interval", "-Count");
    }

    private static double[] Levels(string cells, ContourOptions options) => LevelRules.Choose(options, IsobandTests.Parse(cells));
}
