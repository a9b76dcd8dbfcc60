namespace GeoGrid;

/// <summary>Moves places in their arrays, on any thread. One that has no image becomes NaN.</summary>
internal delegate void PlaceMover(double[] x, double[] y);
