namespace GeoGrid;

/// <summary>The sphere that fits the ellipsoid best at one latitude, and the conformal map onto it. The oblique projections start there.</summary>
internal sealed class GaussSphere
{
    private readonly Ellipsoid earth;
    private readonly double stretch, offset;

    public GaussSphere(Ellipsoid earth, double latitude)
    {
        (this.earth, Radius) = (earth, Math.Sqrt(earth.NormalRadius(latitude) * earth.MeridianRadius(latitude)));
        stretch = Math.Sqrt(1 + earth.E2 * Math.Pow(Math.Cos(latitude), 4) / (1 - earth.E2));
        CenterLatitude = Math.Asin(Math.Sin(latitude) / stretch);
        offset = Ellipsoid.IsometricOnSphere(CenterLatitude) - stretch * earth.Isometric(latitude);
    }

    public double Radius { get; }

    /// <summary>On the sphere.</summary>
    public double CenterLatitude { get; }

    public (double East, double North, double Up) Of(in SphereView view, double longitude, double latitude) =>
        view.Of(stretch * longitude, Ellipsoid.LatitudeOnSphere(stretch * earth.Isometric(latitude) + offset));

    public (double Longitude, double Latitude) PlaceOf(in SphereView view, double east, double north, double up)
    {
        var (longitude, latitude) = view.PlaceOf(east, north, up);
        return (longitude / stretch, earth.LatitudeOf((Ellipsoid.IsometricOnSphere(latitude) - offset) / stretch));
    }
}
