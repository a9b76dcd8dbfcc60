namespace GeoGrid;

/// <summary>Kriging or a spline. Unlike a weighted mean these can go beyond the measured values, so they have limits and guards.</summary>
internal abstract record RadialMethod : Method
{
    /// <summary>Results below it are set to it.</summary>
    public double? Minimum { get; init; }

    /// <summary>Results above it are set to it.</summary>
    public double? Maximum { get; init; }

    /// <summary>How far a result may lie outside the measured values without a warning, as a share of their range.</summary>
    public abstract double UsualOvershoot { get; }

    /// <summary>Why it overshoots, and what to do.</summary>
    public abstract string OvershootCure { get; }

    public override void Validate()
    {
        base.Validate();
        Require.Finite(Minimum, nameof(Minimum));
        Require.Finite(Maximum, nameof(Maximum));
        Require.NoConflict(Minimum >= Maximum, Invariant($"-Minimum is {Minimum}, and must be below -Maximum, which is {Maximum}."));
    }

    public sealed override Surface Guarded(Surface surface, PointLayer layer, Work work) => new GuardedSurface(surface, this, layer, work);
}
