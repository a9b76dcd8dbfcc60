namespace GeoGrid;

/// <summary>A value at a place. X is east or longitude.</summary>
public readonly record struct PointValue(double X, double Y, double Value);
