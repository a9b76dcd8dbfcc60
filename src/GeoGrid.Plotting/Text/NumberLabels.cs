using System.Globalization;

namespace GeoGrid.Plotting;

/// <summary>Numbers as a map shows them, alike in every culture.</summary>
internal static class NumberLabels
{
    /// <summary>Round numbers in full, and others to the fewest digits, from three, that still tell them all apart.</summary>
    public static string[] Of(IReadOnlyList<double> values)
    {
        double largest = values.Select(Math.Abs).DefaultIfEmpty().Max();
        for (int digits = 3; ; digits++)
        {
            double[] shown = [.. values.Select(value => Rounded(value, digits + 3) == Rounded(value, 14) ? Rounded(value, 14) : Rounded(value, DigitsFor(value, digits)))];
            if (digits >= 14 || shown.Distinct().Count() == values.Distinct().Count())
            {
                return Array.ConvertAll(shown, value => Spelt(value, largest));
            }
        }
    }

    /// <summary>With a power of ten if the numbers beside it are very small or very large.</summary>
    public static string Spelt(double value, double largest)
    {
        if (value == 0 || (largest is >= 1e-3 and < 1e9 && Math.Abs(value) >= 1e-6))
        {
            return (value + 0.0).ToString("0.################", CultureInfo.InvariantCulture);
        }

        string[] parts = value.ToString("0.#############E0", CultureInfo.InvariantCulture).Split('E');
        return $"{parts[0]}×10{string.Concat(parts[1].Select(digit => digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0']))}";
    }

    /// <summary>The digits before the point are never rounded away, up to a million.</summary>
    private static int DigitsFor(double value, int digits) => Math.Abs(value) is >= 1 and < 1e6 ? Math.Max(digits, (int)Math.Log10(Math.Abs(value)) + 1) : digits;

    private static double Rounded(double value, int digits) =>
        double.Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) is var rounded && double.IsFinite(rounded) ? rounded : value;
}
