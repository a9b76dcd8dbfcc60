namespace GeoGrid;

/// <summary>A plane at a town's height. Each direction has a formula of its own, and the two agree only near the town.</summary>
internal sealed class ColombiaUrban(Ellipsoid earth, double originLatitude, double height) : Projection
{
    private readonly double normal = earth.NormalRadius(originLatitude), meridian = earth.MeridianRadius(originLatitude);

    public override bool MayStray => true;

    /// <summary>How a parallel bends away from the grid, in radians for each square metre of easting.</summary>
    private double Bend => Math.Tan(originLatitude) / (2 * meridian * normal);

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        double east = earth.ParallelRadius(latitude) * longitude, lift = 1 + height / earth.MeridianRadius((latitude + originLatitude) / 2);
        return ((1 + height / normal) * east, lift * meridian * (latitude - originLatitude + Bend * east * east));
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        double east = x / (1 + height / earth.Axis), lift = 1 + height / (earth.Axis * (1 - earth.E2));
        double latitude = originLatitude + y / (lift * meridian) - Bend * east * east;
        return (east / earth.ParallelRadius(latitude), latitude);
    }
}
