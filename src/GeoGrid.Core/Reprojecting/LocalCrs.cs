namespace GeoGrid;

/// <summary>A CRS in metres, on WGS 84, that suits some places.</summary>
internal static class LocalCrs
{
    private const int NorthernZones = 32600, SouthernZones = 32700;

    /// <summary>The UTM zone of their centre if they all lie near it, else an equal-area projection around them. Places are in degrees.</summary>
    public static Crs Around(double[] longitudes, double[] latitudes)
    {
        var bounds = GlobeBounds.Of(longitudes, latitudes, toDegrees: 1);
        var box = bounds.Tightest;
        var (longitude, latitude) = box.Width <= 180 ? (Longitudes.Near(box.CenterX, 0), box.CenterY) : MeanDirection(longitudes, latitudes);
        int zone = Math.Min((int)((longitude + 180) / 6) + 1, 60), meridian = 6 * zone - 183;
        if (bounds.LiesIn(new(meridian - 6, -80, meridian + 6, 84), margin: 0))
        {
            return Crs.FromEpsg((latitude < 0 ? SouthernZones : NorthernZones) + zone);
        }

        (longitude, latitude) = (Math.Round(longitude, 2) + 0.0, Math.Round(latitude, 2) + 0.0);
        string name = Invariant($"WGS 84 / Equal area around {Math.Abs(latitude)}{(latitude < 0 ? 'S' : 'N')} {Math.Abs(longitude)}{(longitude < 0 ? 'W' : 'E')}");
        return Crs.Parse(
            $"PROJCS[\"{name}\",{Crs.Wgs84.Wkt},PROJECTION[\"Lambert_Azimuthal_Equal_Area\"]," +
            Invariant($"PARAMETER[\"latitude_of_center\",{latitude}],PARAMETER[\"longitude_of_center\",{longitude}],") +
            "PARAMETER[\"false_easting\",0],PARAMETER[\"false_northing\",0],UNIT[\"metre\",1],AXIS[\"Easting\",EAST],AXIS[\"Northing\",NORTH]]");
    }

    /// <summary>The centre of places around a pole, where the middle of their bounds is none.</summary>
    private static (double Longitude, double Latitude) MeanDirection(double[] longitudes, double[] latitudes)
    {
        double x = 0, y = 0, z = 0;
        for (int i = 0; i < longitudes.Length; i++)
        {
            var (longitude, latitude) = (double.SinCosPi(longitudes[i] / 180), double.SinCosPi(latitudes[i] / 180));
            (x, y, z) = (x + latitude.CosPi * longitude.CosPi, y + latitude.CosPi * longitude.SinPi, z + latitude.SinPi);
        }

        return (180 * double.Atan2Pi(y, x), 180 * double.Atan2Pi(z, double.Hypot(x, y)));
    }
}
