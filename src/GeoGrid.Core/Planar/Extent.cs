namespace GeoGrid;

/// <summary>A rectangle in map units.</summary>
public readonly record struct Extent(double XMin, double YMin, double XMax, double YMax)
{
    public double Width => XMax - XMin;

    public double Height => YMax - YMin;

    /// <summary>The longer side.</summary>
    internal double Size => double.MaxNative(Width, Height);

    internal double CenterX => XMin + Width / 2;

    internal double CenterY => YMin + Height / 2;

    /// <summary>The largest coordinate, which decides how finely places can be told apart.</summary>
    internal double Magnitude => Math.Max(Math.Max(-XMin, XMax), Math.Max(-YMin, YMax));

    /// <summary>The squared distance from the origin to the nearest place in the rectangle.</summary>
    internal double Nearest2
    {
        [MethodImpl(Inline)]
        get
        {
            double dx = double.MaxNative(double.MaxNative(XMin, -XMax), 0), dy = double.MaxNative(double.MaxNative(YMin, -YMax), 0);
            return dx * dx + dy * dy;
        }
    }

    /// <summary>The squared distance from the origin to the farthest corner.</summary>
    internal double Farthest2
    {
        [MethodImpl(Inline)]
        get
        {
            double dx = double.MaxNative(-XMin, XMax), dy = double.MaxNative(-YMin, YMax);
            return dx * dx + dy * dy;
        }
    }

    public override string ToString() => Invariant($"{XMin:G10}, {YMin:G10}, {XMax:G10}, {YMax:G10}");

    [MethodImpl(Inline)]
    internal Extent Union(Extent other) => new(
        double.MinNative(XMin, other.XMin), double.MinNative(YMin, other.YMin), double.MaxNative(XMax, other.XMax), double.MaxNative(YMax, other.YMax));

    /// <summary>The rectangle as seen from a place.</summary>
    [MethodImpl(Inline)]
    internal Extent From(double x, double y) => new(XMin - x, YMin - y, XMax - x, YMax - y);

    /// <summary>Every offset from a place in <paramref name="other"/> to a place in this rectangle.</summary>
    [MethodImpl(Inline)]
    internal Extent From(in Extent other) => new(XMin - other.XMax, YMin - other.YMax, XMax - other.XMin, YMax - other.YMin);
}
