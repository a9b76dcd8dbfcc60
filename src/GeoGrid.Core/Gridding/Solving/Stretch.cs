using System.Runtime.Intrinsics;

namespace GeoGrid;

/// <summary>The linear map after which a variogram has the range 1 in every direction.</summary>
internal readonly struct Stretch
{
    private readonly Vector256<double> ofEast, ofNorth, ofUp;

    public Stretch(double range, double angle = 0, double ratio = 1)
    {
        var (sin, cos) = double.SinCosPi(angle % 360 / 180);
        ofEast = Vector256.Create(cos, -sin / ratio, 0, 0) / range;
        ofNorth = Vector256.Create(sin, cos / ratio, 0, 0) / range;
        ofUp = Vector256.Create(0, 0, 1 / range, 0);
        Most = 1 / (range * ratio);
    }

    /// <summary>No length grows by a larger factor.</summary>
    public double Most { get; }

    [MethodImpl(Inline)]
    public Vector256<double> Of(double east, double north, double up) => ofEast * east + ofNorth * north + ofUp * up;
}
