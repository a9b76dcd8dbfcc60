namespace GeoGrid;

/// <summary>What kriging and splines have in common: a covariance plus a trend, fitted to points with noise.</summary>
/// <param name="Nugget">The noise of a place, which counts in its variance.</param>
/// <param name="IsExact">Whether a place on a point takes that point's value, with no variance.</param>
internal sealed record RadialModel(Covariance Covariance, Embedding Embedding, double Nugget, bool IsExact)
{
    public bool IsSpline => Covariance == Covariance.ThinPlate;

    /// <summary>Within this squared distance a place is on a point.</summary>
    public double Hit2 { get; } = IsExact ? Embedding.Frame.Rounding * Embedding.Frame.Rounding : -1;
}
