namespace GeoGrid;

/// <summary>A radial function, and how offsets in the frame are stretched for it. With null they stay as they are.</summary>
internal readonly record struct CovariancePart(Radial Radial, Stretch? Stretch = null);

/// <summary>A sum of radial functions, one for each structure of a variogram. Like them, it is less its value at distance 0.</summary>
internal sealed class Covariance(CovariancePart[] parts)
{
    public static Covariance ThinPlate { get; } = new([new(Radial.ThinPlate)]);

    public CovariancePart[] Parts => parts;

    /// <summary>The radial function, if that is all there is to it.</summary>
    public Radial? Plain { get; } = parts is [{ Stretch: null } only] ? only.Radial : null;
}
