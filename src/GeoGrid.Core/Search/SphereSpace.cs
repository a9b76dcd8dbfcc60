namespace GeoGrid;

/// <summary>
/// Great-circle distances in metres. Offsets are those of the azimuthal equidistant map around the place, which keeps every
/// distance and direction from it, so windows and sectors mean the same as on a plane.
/// </summary>
internal sealed class SphereSpace(Globe globe) : Space(globe.Tree)
{
    private const double Radius = Globe.Radius;
    private double longitude, latitude, sinLatitude, cosLatitude, placeX, placeY, placeZ;

    [MethodImpl(Hot)]
    public override void MoveTo(double x, double y)
    {
        (longitude, latitude) = (x, y);
        (sinLatitude, cosLatitude) = double.SinCosPi(y / 180);
        (placeX, placeY, placeZ) = Globe.ToVector(x, y);
    }

    [MethodImpl(Hot)]
    public override double Locate(int point, double reach2, out double dx, out double dy)
    {
        // The chord is cheap and never longer than the arc.
        double least = Radius * double.MaxNative(Math.Sqrt(globe.Chord2(point, placeX, placeY, placeZ)) - 1e-14, 0);
        (dx, dy) = (0, 0);
        return least * least > reach2 ? least * least : Locate(Tree.X[point], Tree.Y[point], globe.CosLatitude[point], out dx, out dy);
    }

    [MethodImpl(Hot)]
    public override double Least2(int node)
    {
        var (x, y, z, capChord) = globe.Caps[node];
        double chord = double.MaxNative(Math.Sqrt((x - placeX) * (x - placeX) + (y - placeY) * (y - placeY) + (z - placeZ) * (z - placeZ)) - capChord, 0);
        double least = Radius * Arc(chord) * (1 - 1e-7);
        return least * least;
    }

    /// <summary>At an angle a from the place, the map stretches lengths by at most a / sin a.</summary>
    [MethodImpl(Hot)]
    public override Extent Offsets(int node)
    {
        var bounds = Tree.Nodes[node].Bounds;
        double distance2 = Locate(bounds.CenterX, bounds.CenterY, double.CosPi(bounds.CenterY / 180), out double dx, out double dy);
        double cap = Arc(globe.Caps[node].Chord), farthest = Math.Sqrt(distance2) / Radius + cap;
        double reach = Radius * (farthest < 3.1 ? cap * farthest / Math.Sin(farthest) * (1 + 1e-9) : 2 * Math.PI);
        return new(dx - reach, dy - reach, dx + reach, dy + reach);
    }

    [MethodImpl(Hot)]
    public double Between(int point, int other) =>
        Radius * 2 * Math.Atan2(
            Math.Sqrt(globe.Chord2(point, globe.X[other], globe.Y[other], globe.Z[other])),
            Math.Sqrt(globe.Chord2(point, -globe.X[other], -globe.Y[other], -globe.Z[other])));

    [MethodImpl(Inline)]
    private static double Arc(double chord) => 2 * Math.Asin(double.MinNative(chord / 2, 1));

    /// <summary>Works from the differences of the coordinates, so that short distances stay accurate and mirror images tie exactly.</summary>
    [MethodImpl(Hot)]
    private double Locate(double x, double y, double cosY, out double dx, out double dy)
    {
        var (sinHalfX, cosHalfX) = double.SinCosPi(Globe.Wrap(x - longitude) / 360);
        var (sinHalfY, cosHalfY) = double.SinCosPi((y - latitude) / 360);
        double turn = cosY * sinHalfX * sinHalfX;
        double east = 2 * cosY * sinHalfX * cosHalfX, north = 2 * (sinHalfY * cosHalfY + sinLatitude * turn);
        double haversine = sinHalfY * sinHalfY + cosLatitude * turn, sine = Math.Sqrt(east * east + north * north);
        double distance = Radius * (haversine < 0.9 ? 2 * Math.Asin(Math.Sqrt(haversine)) : Math.PI - Math.Asin(sine));
        (dx, dy) = sine > 0 ? (distance * east / sine, distance * north / sine) : (distance, 0);
        return distance * distance;
    }
}
