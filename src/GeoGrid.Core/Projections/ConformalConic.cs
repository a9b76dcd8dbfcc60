namespace GeoGrid;

/// <summary>Lambert's conformal conic. The polar stereographic is the one whose cone is flat.</summary>
internal sealed class ConformalConic : Conic
{
    private readonly Ellipsoid earth;
    private readonly double equatorRadius;

    private ConformalConic(Ellipsoid earth, double opening, double equatorRadius, double originLatitude) : base(opening)
    {
        (this.earth, this.equatorRadius) = (earth, equatorRadius);
        ApexNorth = RadiusOf(originLatitude);
    }

    /// <summary>With the scale given on both parallels, which may be one.</summary>
    public static ConformalConic Lambert(Ellipsoid earth, double parallel, double otherParallel, double originLatitude, double scale)
    {
        double opening = Math.Abs(parallel - otherParallel) < 1e-10
            ? Math.Sin(parallel)
            : Math.Log(earth.ParallelRadius(parallel) / earth.ParallelRadius(otherParallel)) / (earth.Isometric(otherParallel) - earth.Isometric(parallel));
        return new(earth, opening, EquatorRadius(earth, opening, parallel) * scale, originLatitude);
    }

    /// <param name="parallel">Where the scale is given. It may be the pole itself.</param>
    public static ConformalConic Polar(Ellipsoid earth, double parallel, double scale)
    {
        double side = Math.CopySign(1, parallel), e = earth.E;
        double radius = double.IsInfinity(earth.Isometric(parallel))
            ? side * 2 * earth.Axis / Math.Sqrt(Math.Pow(1 + e, 1 + e) * Math.Pow(1 - e, 1 - e))
            : EquatorRadius(earth, side, parallel);
        return new(earth, side, radius * scale, side * Math.PI / 2);
    }

    protected override double RadiusOf(double latitude) => equatorRadius * Math.Exp(-Opening * earth.Isometric(latitude));

    protected override double LatitudeOf(double radius) => earth.LatitudeOf(Math.Log(equatorRadius / radius) / Opening);

    private static double EquatorRadius(Ellipsoid earth, double opening, double trueParallel) =>
        earth.ParallelRadius(trueParallel) / opening * Math.Exp(opening * earth.Isometric(trueParallel));
}
