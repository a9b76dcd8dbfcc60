namespace GeoGrid;

/// <summary>Web Mercator is this on a sphere, fed with the ellipsoid's latitudes.</summary>
/// <param name="radius">That of the cylinder.</param>
internal sealed class Mercator(Ellipsoid earth, double radius) : Projection
{
    public override (double X, double Y) Forward(double longitude, double latitude) => (radius * longitude, radius * earth.Isometric(latitude));

    /// <summary>A map may go on over the date line, but not round and round.</summary>
    public override (double Longitude, double Latitude) Inverse(double x, double y) =>
        Math.Abs(x / radius) <= 3 * Math.PI ? (x / radius, earth.LatitudeOf(y / radius)) : Nowhere;
}
