using System.Globalization;
using System.Numerics;

namespace GeoGrid;

internal static class DecimalSteps
{
    /// <summary>start + count·step, worked out on the numbers as they are written, so that 3 steps of 0.1 make 0.3.</summary>
    public static double At(double start, double step, double count)
    {
        var (startDigits, startExponent) = Spell(start);
        var (stepDigits, stepExponent) = Spell(step);
        int exponent = Math.Min(startExponent, stepExponent);
        var digits = startDigits * BigInteger.Pow(10, startExponent - exponent) + new BigInteger(count) * stepDigits * BigInteger.Pow(
            10, stepExponent - exponent);
        return double.Parse(Invariant($"{digits}E{exponent}"), CultureInfo.InvariantCulture);
    }

    /// <summary>The shortest decimal that reads back as the number, as digits·10^exponent.</summary>
    private static (BigInteger Digits, int Exponent) Spell(double number)
    {
        string[] parts = number.ToString("R", CultureInfo.InvariantCulture).Split('E');
        int point = parts[0].IndexOf('.');
        int exponent = (parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0) - (point < 0 ? 0 : parts[0].Length - point - 1);
        return (BigInteger.Parse(parts[0].Replace(".", ""), CultureInfo.InvariantCulture), exponent);
    }
}
