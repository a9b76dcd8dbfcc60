using System.Runtime.Intrinsics;

namespace GeoGrid;

/// <summary>The linear map after which a variogram has the range 1 in every direction.</summary>
internal readonly record struct Stretch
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

    private Stretch(Vector256<double> ofEast, Vector256<double> ofNorth, Vector256<double> ofUp, double most) =>
        (this.ofEast, this.ofNorth, this.ofUp, Most) = (ofEast, ofNorth, ofUp, most);

    public static Stretch None { get; } = new(1);

    /// <summary>No length grows by a larger factor.</summary>
    public double Most { get; }

    [MethodImpl(Inline)]
    public Vector256<double> Of(double east, double north, double up) => ofEast * east + ofNorth * north + ofUp * up;

    /// <summary>What is left to do to positions that <paramref name="first"/> has already stretched. Null if nothing is.</summary>
    public Stretch? After(in Stretch first)
    {
        if (this == first)
        {
            return null;
        }

        double determinant = first.ofEast[0] * first.ofNorth[1] - first.ofNorth[0] * first.ofEast[1];
        var ofX = Of(first.ofNorth[1], -first.ofEast[1], 0) / determinant;
        var ofY = Of(-first.ofNorth[0], first.ofEast[0], 0) / determinant;
        return new(ofX, ofY, ofUp / first.ofUp[2], Most / first.ofUp[2]);
    }

    /// <summary>The squared length of each lane's offset, once it is stretched.</summary>
    [MethodImpl(Inline)]
    public TLanes Length2<TLanes>(TLanes east, TLanes north, TLanes up)
        where TLanes : struct, ILanes<TLanes>
    {
        var x = TLanes.MultiplyAdd(east, TLanes.All(ofEast[0]), north * TLanes.All(ofNorth[0]));
        var y = TLanes.MultiplyAdd(east, TLanes.All(ofEast[1]), north * TLanes.All(ofNorth[1]));
        var z = up * TLanes.All(ofUp[2]);
        return TLanes.MultiplyAdd(x, x, TLanes.MultiplyAdd(y, y, z * z));
    }
}
