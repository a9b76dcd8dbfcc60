namespace GeoGrid;

/// <summary>A conformal conic on Gauss's sphere, whose axis leans from the pole along the central meridian. The origin is its apex.</summary>
internal sealed class Krovak : Projection
{
    private readonly GaussSphere sphere;
    private readonly SphereView fromApex;
    private readonly double opening, equatorRadius;

    /// <param name="parallel">Where the cone touches, counted from the leaning equator.</param>
    public Krovak(Ellipsoid earth, double centerLatitude, double lean, double parallel, double scale)
    {
        (sphere, fromApex, opening) = (new(earth, centerLatitude), new(Math.PI / 2 - lean), Math.Sin(parallel));
        equatorRadius = scale * sphere.Radius / Math.Tan(parallel) * Math.Exp(opening * Ellipsoid.IsometricOnSphere(parallel));
    }

    public override bool MayStray => true;

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        var (east, north, up) = sphere.Of(fromApex, longitude, latitude);
        var (sin, cos) = Math.SinCos(opening * Math.Atan2(east, -north));
        double radius = equatorRadius * Math.Exp(-opening * Math.Atanh(up));
        return (radius * sin, -radius * cos);
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        var (east, south) = Math.SinCos(Math.Atan2(x, -y) / opening);
        return sphere.PlaceOf(fromApex, east, -south, Math.Sinh(Math.Log(equatorRadius / Math.Sqrt(x * x + y * y)) / opening));
    }
}
