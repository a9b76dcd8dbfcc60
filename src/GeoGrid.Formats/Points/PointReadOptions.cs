using GeoGrid.Formats;

namespace GeoGrid;

/// <summary>What becomes of points that share a place.</summary>
public enum DuplicateRule
{
    Keep,
    Average,
    First,
    Last,
    Minimum,
    Maximum,
}

internal sealed record PointReadOptions : SourceOptions
{
    /// <summary>The layer's name, if not the source's.</summary>
    public string? Name { get; init; }

    public Crs? Crs { get; init; }

    public CrsTarget? TargetCrs { get; init; }

    /// <summary>Whether every point has the value 1.</summary>
    public bool NoValue { get; init; }

    /// <summary>Whether the source has Y where X would be read.</summary>
    public bool SwapAxes { get; init; }

    /// <summary>Given the names of a point's properties, makes the test of their values.</summary>
    public Func<IReadOnlyList<string>, Func<object?[], bool>>? Filter { get; init; }

    /// <summary>Values, before offset and scale, that mean "not measured".</summary>
    public IReadOnlyList<double> MissingNumbers { get; init; } = [];

    public IReadOnlyList<string> MissingTexts { get; init; } = [];

    public DuplicateRule Duplicate { get; init; }

    public double Offset { get; init; }

    public double Scale { get; init; } = 1;

    public void Validate()
    {
        Require.Finite(Offset, nameof(Offset));
        Require.Finite(Scale, nameof(Scale));
        Require.Defined<DuplicateRule>(Duplicate, nameof(Duplicate));
        Require.NoConflict(Sql is not null && Layer is not null, "-Sql names its own layer, so -Layer cannot apply. Give one of them.");
        if (Delimiter is '"' or '.' or '\r' or '\n' || char.IsLetterOrDigit(Delimiter ?? ','))
        {
            throw Errors.InvalidOption.Error(
                $"-Delimiter cannot be '{Excerpt([Delimiter!.Value])}'. Give the one character between fields, such as ';' or \"`t\".");
        }
    }
}
