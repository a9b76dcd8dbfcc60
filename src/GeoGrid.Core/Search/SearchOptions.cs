namespace GeoGrid;

public enum SearchWindow
{
    Ellipse,

    /// <summary>The rectangle whose half-sides are the radii.</summary>
    Block,

    /// <summary>Each point counts for the one cell that it falls in.</summary>
    Cell,
}

public enum DistanceKind
{
    Planar,

    /// <summary>Metres on a sphere, for longitude and latitude.</summary>
    GreatCircle,
}

/// <summary>Which points count for a place. With nothing set, all do.</summary>
public sealed record SearchOptions
{
    private const int MostSectors = 360;

    /// <summary>The window's reach along X, before it is turned.</summary>
    public double? Radius { get; init; }

    /// <summary>The window's reach along Y, if that is not <see cref="Radius"/>.</summary>
    public double? Radius2 { get; init; }

    /// <summary>Degrees counter-clockwise.</summary>
    public double? Angle { get; init; }

    public SearchWindow? Window { get; init; }

    /// <summary>The step by which the radius grows until the window holds <see cref="MinPoints"/>.</summary>
    public double? GrowBy { get; init; }

    public int? MinPoints { get; init; }

    public int? MaxPoints { get; init; }

    public int? Sectors { get; init; }

    public int? MinPointsPerSector { get; init; }

    public int? MaxPointsPerSector { get; init; }

    public DistanceKind? Distance { get; init; }

    /// <summary>Lines or polygons that hide the points behind them.</summary>
    internal NetTopologySuite.Geometries.Geometry? Barrier { get; init; }

    internal int SectorCount => Sectors ?? (HasSectorLimit ? 4 : 1);

    /// <summary>Whether neither a window nor a maximum leaves any point out.</summary>
    internal bool TakesEveryPoint => Radius is null && MaxPoints is null && MaxPointsPerSector is null && Window is null;

    /// <summary>Whether every point in a window on a plane counts, wherever in it that is.</summary>
    internal bool TakesWholePlanarWindow => Radius is not null && SectorCount == 1 && SectorCapacity == int.MaxValue && Distance != DistanceKind.GreatCircle;

    /// <summary>The most points that one sector can give.</summary>
    internal int SectorCapacity => Math.Min(MaxPoints ?? int.MaxValue, MaxPointsPerSector ?? int.MaxValue);

    private bool HasSectorLimit => MinPointsPerSector is not null || MaxPointsPerSector is not null;

    /// <summary>The cheapest search that finds the same nearest point and leaves the same places empty.</summary>
    internal SearchOptions JustEnough()
    {
        int needed = Math.Max(Math.Max(MinPoints ?? 0, MinPointsPerSector ?? 0), 1);
        return SectorCount == 1 ? this with { MaxPoints = needed } : this with { MaxPointsPerSector = Math.Min(needed, SectorCapacity) };
    }

    internal void Validate()
    {
        Require.Length(Radius, nameof(Radius));
        Require.Length(Radius2, nameof(Radius));
        Require.Finite(Angle, nameof(Angle));
        Require.Length(GrowBy, nameof(GrowBy));
        Require.AtLeast(MinPoints, 0, nameof(MinPoints));
        Require.AtLeast(MaxPoints, 1, nameof(MaxPoints));
        Require.Within(Sectors, 1, MostSectors, nameof(Sectors));
        Require.AtLeast(MinPointsPerSector, 0, nameof(MinPointsPerSector));
        Require.AtLeast(MaxPointsPerSector, 1, nameof(MaxPointsPerSector));
        Require.Defined(Window, nameof(Window));
        Require.Defined(Distance, nameof(Distance));

        Require.NoConflict(Radius is null && Radius2 is not null, "A second radius needs the first. Give -Radius r1, r2.");
        Require.NoConflict(Window == SearchWindow.Cell && (Radius is not null || GrowBy is not null),
            "-Window Cell is as large as a cell, so -Radius and -GrowBy cannot apply. Leave them out, or choose -Window Block.");
        Require.NoConflict(Window is SearchWindow.Ellipse or SearchWindow.Block && Radius is null, $"-Window {Window} needs a -Radius.");
        Require.NoConflict(Angle is not null && Radius is null && SectorCount == 1, "-Angle has nothing to turn. Add -Radius or -Sectors, or leave it out.");
        Require.NoConflict(GrowBy is not null && (Radius is null || !(MinPoints > 0)),
            "-GrowBy needs a -Radius to start from, and -MinPoints of 1 or more to say when to stop.");
        Require.NoConflict(Sectors is not null && !HasSectorLimit && MaxPoints is null,
            "-Sectors changes nothing without a limit. Add -MaxPoints, -MaxPointsPerSector or -MinPointsPerSector.");
        Require.NoConflict(MinPoints > MaxPoints, $"-MinPoints {MinPoints} is above -MaxPoints {MaxPoints}. Lower the one or raise the other.");
        Require.NoConflict(MinPointsPerSector > MaxPointsPerSector,
            $"-MinPointsPerSector {MinPointsPerSector} is above -MaxPointsPerSector {MaxPointsPerSector}. Lower the one or raise the other.");
        Require.NoConflict((long?)MinPointsPerSector * SectorCount > MaxPoints,
            $"-MinPointsPerSector {MinPointsPerSector} in {SectorCount} sectors is more than -MaxPoints {MaxPoints}. Lower the one or raise the other.");
        Require.NoConflict(MinPoints > (long?)MaxPointsPerSector * SectorCount,
            $"-MinPoints {MinPoints} is more than -MaxPointsPerSector {MaxPointsPerSector} allows in {SectorCount} sectors. Lower the one or raise the other.");
    }
}
