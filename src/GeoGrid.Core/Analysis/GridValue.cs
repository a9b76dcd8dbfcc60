namespace GeoGrid;

/// <summary>A grid's value at a place, or NaN if it has none there.</summary>
/// <param name="Label">Null unless the place has one.</param>
/// <param name="Name">The grid's.</param>
public readonly record struct GridValue(string? Label, double X, double Y, double Value, string Name);
