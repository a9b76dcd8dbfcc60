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

    internal void Validate(bool forBands)
    {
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
