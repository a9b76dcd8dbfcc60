namespace GeoGrid;

/// <summary>The stereographic projection of Gauss's sphere, which Esri calls double.</summary>
internal sealed class ObliqueStereographic : Projection
{
    private readonly GaussSphere sphere;
    private readonly SphereView view;
    private readonly double diameter;

    public ObliqueStereographic(Ellipsoid earth, double originLatitude, double scale)
    {
        sphere = new(earth, originLatitude);
        (view, diameter) = (new(sphere.CenterLatitude), 2 * scale * sphere.Radius);
    }

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        var (east, north, up) = sphere.Of(view, longitude, latitude);
        return up > -0.99 ? (diameter * east / (1 + up), diameter * north / (1 + up)) : Nowhere;
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        double east = x / diameter, north = y / diameter;
        return sphere.PlaceOf(view, 2 * east, 2 * north, 1 - east * east - north * north);
    }
}
