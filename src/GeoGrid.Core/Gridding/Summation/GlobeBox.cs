namespace GeoGrid;

/// <summary>A box of longitudes and latitudes, in radians, with the least and the greatest cosine of its latitudes.</summary>
internal readonly record struct GlobeBox(double Longitude, double Latitude, double Width, double Height, double LeastCosine, double GreatestCosine)
{
    public static GlobeBox Of(in Extent degrees)
    {
        double south = Math.Clamp(degrees.YMin, -90, 90), north = Math.Clamp(degrees.YMax, -90, 90);
        return new(double.DegreesToRadians(Globe.Wrap(degrees.CenterX)), double.DegreesToRadians((south + north) / 2),
            double.DegreesToRadians(degrees.Width), double.DegreesToRadians(north - south),
            double.CosPi(Math.Max(-south, north) / 180), double.CosPi(Math.Clamp(0, south, north) / 180));
    }

    public GlobeBox Antipodes => this with { Longitude = Longitude - double.CopySign(Math.PI, Longitude), Latitude = -Latitude };

    /// <summary>The longer side on the unit sphere.</summary>
    public double Size => double.MaxNative(Height, Width * GreatestCosine);

    /// <summary>A lower bound of the squared chords to the other box, by the haversine formula.</summary>
    [MethodImpl(Inline)]
    public double Gap2(in GlobeBox other)
    {
        double turn = Math.Abs(Longitude - other.Longitude);
        double across = ChordBelow(double.MinNative(turn, 2 * Math.PI - turn) - (Width + other.Width) / 2);
        double along = ChordBelow(Math.Abs(Latitude - other.Latitude) - (Height + other.Height) / 2);
        return along * along + LeastCosine * other.LeastCosine * across * across;
    }

    /// <summary>
    /// The side of a square that is as hard to interpolate over, across the same gap on a plane. Along a parallel, the weight's
    /// nearest singularity is at least 2·asinh(gap / (2·√(cos·cos))) of complex longitude away.
    /// </summary>
    [MethodImpl(Inline)]
    public double SideFor(in GlobeBox other, double gap2) => double.MaxNative(Height, Width * Math.Sqrt(GreatestCosine * other.GreatestCosine + gap2 / 12));

    [MethodImpl(Inline)]
    private static double ChordBelow(double angle)
    {
        angle = double.MaxNative(angle - 1e-14, 0);
        return angle * (1 - angle * angle / 24);
    }
}
