namespace GeoGrid;

/// <summary>A rectangle in map units.</summary>
public readonly record struct Extent(double XMin, double YMin, double XMax, double YMax)
{
    public double Width => XMax - XMin;

    public double Height => YMax - YMin;

    public override string ToString() => Invariant($"{XMin:G10}, {YMin:G10}, {XMax:G10}, {YMax:G10}");

    internal Extent Union(Extent other) =>
        new(Math.Min(XMin, other.XMin), Math.Min(YMin, other.YMin), Math.Max(XMax, other.XMax), Math.Max(YMax, other.YMax));
}
