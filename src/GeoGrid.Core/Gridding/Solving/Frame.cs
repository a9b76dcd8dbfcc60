using System.Runtime.Intrinsics;

namespace GeoGrid;

/// <summary>
/// Positions east, north and up from the middle of a layer, and then stretched. Large coordinates cost no precision here.
/// On the globe, straight distances in it are chords, on which every variogram is valid. On great circles the smooth ones are not.
/// </summary>
internal sealed record Frame
{
    private readonly double centerX, centerY, rounding;
    private readonly Vector256<double> east, north, up;

    [MethodImpl(Hot)]
    public Frame(PointLayer layer, bool isOnGlobe)
    {
        (IsOnGlobe, centerX, centerY) = (isOnGlobe, layer.Extent.CenterX, layer.Extent.CenterY);
        rounding = isOnGlobe ? 2e-15 * Globe.Radius : Spread.RoundingOf(layer);
        if (!isOnGlobe)
        {
            return;
        }

        var sum = Vector256<double>.Zero;
        for (int i = 0; i < layer.Count; i++)
        {
            sum += Direction(layer.X[i], layer.Y[i]);
        }

        double longitude = 180 * double.Atan2Pi(sum[1], sum[0]), latitude = 180 * double.Atan2Pi(sum[2], double.Hypot(sum[0], sum[1]));
        (east, north, up) = (Direction(longitude + 90, 0), Direction(longitude, latitude + 90), Direction(longitude, latitude));
        double cosineOfWide = double.CosPi(30.0 / 180);
        for (int i = 0; i < layer.Count && !IsWide; i++)
        {
            IsWide = Vector256.Dot(Direction(layer.X[i], layer.Y[i]), up) < cosineOfWide;
        }
    }

    public bool IsOnGlobe { get; }

    /// <summary>Whether a point is over 30° from the middle, so that east and north there say little about the whole.</summary>
    public bool IsWide { get; }

    public Stretch Stretch { get; init; } = Stretch.None;

    /// <summary>One place can come out as two positions this far apart.</summary>
    public double Rounding => rounding * Stretch.Most;

    [MethodImpl(Inline)]
    public Vector256<double> Of(double x, double y) => IsOnGlobe ? OnGlobe(x, y) : Stretch.Of(x - centerX, y - centerY, 0);

    /// <summary>How the position changes at a place for one unit east, and for one north.</summary>
    [MethodImpl(Inline)]
    public (Vector256<double> East, Vector256<double> North) AxesAt(double x, double y) => IsOnGlobe
        ? (OnGlobe(x + 0.5, y) - OnGlobe(x - 0.5, y), OnGlobe(x, y + 0.5) - OnGlobe(x, y - 0.5))
        : (Stretch.Of(1, 0, 0), Stretch.Of(0, 1, 0));

    /// <summary>A box that holds the position of every place in the rectangle.</summary>
    [MethodImpl(Hot)]
    public Box Around(in Extent area)
    {
        if (IsOnGlobe)
        {
            double reach = (area.Width + area.Height) / 2 * Globe.MetresInDegree * Stretch.Most + Rounding;
            return Box.At(Of(area.CenterX, area.CenterY)).Grown(Vector256.Create(reach, reach, reach, 0));
        }

        var south = Box.At(Of(area.XMin, area.YMin)).Union(Box.At(Of(area.XMax, area.YMin)));
        return south.Union(Box.At(Of(area.XMin, area.YMax))).Union(Box.At(Of(area.XMax, area.YMax)));
    }

    [MethodImpl(Hot)]
    public double[] DistancesFromMean(PointLayer layer)
    {
        var sum = Vector256<double>.Zero;
        for (int i = 0; i < layer.Count; i++)
        {
            sum += Of(layer.X[i], layer.Y[i]);
        }

        // On the globe the frame's own origin is the mean, lifted to the surface.
        var mean = IsOnGlobe ? Vector256<double>.Zero : sum / layer.Count;
        double[] distances = new double[layer.Count];
        for (int i = 0; i < distances.Length; i++)
        {
            distances[i] = Math.Sqrt(Box.Length2(Of(layer.X[i], layer.Y[i]) - mean));
        }

        return distances;
    }

    [MethodImpl(Inline)]
    private static Vector256<double> Direction(double longitude, double latitude)
    {
        var (x, y, z) = Globe.ToVector(longitude, latitude);
        return Vector256.Create(x, y, z, 0);
    }

    [MethodImpl(Apart)]
    private Vector256<double> OnGlobe(double longitude, double latitude)
    {
        var offset = (Direction(longitude, latitude) - up) * Globe.Radius;
        return Stretch.Of(Vector256.Dot(offset, east), Vector256.Dot(offset, north), Vector256.Dot(offset, up));
    }
}
