namespace GeoGrid;

/// <summary>Longitudes and latitudes as vectors. It remembers recent angles, which the cells of a grid share. One for each thread.</summary>
internal sealed class UnitVectors
{
    private readonly (double Degrees, double Sin, double Cos)[] recent = new (double, double, double)[1024];

    public UnitVectors() => Array.Fill(recent, (0, 0, 1));

    [MethodImpl(Inline)]
    public (double X, double Y, double Z) Of(double longitude, double latitude)
    {
        var (_, sinLongitude, cosLongitude) = SinCos(longitude);
        var (_, sinLatitude, cosLatitude) = SinCos(latitude);
        return (cosLatitude * cosLongitude, cosLatitude * sinLongitude, sinLatitude);
    }

    /// <summary>A cap that holds the part of a box that is on the globe. Up to half a turn wide, its farthest place is a corner.</summary>
    [MethodImpl(Hot)]
    public Globe.Cap CapOf(in Extent box)
    {
        var (x, y, z) = Of(box.CenterX, Math.Clamp(box.CenterY, -90, 90));
        var center = new Globe.Cap(x, y, z, 2);
        double ChordTo(double longitude, double latitude)
        {
            var corner = Of(longitude, Math.Clamp(latitude, -90, 90));
            return center.ChordTo(new(corner.X, corner.Y, corner.Z, 0));
        }

        return box.Width > 180 ? center : center with { Chord = Math.Max(ChordTo(box.XMin, box.YMin), ChordTo(box.XMin, box.YMax)) + 1e-14 };
    }

    [MethodImpl(Inline)]
    private (double Degrees, double Sin, double Cos) SinCos(double degrees)
    {
        ref var entry = ref recent[BitConverter.DoubleToUInt64Bits(degrees) * 0x9E3779B97F4A7C15 >> 54];
        if (entry.Degrees != degrees)
        {
            var (sin, cos) = double.SinCosPi(Globe.Wrap(degrees) / 180);
            entry = (degrees, sin, cos);
        }

        return entry;
    }
}
