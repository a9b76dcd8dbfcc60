namespace GeoGrid;

/// <summary>Cassini-Soldner, which is defined by a short series that holds only near the central meridian.</summary>
internal sealed class Cassini(Ellipsoid earth, double originLatitude) : Projection
{
    private readonly TransverseMercator meridian = new(earth, originLatitude, scale: 1);

    public override bool MayStray => true;

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        double cos = Math.Cos(latitude), tan = Math.Tan(latitude), normal = earth.NormalRadius(latitude);
        double a = longitude * cos, a2 = a * a, t = tan * tan, c = earth.E2 * cos * cos / (1 - earth.E2);
        return (normal * a * (1 - t * a2 / 6 - (8 - t + 8 * c) * t * a2 * a2 / 120),
            meridian.AlongMeridian(latitude) + normal * tan * a2 * (0.5 + (5 - t + 6 * c) * a2 / 24));
    }

    /// <summary>The series for the way back is centimetres off at a zone's edge, so it is aimed again by what it misses.</summary>
    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        double aimX = x, aimY = y;
        for (int attempt = 0; attempt < 12; attempt++)
        {
            var (longitude, latitude) = Roughly(aimX, aimY);
            var (hitX, hitY) = Forward(longitude, latitude);
            if (Math.Abs(x - hitX) + Math.Abs(y - hitY) < 1e-5)
            {
                return (longitude, latitude);
            }

            (aimX, aimY) = (aimX + x - hitX, aimY + y - hitY);
        }

        return Nowhere;
    }

    private (double Longitude, double Latitude) Roughly(double x, double y)
    {
        double foot = meridian.LatitudeAlongMeridian(y), tan = Math.Tan(foot), normal = earth.NormalRadius(foot);
        double d = x / normal, d2 = d * d, t = tan * tan;
        return (d * (1 - t * d2 / 3 + (1 + 3 * t) * t * d2 * d2 / 15) / Math.Cos(foot),
            foot - normal * tan / earth.MeridianRadius(foot) * d2 * (0.5 - (1 + 3 * t) * d2 / 24));
    }
}
