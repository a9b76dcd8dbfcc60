namespace GeoGrid;

/// <summary>A <see cref="PointValue"/> of a layer that has labels.</summary>
public readonly record struct LabeledPoint(string Label, double X, double Y, double Value);
