namespace GeoGrid.Tests;

internal static class Variograms
{
    public static Variogram Of(
        VariogramModel model, double partialSill, double range, double nugget = 0, double? smoothness = null, double angle = 0, double ratio = 1) =>
        new(new VariogramStructure(model, partialSill, range) { Smoothness = smoothness, Angle = angle, Ratio = ratio }) { Nugget = nugget };
}
