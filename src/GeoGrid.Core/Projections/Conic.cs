namespace GeoGrid;

/// <summary>Meridians are rays from an apex, and parallels are arcs around it. Radii are negative where the apex is in the south.</summary>
/// <param name="opening">The angle between two rays, as a share of that between their meridians.</param>
internal abstract class Conic(double opening) : Projection
{
    protected double Opening => opening;

    /// <summary>How far north of the origin the apex is.</summary>
    protected double ApexNorth { get; init; }

    [MethodImpl(Hot)]
    public sealed override (double X, double Y) Forward(double longitude, double latitude)
    {
        var (sin, cos) = Math.SinCos(opening * longitude);
        double radius = RadiusOf(latitude);
        return (radius * sin, ApexNorth - radius * cos);
    }

    [MethodImpl(Hot)]
    public sealed override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        double side = Math.CopySign(1, opening), south = ApexNorth - y, distance = Math.Sqrt(x * x + south * south);
        double longitude = distance < 1e-6 ? 0 : Math.Atan2(side * x, side * south) / opening;
        return Math.Abs(longitude) <= Math.PI + 1e-9 ? (longitude, LatitudeOf(side * distance)) : Nowhere;
    }

    protected abstract double RadiusOf(double latitude);

    protected abstract double LatitudeOf(double radius);
}
