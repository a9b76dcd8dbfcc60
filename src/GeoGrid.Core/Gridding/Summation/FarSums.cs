namespace GeoGrid;

/// <summary>For each place, Σw and Σw·(z − minimum) over points that are not in memory, with lengths multiplied by the scale.</summary>
/// <param name="Minimum">Of all values, in memory or not, as is <paramref name="Maximum"/>.</param>
internal sealed record FarSums(double[] Weights, double[] Values, double Scale, double Minimum, double Maximum);
