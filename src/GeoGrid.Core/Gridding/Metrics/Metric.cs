namespace GeoGrid;

public enum Metric
{
    Average,

    /// <summary>The value of the nearest point.</summary>
    Nearest,
    Minimum,
    Maximum,
    Range,
    Count,
    Sum,
    Median,

    /// <summary>Of the population.</summary>
    StandardDeviation,
    NearestDistance,

    /// <summary>From the cell's centre to the points.</summary>
    AverageDistance,

    /// <summary>Between the points, over distinct pairs.</summary>
    AveragePointDistance,
}
