namespace GeoGrid;

/// <summary>The unit sphere as seen from a centre on the meridian 0: a place is a vector east, north and up.</summary>
internal readonly struct SphereView(double centerLatitude)
{
    private readonly double sin = Math.Sin(centerLatitude), cos = Math.Cos(centerLatitude);

    public (double East, double North, double Up) Of(double longitude, double latitude)
    {
        double polar = Math.Sin(latitude), fromAxis = Math.Cos(latitude), front = fromAxis * Math.Cos(longitude);
        return (fromAxis * Math.Sin(longitude), polar * cos - front * sin, polar * sin + front * cos);
    }

    /// <summary>The vector may have any length.</summary>
    public (double Longitude, double Latitude) PlaceOf(double east, double north, double up)
    {
        double polar = north * cos + up * sin, front = up * cos - north * sin;
        return (Math.Atan2(east, front), Math.Atan2(polar, Math.Sqrt(east * east + front * front)));
    }
}
