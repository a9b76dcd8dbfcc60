namespace GeoGrid.Plotting;

internal static class RoundTicks
{
    /// <summary>About <paramref name="most"/> round numbers or fewer, spelt in full and alike in every culture.</summary>
    public static (double At, string Label)[] Between(double low, double high, int most)
    {
        double least = high / Math.Max(most, 2) - low / Math.Max(most, 2), decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double step = ((double[])[1, 2, 5, 10]).Select(digit => DecimalSteps.At(0, decade, digit)).First(candidate => candidate >= least * 0.999);
        int decimals = Math.Max(0, -(int)Math.Floor(Math.Log10(step) + 1e-9));
        string format = decimals > 7 || Math.Max(-low, high) >= 1e10 ? "G12" : $"F{decimals}";
        return [.. Enumerable.Range(0, most + 3).Select(k => DecimalSteps.At(0, step, Math.Floor(low / step) + k)).Where(at => at >= low && at <= high)
            .Select(at => (at, at.ToString(format, System.Globalization.CultureInfo.InvariantCulture)))];
    }
}
