namespace GeoGrid;

/// <summary>
/// A figure of the earth, and its auxiliary latitudes. Those are series in the third flattening n, good to a few micrometres for
/// any figure that is no flatter than the earth's.
/// </summary>
internal sealed class Ellipsoid
{
    /// <param name="inverseFlattening">0 for a sphere.</param>
    public Ellipsoid(double axis, double inverseFlattening)
    {
        double f = inverseFlattening == 0 ? 0 : 1 / inverseFlattening;
        (Axis, Flattening, E2, E, N) = (axis, f, f * (2 - f), Math.Sqrt(f * (2 - f)), f / (2 - f));
        ToConformal = new(N, [-2, 2 / 3.0, 4 / 3.0, -82 / 45.0], [5 / 3.0, -16 / 15.0, -13 / 9.0], [-26 / 15.0, 34 / 21.0], [1237 / 630.0]);
        FromConformal = new(N, [2, -2 / 3.0, -2, 116 / 45.0], [7 / 3.0, -8 / 5.0, -227 / 45.0], [56 / 15.0, -136 / 35.0], [4279 / 630.0]);
        ToAuthalic = new(N,
            [-4 / 3.0, -4 / 45.0, 88 / 315.0, 538 / 4725.0], [34 / 45.0, 8 / 105.0, -2482 / 14175.0], [-1532 / 2835.0, -898 / 14175.0], [6007 / 14175.0]);
        FromAuthalic = new(N,
            [4 / 3.0, 4 / 45.0, -16 / 35.0, -2582 / 14175.0], [46 / 45.0, 152 / 945.0, -11966 / 14175.0], [3044 / 2835.0, 3802 / 14175.0], [6059 / 4725.0]);
    }

    /// <summary>The radius of the equator.</summary>
    public double Axis { get; }

    public double Flattening { get; }

    /// <summary>The eccentricity.</summary>
    public double E { get; }

    public double E2 { get; }

    public double N { get; }

    public SineSeries ToConformal { get; }

    public SineSeries FromConformal { get; }

    public SineSeries ToAuthalic { get; }

    public SineSeries FromAuthalic { get; }

    /// <summary>That of the sphere with the same area.</summary>
    public double AuthalicRadius => E == 0 ? Axis : Axis * Math.Sqrt((1 + (1 - E2) * Math.Atanh(E) / E) / 2);

    /// <summary>Mercator's northing on the unit sphere. It is infinite at a pole, which rounding alone would not make it.</summary>
    public static double IsometricOnSphere(double latitude) =>
        Math.Abs(latitude) > Math.PI / 2 - 1e-13 ? latitude * double.PositiveInfinity : Math.Asinh(Math.Tan(latitude));

    public static double LatitudeOnSphere(double isometric) => Math.Atan(Math.Sinh(isometric));

    /// <summary>Whether no place on one is a centimetre from the other.</summary>
    public bool IsLike(Ellipsoid other) => Math.Abs(Axis - other.Axis) < 0.01 && Math.Abs(Flattening - other.Flattening) * Axis < 0.01;

    public double Isometric(double latitude) => IsometricOnSphere(ToConformal.At(latitude));

    public double LatitudeOf(double isometric) => FromConformal.At(LatitudeOnSphere(isometric));

    /// <summary>The radius of curvature from east to west, ν.</summary>
    public double NormalRadius(double latitude) => Axis / Math.Sqrt(1 - E2 * Math.Pow(Math.Sin(latitude), 2));

    /// <summary>The radius of curvature from south to north, ρ.</summary>
    public double MeridianRadius(double latitude) => (1 - E2) * Math.Pow(NormalRadius(latitude), 3) / (Axis * Axis);

    public double ParallelRadius(double latitude) => NormalRadius(latitude) * Math.Cos(latitude);

    /// <summary>From the earth's centre, of a place on the surface.</summary>
    [MethodImpl(Inline)]
    public (double X, double Y, double Z) ToCartesian(double longitude, double latitude)
    {
        var ((sinLongitude, cosLongitude), (sin, cos)) = (Math.SinCos(longitude), Math.SinCos(latitude));
        double normal = Axis / Math.Sqrt(1 - E2 * sin * sin);
        return (normal * cos * cosLongitude, normal * cos * sinLongitude, normal * (1 - E2) * sin);
    }

    /// <summary>Bowring's formula, which is good to a micrometre within some kilometres of the surface.</summary>
    [MethodImpl(Inline)]
    public (double Longitude, double Latitude) FromCartesian(double x, double y, double z)
    {
        double ratio = 1 - Flattening, fromAxis = Math.Sqrt(x * x + y * y), length = Math.Sqrt(z * z + ratio * ratio * fromAxis * fromAxis);
        double sin = z / length, cos = ratio * fromAxis / length;
        return (Math.Atan2(y, x), Math.Atan2(z + E2 * Axis / ratio * sin * sin * sin, fromAxis - E2 * Axis * cos * cos * cos));
    }
}
