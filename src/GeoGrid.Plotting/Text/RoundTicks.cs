namespace GeoGrid.Plotting;

internal static class RoundTicks
{
    /// <summary>About <paramref name="most"/> round numbers or fewer, spelt in full and alike in every culture.</summary>
    /// <param name="areDegrees">Wide steps then divide the circle.</param>
    public static (double At, string Label)[] Between(double low, double high, int most, bool areDegrees = false)
    {
        double least = high / Math.Max(most, 2) - low / Math.Max(most, 2), decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double[] steps = areDegrees && least is > 10 and <= 180 ? [15, 30, 60, 90, 180] : [.. ((double[])[1, 2, 5, 10]).Select(digit => DecimalSteps.At(0, decade, digit))];
        double step = steps.First(candidate => candidate >= least * 0.999), largest = Math.Max(-low, high);
        int decimals = Math.Max(0, -(int)Math.Floor(Math.Log10(step) + 1e-9));
        string Label(double at) => largest is < 1e-3 or >= 1e9 ? NumberLabels.Spelt(at, largest) : at.ToString($"F{decimals}", System.Globalization.CultureInfo.InvariantCulture);
        return [.. Enumerable.Range(0, most + 3).Select(k => DecimalSteps.At(0, step, Math.Floor(low / step) + k) + 0.0).Distinct()
            .Where(at => at >= low - 1e-9 * step && at <= high + 1e-9 * step).Select(at => (at, Label(at)))];
    }

    /// <summary>The same, but with finer steps if one tick alone would tell no scale.</summary>
    public static (double At, string Label)[] AtLeastTwo(double low, double high, int most, bool areDegrees = false) =>
        Enumerable.Range(Math.Max(most, 2), 6).Select(count => Between(low, high, count, areDegrees)).FirstOrDefault(ticks => ticks.Length > 1) ?? [];

    /// <summary>1, 2 and 5 times the powers of ten, or only some of those.</summary>
    public static (double At, string Label)[] Logarithmic(double low, double high, int most)
    {
        double decades = Math.Log10(high) - Math.Log10(low);
        int[] digits = 3 * decades <= most ? [1, 2, 5] : 2 * decades <= most ? [1, 3] : [1];
        int first = (int)Math.Floor(Math.Log10(low)), stride = (int)Math.Ceiling(decades / most);
        return [.. Enumerable.Range(first, (int)decades + 2).Where(exponent => exponent % stride == 0)
            .SelectMany(exponent => digits.Select(digit => double.Parse($"{digit}E{Invariant($"{exponent}")}", System.Globalization.CultureInfo.InvariantCulture)))
            .Where(at => at >= low && at <= high).Select(at => (at, NumberLabels.Spelt(at, high)))];
    }
}
