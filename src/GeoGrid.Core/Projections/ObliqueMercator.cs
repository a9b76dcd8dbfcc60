namespace GeoGrid;

/// <summary>
/// Hotine's: Mercator on Gauss's sphere, about the great circle through the centre at an azimuth. In vectors it needs no special
/// case for the Swiss azimuth of 90°.
/// </summary>
internal sealed class ObliqueMercator : Projection
{
    private readonly GaussSphere sphere;
    private readonly SphereView view;
    private readonly (double Sin, double Cos) heading, turn;
    private readonly double radius, centerAlong;

    /// <param name="gridAngle">The direction of that circle on the map, clockwise from north.</param>
    /// <param name="countsFromCenter">Variant B. In variant A the origin is where the circle meets the sphere's equator.</param>
    public ObliqueMercator(Ellipsoid earth, double centerLatitude, double azimuth, double gridAngle, double scale, bool countsFromCenter)
    {
        sphere = new(earth, centerLatitude);
        (view, radius, turn) = (new(sphere.CenterLatitude), scale * sphere.Radius, Math.SinCos(gridAngle));

        // The definition takes only the azimuth's sine, so the circle never heads south.
        heading = (Math.Sin(azimuth), Math.Abs(Math.Cos(azimuth)));
        centerAlong = countsFromCenter ? 0 : radius * Math.Atan2(Math.Tan(sphere.CenterLatitude), heading.Cos);
    }

    public override bool MayStray => true;

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        var (east, north, up) = sphere.Of(view, longitude, latitude);
        double along = radius * Math.Atan2(east * heading.Sin + north * heading.Cos, up) + centerAlong;
        double across = radius * Math.Atanh(east * heading.Cos - north * heading.Sin);
        return (across * turn.Cos + along * turn.Sin, along * turn.Cos - across * turn.Sin);
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        var (ahead, up) = Math.SinCos((x * turn.Sin + y * turn.Cos - centerAlong) / radius);
        double right = Math.Sinh((x * turn.Cos - y * turn.Sin) / radius);
        return sphere.PlaceOf(view, ahead * heading.Sin + right * heading.Cos, ahead * heading.Cos - right * heading.Sin, up);
    }
}
