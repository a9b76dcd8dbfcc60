namespace GeoGrid;

/// <summary>A tree of longitudes and latitudes on the unit sphere: each point as a vector, and each node as a cap that holds its points.</summary>
internal sealed class Globe
{
    /// <summary>The mean radius of the Earth, in metres.</summary>
    public const double Radius = 6_371_008.8;

    public const double MetresInDegree = Radius * Math.PI / 180;

    [MethodImpl(Hot)]
    public Globe(PointTree tree)
    {
        Tree = tree;
        (X, Y, Z, CosLatitude) = (Lanes.Allocate(tree.Count), Lanes.Allocate(tree.Count), Lanes.Allocate(tree.Count), new double[tree.Count]);
        for (int i = 0; i < tree.Count; i++)
        {
            (X[i], Y[i], Z[i]) = ToVector(tree.X[i], tree.Y[i]);
            CosLatitude[i] = double.CosPi(tree.Y[i] / 180);
        }

        Caps = new Cap[tree.Nodes.Length];
        for (int i = 0; i < Caps.Length; i++)
        {
            var node = tree.Nodes[i];
            var (x, y, z) = ToVector(node.Bounds.CenterX, node.Bounds.CenterY);
            double chord2 = 0;
            for (int point = node.Start; point < node.Start + node.Count; point++)
            {
                chord2 = double.MaxNative(chord2, Chord2(point, x, y, z));
            }

            Caps[i] = new(x, y, z, Math.Sqrt(chord2) + 1e-14);
        }
    }

    public PointTree Tree { get; }

    public double[] X { get; }

    public double[] Y { get; }

    public double[] Z { get; }

    public double[] CosLatitude { get; }

    public Cap[] Caps { get; }

    [MethodImpl(Inline)]
    public static (double X, double Y, double Z) ToVector(double longitude, double latitude)
    {
        var (sinLongitude, cosLongitude) = double.SinCosPi(Wrap(longitude) / 180);
        var (sinLatitude, cosLatitude) = double.SinCosPi(latitude / 180);
        return (cosLatitude * cosLongitude, cosLatitude * sinLongitude, sinLatitude);
    }

    /// <summary>The same longitude within ±180, without rounding.</summary>
    [MethodImpl(Inline)]
    public static double Wrap(double longitude) => longitude - 360 * Math.Round(longitude / 360);

    [MethodImpl(Inline)]
    public double Chord2(int point, double x, double y, double z) =>
        (X[point] - x) * (X[point] - x) + (Y[point] - y) * (Y[point] - y) + (Z[point] - z) * (Z[point] - z);

    public readonly record struct Cap(double X, double Y, double Z, double Chord)
    {
        /// <summary>From centre to centre.</summary>
        [MethodImpl(Inline)]
        public double ChordTo(in Cap other) => Math.Sqrt((X - other.X) * (X - other.X) + (Y - other.Y) * (Y - other.Y) + (Z - other.Z) * (Z - other.Z));
    }
}
