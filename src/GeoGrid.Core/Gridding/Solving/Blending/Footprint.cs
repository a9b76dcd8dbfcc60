namespace GeoGrid;

/// <summary>Where some points lie: their mean, and their second moments about it, in the layer's own coordinates.</summary>
internal readonly record struct Footprint(double X, double Y, double XX = 0, double XY = 0, double YY = 0)
{
    public const int NodeCount = 4;

    /// <summary>Of the long axis, in radians counter-clockwise from east.</summary>
    public double Direction => Math.Atan2(2 * XY, XX - YY) / 2;

    /// <summary>Whether it is from about 4 to 500 times as long as wide. Points on an even straighter line show no slope across it.</summary>
    public bool IsThin => (XX * YY - XY * XY) / ((XX + YY) * (XX + YY)) is > 4e-6 and < 0.05;

    /// <summary>This with more points, which make up a share of the result.</summary>
    [MethodImpl(Inline)]
    public Footprint With(in Footprint more, double share)
    {
        double dx = more.X - X, dy = more.Y - Y, rest = 1 - share;
        return new(
            X + dx * share,
            Y + dy * share,
            XX * rest + (more.XX + dx * dx * rest) * share,
            XY * rest + (more.XY + dx * dy * rest) * share,
            YY * rest + (more.YY + dy * dy * rest) * share);
    }

    /// <summary>
    /// Four places with the same mean and second moments, so that the average of a smooth function over them is that over the
    /// points. For a full rectangle they are the nodes of the 2 × 2 Gauss rule.
    /// </summary>
    [MethodImpl(Inline)]
    public void ListNodes(Span<(double X, double Y)> nodes)
    {
        // The symmetric root of the moments has no axes to choose, so rounding cannot turn the nodes.
        double root = Math.Sqrt(Math.Max(XX * YY - XY * XY, 0));
        double norm = Math.Sqrt(Math.Max(XX + YY + 2 * root, double.Epsilon));
        double xx = (XX + root) / norm, xy = XY / norm, yy = (YY + root) / norm;
        nodes[0] = (X + xx + xy, Y + xy + yy);
        nodes[1] = (X - xx - xy, Y - xy - yy);
        nodes[2] = (X + xx - xy, Y + xy - yy);
        nodes[3] = (X - xx + xy, Y - xy + yy);
    }
}
