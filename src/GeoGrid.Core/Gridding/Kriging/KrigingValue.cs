namespace GeoGrid;

/// <summary>An estimate at a place. Both numbers are NaN where there is none.</summary>
public readonly record struct KrigingValue(string? Label, double X, double Y, double Value, double StandardError);
