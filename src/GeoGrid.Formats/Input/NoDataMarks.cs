namespace GeoGrid.Formats;

/// <summary>The numbers that stand for "no value" in rasters and tables.</summary>
internal static class NoDataMarks
{
    private const double Huge = 1e30, FloatEpsilon = 1.1920928955078125e-7;
    private static readonly double[] Customary = [-9999, -32767, -32768, -99999, -999999, -999.25, 32767, 65535, int.MinValue, -int.MaxValue, uint.MaxValue];

    /// <summary>GDAL's rule for a band of floats: within two 32-bit epsilons of their sum.</summary>
    [MethodImpl(Inline)]
    public static bool MatchesFloat(double mark, double value) =>
        value == mark || Math.Abs(value - mark) < 4 * FloatEpsilon * Math.Abs(value / 2 + mark / 2) || IsHugeAndNear(mark, value);

    /// <summary>No measurement is near -3.4028235e38, and each program and each user gives that mark another number of digits.</summary>
    [MethodImpl(Inline)]
    public static bool IsHugeAndNear(double mark, double value) => Math.Abs(mark) > Huge && Math.Abs(value - mark) < 0.01 * Math.Abs(mark);

    /// <summary>The least or greatest value, if it is huge, or a customary mark that lies far from all the others.</summary>
    public static double? Undeclared(double[] values, double minimum, double maximum)
    {
        foreach (double end in (ReadOnlySpan<double>)[minimum, maximum])
        {
            if ((Math.Abs(end) >= Huge || Customary.Contains(end)) && StandsApart(values, end))
            {
                return end;
            }
        }

        return null;
    }

    [MethodImpl(Hot)]
    private static bool StandsApart(double[] values, double end)
    {
        double low = double.PositiveInfinity, high = double.NegativeInfinity;
        foreach (double value in values)
        {
            if (value != end && !double.IsNaN(value) && !IsHugeAndNear(end, value))
            {
                (low, high) = (double.MinNative(low, value), double.MaxNative(high, value));
            }
        }

        double gap = Math.Min(Math.Abs(low - end), Math.Abs(high - end));
        return low > high || (gap > Math.Abs(end) / 4 && gap > high / 4 - low / 4);
    }
}
