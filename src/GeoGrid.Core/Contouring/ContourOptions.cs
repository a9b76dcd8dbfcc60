namespace GeoGrid;

public enum ContourBoundary
{
    /// <summary>Contours cover exactly the cells that have values.</summary>
    Edge,

    /// <summary>Contours cover the squares whose four cell centres all have values.</summary>
    Center,
}

/// <summary>The end bands to add to a list of levels, out to the data's minimum and maximum.</summary>
public enum ContourExtend
{
    None,
    Below,
    Above,
    Both,
}

/// <summary>How a count of levels is placed.</summary>
public enum ContourClasses
{
    /// <summary>At a round interval.</summary>
    Interval,

    /// <summary>So that each band has an equal share of the cells.</summary>
    Quantile,

    /// <summary>At round numbers with about the same ratio between them.</summary>
    Logarithmic,
}

/// <summary>The levels come from one of <see cref="Interval"/>, <see cref="Levels"/> and <see cref="Count"/>. The default is about 10 round levels.</summary>
public sealed record ContourOptions
{
    internal const int MostLevels = 10_000;

    public double? Interval { get; init; }

    /// <summary>The levels are this plus whole multiples of <see cref="Interval"/>.</summary>
    public double? Offset { get; init; }

    /// <summary>In any order.</summary>
    public IReadOnlyList<double>? Levels { get; init; }

    public ContourExtend Extend { get; init; }

    public int? Count { get; init; }

    public ContourBoundary Boundary { get; init; }

    public ContourClasses Classify { get; init; }

    /// <summary>Traces a smooth surface through the cell centres, this many times finer: 2 to 8.</summary>
    public int? Smooth { get; init; }

    /// <summary>Drops vertices, moving no border farther than this.</summary>
    public double? Simplify { get; init; }

    /// <summary>Polygons in the grid's CRS, along whose outline the contours are cut.</summary>
    public NetTopologySuite.Geometries.Geometry? Clip { get; init; }

    internal void Validate(bool forBands)
    {
        Require.Within(Smooth, 2, 8, nameof(Smooth));
        Require.LengthOrZero(Simplify ?? 0, nameof(Simplify));
        Require.Defined<ContourClasses>(Classify, nameof(Classify));
        Require.NoConflict(Classify != ContourClasses.Interval && (Interval is not null || Levels is not null),
            "-Classify places the levels of a -Count, so it cannot go with -Interval or -Level. Leave one out.");
        Require.Finite(Interval, nameof(Interval));
        if (Interval <= 0)
        {
            throw Errors.InvalidOption.Error(Invariant($"-Interval is {Interval}, but must be greater than 0."));
        }

        Require.Finite(Offset, nameof(Offset));
        Require.Within(Count, 1, MostLevels, nameof(Count));
        Require.Defined<ContourExtend>(Extend, nameof(Extend));
        Require.Defined<ContourBoundary>(Boundary, nameof(Boundary));
        Require.NoConflict(((object?[])[Interval, Levels, Count]).Count(given => given is not null) > 1,
            "-Interval, -Level and -Count each choose the levels. Give one of them.");
        Require.NoConflict(Offset is not null && Interval is null, "-Offset shifts the levels of an -Interval. Add one, or leave -Offset out.");
        Require.NoConflict(
            Extend != ContourExtend.None && Levels is null, "-Extend adds end bands to a -Level list; other levels cover the data already. Leave it out.");
        if (Levels is null)
        {
            return;
        }

        foreach (double level in Levels)
        {
            Require.Finite(level, "Level");
        }

        if (Levels.Count is 0 or > MostLevels || (forBands && Extend == ContourExtend.None && Levels.Distinct().Count() == 1))
        {
            throw Errors.InvalidOption.Error(
                $"-Level has {Levels.Distinct().Count()} different levels, but may have {MostLevels}, and a band needs two or -Extend.");
        }
    }
}
