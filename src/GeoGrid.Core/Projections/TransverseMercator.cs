using System.Numerics;

namespace GeoGrid;

/// <summary>Krüger's series to the sixth order: the sphere's projection of the conformal latitude, then a complex series.</summary>
internal sealed class TransverseMercator : Projection
{
    /// <summary>In radii from the meridian, which on the equator is 67°. Farther out the series is a millimetre off, and soon diverges.</summary>
    private const double Reach = 1.6;

    private readonly Ellipsoid earth;
    private readonly SineSeries fromSphere, toSphere;
    private readonly double radius, originNorth;

    public TransverseMercator(Ellipsoid earth, double originLatitude, double scale)
    {
        double n = earth.N, n2 = n * n;
        (this.earth, radius) = (earth, scale * earth.Axis / (1 + n) * (1 + n2 / 4 + n2 * n2 / 64));
        fromSphere = new(n,
            [1 / 2.0, -2 / 3.0, 5 / 16.0, 41 / 180.0, -127 / 288.0, 7891 / 37800.0],
            [13 / 48.0, -3 / 5.0, 557 / 1440.0, 281 / 630.0, -1983433 / 1935360.0],
            [61 / 240.0, -103 / 140.0, 15061 / 26880.0, 167603 / 181440.0],
            [49561 / 161280.0, -179 / 168.0, 6601661 / 7257600.0],
            [34729 / 80640.0, -3418889 / 1995840.0],
            [212378941 / 319334400.0]);
        toSphere = new(n,
            [-1 / 2.0, 2 / 3.0, -37 / 96.0, 1 / 360.0, 81 / 512.0, -96199 / 604800.0],
            [-1 / 48.0, -1 / 15.0, 437 / 1440.0, -46 / 105.0, 1118711 / 3870720.0],
            [-17 / 480.0, 37 / 840.0, 209 / 4480.0, -5569 / 90720.0],
            [-4397 / 161280.0, 11 / 504.0, 830251 / 7257600.0],
            [-4583 / 161280.0, 108847 / 3991680.0],
            [-20648693 / 638668800.0]);
        originNorth = AlongMeridian(originLatitude);
    }

    /// <summary>The northing on the central meridian.</summary>
    public double AlongMeridian(double latitude) => radius * fromSphere.At(earth.ToConformal.At(latitude)) - originNorth;

    public double LatitudeAlongMeridian(double y) => earth.FromConformal.At(toSphere.At((y + originNorth) / radius));

    [MethodImpl(Hot)]
    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        var ((sinLongitude, cosLongitude), (north, cos)) = (Math.SinCos(longitude), Math.SinCos(earth.ToConformal.At(latitude)));
        double east = cos * sinLongitude, up = cos * cosLongitude;
        Complex onSphere = new(Math.Atan2(north, up), Math.Log((1 + east) / (1 - east)) / 2);

        // The functions of twice both parts follow from the unit vector, with no further call.
        double over = 1 / (north * north + up * up);
        double sin2 = 2 * north * up * over, cos2 = (up * up - north * north) * over, sinh2 = 2 * east * over, cosh2 = 2 * over - 1;
        var place = fromSphere.At(onSphere, new(sin2 * cosh2, cos2 * sinh2), new(cos2 * cosh2, -sin2 * sinh2));
        return Math.Abs(onSphere.Imaginary) <= Reach ? (radius * place.Imaginary, radius * place.Real - originNorth) : Nowhere;
    }

    [MethodImpl(Hot)]
    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        Complex place = new((y + originNorth) / radius, x / radius);
        var (sin2, cos2) = Math.SinCos(2 * place.Real);
        double growth = Math.Exp(2 * place.Imaginary), sinh2 = (growth - 1 / growth) / 2, cosh2 = (growth + 1 / growth) / 2;
        var onSphere = toSphere.At(place, new(sin2 * cosh2, cos2 * sinh2), new(cos2 * cosh2, -sin2 * sinh2));
        var (north, up) = Math.SinCos(onSphere.Real);
        double east = Math.Sinh(onSphere.Imaginary);
        return Math.Abs(place.Imaginary) <= Reach * 1.01 && Math.Abs(place.Real) <= Math.PI
            ? (Math.Atan2(east, up), earth.FromConformal.At(Math.Atan2(north, Math.Sqrt(east * east + up * up))))
            : Nowhere;
    }
}
