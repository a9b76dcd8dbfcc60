namespace GeoGrid;

/// <summary>The equal-area conic: (opening · radius)² falls in step with the area from the equator to the parallel.</summary>
internal sealed class Albers : Conic
{
    private readonly Ellipsoid earth;
    private readonly double onEquator, fallToPole;

    public Albers(Ellipsoid earth, double parallel, double otherParallel, double originLatitude) : base(OpeningFor(earth, parallel, otherParallel))
    {
        (this.earth, fallToPole) = (earth, 2 * Opening * Math.Pow(earth.AuthalicRadius, 2));
        onEquator = Math.Pow(earth.ParallelRadius(parallel), 2) + fallToPole * AreaShare(earth, parallel);
        ApexNorth = RadiusOf(originLatitude);
    }

    protected override double RadiusOf(double latitude) => Math.Sqrt(Math.Max(0, onEquator - fallToPole * AreaShare(earth, latitude))) / Opening;

    protected override double LatitudeOf(double radius)
    {
        double share = (onEquator - Math.Pow(radius * Opening, 2)) / fallToPole;
        return Math.Abs(share) < 1 + 1e-12 ? earth.FromAuthalic.At(Math.Asin(Math.Clamp(share, -1, 1))) : double.NaN;
    }

    private static double AreaShare(Ellipsoid earth, double latitude) => Math.Sin(earth.ToAuthalic.At(latitude));

    private static double OpeningFor(Ellipsoid earth, double one, double other) => Math.Abs(one - other) < 1e-10
        ? Math.Sin(one)
        : (Math.Pow(earth.ParallelRadius(one), 2) - Math.Pow(earth.ParallelRadius(other), 2))
            / (2 * Math.Pow(earth.AuthalicRadius, 2) * (AreaShare(earth, other) - AreaShare(earth, one)));
}
