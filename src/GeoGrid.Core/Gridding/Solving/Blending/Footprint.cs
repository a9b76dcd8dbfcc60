namespace GeoGrid;

/// <summary>Where some points lie: their mean, and their second moments about it, in the layer's own coordinates.</summary>
internal readonly record struct Footprint(double X, double Y, double XX = 0, double XY = 0, double YY = 0)
{
    public const int NodeCount = 2;

    /// <summary>Of the long axis, in radians counter-clockwise from east.</summary>
    public double Direction => Math.Atan2(2 * XY, XX - YY) / 2;

    /// <summary>The second moments along the long axis and across it.</summary>
    public double AlongAxis => (XX + YY) / 2 + Math.Sqrt((XX - YY) * (XX - YY) / 4 + XY * XY);

    public double AcrossAxis => Math.Max(XX + YY - AlongAxis, 0);

    /// <summary>Whether it is over about four times as long as wide, as a piece of a survey line is.</summary>
    public bool IsThin => AcrossAxis < 0.055 * AlongAxis;

    /// <summary>Whether it is at most 500 times as long as wide. Points on a straighter line show no slope across it.</summary>
    public bool HasWidth => AcrossAxis > 4e-6 * AlongAxis;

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

    /// <summary>Those of the two-point Gauss rule along the long axis. For points on a line, they have the same mean and spread.</summary>
    [MethodImpl(Inline)]
    public void ListNodes(Span<(double X, double Y)> nodes)
    {
        var (north, east) = Math.SinCos(Direction);
        double reach = Math.Sqrt(AlongAxis);
        nodes[0] = (X + reach * east, Y + reach * north);
        nodes[1] = (X - reach * east, Y - reach * north);
    }
}
