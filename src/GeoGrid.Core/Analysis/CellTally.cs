namespace GeoGrid;

/// <summary>Running figures of some cells.</summary>
/// <param name="Spread">The sum of area × squared distance from the mean.</param>
internal readonly record struct CellTally(long Count, double Area, double Minimum, double Maximum, double Mean, double Spread, double Sum, double Fill, double Cut)
{
    /// <summary>Of a run of cells with one area. The mean comes first, so that a small spread among large values is not lost.</summary>
    [MethodImpl(Hot)]
    public static CellTally Of(ReadOnlySpan<double> cells, double cellArea, double level)
    {
        double minimum = double.PositiveInfinity, maximum = double.NegativeInfinity, sum = 0, above = 0, below = 0, squares = 0;
        long count = 0;
        foreach (double value in cells)
        {
            if (!double.IsNaN(value))
            {
                (minimum, maximum, sum) = (double.MinNative(minimum, value), double.MaxNative(maximum, value), sum + value);
                (above, below) = (above + double.MaxNative(value - level, 0), below + double.MaxNative(level - value, 0));
                count++;
            }
        }

        double mean = count == 0 ? 0 : Math.Clamp(sum / count, minimum, maximum);
        foreach (double value in cells)
        {
            squares += double.IsNaN(value) ? 0 : (value - mean) * (value - mean);
        }

        return new(count, count * cellArea, minimum, maximum, mean, squares * cellArea, sum, above * cellArea, below * cellArea);
    }

    /// <summary>Chan's formula for the spread of two parts.</summary>
    public CellTally And(CellTally other)
    {
        if (Count == 0 || other.Count == 0)
        {
            return Count == 0 ? other : this;
        }

        double area = Area + other.Area, share = area > 0 ? other.Area / area : 0, step = other.Mean - Mean;
        return new(Count + other.Count, area, Math.Min(Minimum, other.Minimum), Math.Max(Maximum, other.Maximum), Mean + step * share,
            Spread + other.Spread + step * step * Area * share, Sum + other.Sum, Fill + other.Fill, Cut + other.Cut);
    }
}
