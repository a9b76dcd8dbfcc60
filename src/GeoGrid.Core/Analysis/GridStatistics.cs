namespace GeoGrid;

/// <summary>The figures of a grid's cells that have values, in all of it or in one zone. With no such cell, those of values are NaN.</summary>
public sealed class GridStatistics
{
    internal GridStatistics(string name, string? zone, CellTally tally)
    {
        (Name, Zone, Count, Area, Sum, Fill, Cut) = (name, zone, tally.Count, tally.Area, tally.Sum, tally.Fill, tally.Cut);
        (Minimum, Maximum, Mean, StandardDeviation) = Count == 0
            ? (double.NaN, double.NaN, double.NaN, double.NaN)
            : (tally.Minimum, tally.Maximum, Math.Clamp(tally.Mean, tally.Minimum, tally.Maximum), Area > 0 ? Math.Sqrt(tally.Spread / Area) : 0);
    }

    /// <summary>The grid's.</summary>
    public string Name { get; }

    /// <summary>Null for the whole grid.</summary>
    public string? Zone { get; }

    public long Count { get; }

    /// <summary>In square map units, or for longitude and latitude in square metres on the ellipsoid.</summary>
    public double Area { get; }

    public double Minimum { get; }

    public double Maximum { get; }

    /// <summary>Weighted by area, as is <see cref="StandardDeviation"/>.</summary>
    public double Mean { get; }

    /// <summary>As a population.</summary>
    public double StandardDeviation { get; }

    public double Sum { get; }

    /// <summary>The volume above the base.</summary>
    public double Fill { get; }

    /// <summary>The volume below the base, as a positive number.</summary>
    public double Cut { get; }

    public double Net => Fill - Cut;
}
