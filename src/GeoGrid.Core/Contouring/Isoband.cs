using NetTopologySuite.Geometries;

namespace GeoGrid;

/// <summary>Where a grid's values are at least <see cref="Lower"/> and below <see cref="Upper"/>. The top band includes its upper level.</summary>
public sealed class Isoband
{
    private readonly Lazy<double> area;

    internal Isoband(ContourSource source, double lower, double upper, MultiPolygon geometry) =>
        (Name, Crs, Source, Lower, Upper, Geometry, area) = (source.Name, source.Crs, source.Identity, lower, upper, geometry, new(() => geometry.Area));

    /// <summary>The name of the grid.</summary>
    public string Name { get; }

    public double Lower { get; }

    public double Upper { get; }

    /// <summary>In square map units.</summary>
    public double Area => area.Value;

    public MultiPolygon Geometry { get; }

    public Crs? Crs { get; }

    internal object Source { get; }

    public override string ToString() => Invariant($"{Lower} to {Upper}");
}
