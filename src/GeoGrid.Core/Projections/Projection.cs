namespace GeoGrid;

/// <summary>
/// A map projection, as IOGP's Guidance Note 7-2 defines it, before any false origin. Angles are radians, longitudes count from
/// the central meridian, and lengths are metres east and north. A place that has no image gives numbers that are not finite.
/// </summary>
/// <remarks>ProjNET skips datum shifts without a word, misplaces Web Mercator by 33 km, and lacks several of these.</remarks>
internal abstract class Projection
{
    protected static readonly (double, double) Nowhere = (double.NaN, double.NaN);

    /// <summary>Whether the formulas go on giving numbers far from the origin, where they are wrong. Only the way back shows it.</summary>
    public virtual bool MayStray => false;

    public abstract (double X, double Y) Forward(double longitude, double latitude);

    public abstract (double Longitude, double Latitude) Inverse(double x, double y);
}
