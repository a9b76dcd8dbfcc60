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

    public IReadOnlyList<string> GroupBy { get; init; } = [];

    public string? LabelField { get; init; }

    /// <summary>Null to refuse results such as &lt;0.5.</summary>
    public DetectionLimit? DetectionLimit { get; init; }

    /// <summary>Makes the test of the point that the record filter shows at the time.</summary>
    public Func<RecordFilter, Func<bool>>? Filter { get; init; }

    /// <summary>Values, before offset and scale, that mean "not measured".</summary>
    public IReadOnlyList<double> MissingNumbers { get; init; } = [];

    public IReadOnlyList<string> MissingTexts { get; init; } = [];

    /// <summary>Null keeps them too, but warns if most places repeat.</summary>
    public DuplicateRule? Duplicate { get; init; }

    public double Offset { get; init; }

    public double Scale { get; init; } = 1;

    /// <summary>Gets all the points but the last batch, which is the layer that is returned.</summary>
    public IPointSink? Sink { get; init; }

    public void Validate()
    {
        Classes.ToList().ForEach(code => Require.Within(code, 0, 255, "Class"));
        string[] returns = ["First", "Last", "Only", .. Enumerable.Range(1, 15).Select(number => Invariant($"{number}"))];
        if (Returns.Except(returns, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            throw Errors.InvalidOption.Error($"-Return cannot be '{Excerpt(unknown)}'. Give First, Last, Only, or numbers from 1 to 15.");
        }

        Require.Finite(Offset, nameof(Offset));
        Require.Finite(Scale, nameof(Scale));
        Require.Defined(Duplicate, nameof(Duplicate));
        Require.Defined(DetectionLimit, nameof(DetectionLimit));
        Require.NoConflict(NoValue && (ValueField is not null || DetectionLimit is not null || Offset != 0 || Scale != 1 || MissingNumbers.Count > 0),
            "-NoValue gives every point the value 1, so -ValueField, -DetectionLimit, -MissingValue, -Offset and -Scale cannot apply. Give one or the other.");
        Require.NoConflict(Sql is not null && Layer is not null, "-Sql names its own layer, so -Layer cannot apply. Give one of them.");
        if (Delimiter is '"' or '.' or '\r' or '\n' || char.IsLetterOrDigit(Delimiter ?? ','))
        {
            throw Errors.InvalidOption.Error(
                $"-Delimiter cannot be '{Excerpt([Delimiter!.Value])}'. Give the one character between fields, such as ';' or \"`t\".");
        }
    }
}
