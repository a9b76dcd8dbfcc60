namespace GeoGrid;

/// <summary>A coordinate reference system: an EPSG code, WKT, or both. X is always east or longitude, whatever its axis order says.</summary>
public sealed class Crs
{
    internal Crs(int? epsg, string name, string wkt, bool isGeographic) => (Epsg, Name, Wkt, IsGeographic) = (epsg, name, wkt, isGeographic);

    public int? Epsg { get; }

    public string Name { get; }

    public string Wkt { get; }

    /// <summary>Whether coordinates are longitude and latitude.</summary>
    public bool IsGeographic { get; }

    public override string ToString() => Epsg is { } code ? $"EPSG:{code}" : Name;

    internal bool IsSameAs(Crs other) => Epsg is not null ? Epsg == other.Epsg : Wkt == other.Wkt;
}
