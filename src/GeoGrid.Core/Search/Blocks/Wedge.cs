namespace GeoGrid;

/// <summary>One of several sectors, as the two half-planes that it lies in. With a single sector it is the whole plane.</summary>
internal readonly struct Wedge
{
    private readonly double startX, startY, endX, endY;

    public Wedge(int sector, int sectors, double angle)
    {
        IsWhole = sectors == 1;
        var (startSin, startCos) = double.SinCosPi(angle % 360 / 180 + 2.0 * sector / sectors);
        var (endSin, endCos) = double.SinCosPi(angle % 360 / 180 + 2.0 * (sector + 1) / sectors);
        (startX, startY, endX, endY) = (-startSin, startCos, endSin, -endCos);
    }

    public bool IsWhole { get; }

    /// <summary>How far an offset is inside. Negative outside.</summary>
    [MethodImpl(Inline)]
    public TLanes Depth<TLanes>(TLanes dx, TLanes dy)
        where TLanes : struct, ILanes<TLanes> => TLanes.Min(
            TLanes.MultiplyAdd(dx, TLanes.All(startX), dy * TLanes.All(startY)), TLanes.MultiplyAdd(dx, TLanes.All(endX), dy * TLanes.All(endY)));

    /// <summary>The most by which the depth of a point differs between the centre of a box and any place in it.</summary>
    [MethodImpl(Inline)]
    public double Sway(in Extent box) =>
        double.MaxNative(Math.Abs(startX) * box.Width + Math.Abs(startY) * box.Height, Math.Abs(endX) * box.Width + Math.Abs(endY) * box.Height) / 2;

    /// <summary>No offset in the rectangle is deeper inside.</summary>
    [MethodImpl(Inline)]
    public double Deepest(in Extent offsets) => double.MinNative(
        double.MaxNative(startX * offsets.XMin, startX * offsets.XMax) + double.MaxNative(startY * offsets.YMin, startY * offsets.YMax),
        double.MaxNative(endX * offsets.XMin, endX * offsets.XMax) + double.MaxNative(endY * offsets.YMin, endY * offsets.YMax));
}
