namespace GeoGrid;

/// <summary>A point at distance d has the weight (d² + Smoothing²)^(−Power/2).</summary>
public sealed record IdwOptions
{
    /// <summary>Nearer than 1e-10, smoothing included, a place takes the point's own value.</summary>
    internal const double Hit2 = 1e-20;

    internal const double DefaultTolerance = 1e-7;

    public double Power { get; init; } = 2;

    public double Smoothing { get; init; }

    /// <summary>When every point counts, or every point in a wide window, the largest error as a fraction of the layer's value range: 1e-7 if unset, and 0 for the direct sum.</summary>
    public double? Tolerance { get; init; }

    /// <summary>What the points of a store that are not in memory add at the places that will be asked for.</summary>
    internal FarSums? Far { get; init; }

    internal double Smoothing2 => Smoothing * Smoothing;

    internal void Validate(SearchOptions search)
    {
        search.Validate();
        Require.Within(Power, 0, 100, nameof(Power));
        Require.LengthOrZero(Smoothing, nameof(Smoothing));
        Require.Within(Tolerance, 0, 1, nameof(Tolerance));
        Require.NoConflict(Tolerance is not null && search.Barrier is not null, "With -Barrier the sum is exact, so -Tolerance cannot apply. Leave it out.");
        Require.NoConflict(Tolerance is not null && (search.SectorCapacity != int.MaxValue || search.Window == SearchWindow.Cell),
            "-Tolerance applies only when every point counts, or every point within -Radius; with -MaxPoints, -MaxPointsPerSector or -Window Cell " +
            "the sum is exact. Leave it out.");
    }
}
