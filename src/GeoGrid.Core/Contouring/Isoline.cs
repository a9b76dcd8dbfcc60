using NetTopologySuite.Geometries;

namespace GeoGrid;

/// <summary>Where a grid crosses a level. Each line runs with the higher ground on its left.</summary>
public sealed class Isoline
{
    private readonly Lazy<double> length;

    internal Isoline(ContourSource source, double level, MultiLineString geometry) =>
        (Name, Crs, Source, Level, Geometry, length) = (source.Name, source.Crs, source.Identity, level, geometry, new(() => geometry.Length));

    /// <summary>The name of the grid.</summary>
    public string Name { get; }

    public double Level { get; }

    /// <summary>In map units.</summary>
    public double Length => length.Value;

    public MultiLineString Geometry { get; }

    public Crs? Crs { get; }

    internal object Source { get; }

    public override string ToString() => Invariant($"{Level}");
}
