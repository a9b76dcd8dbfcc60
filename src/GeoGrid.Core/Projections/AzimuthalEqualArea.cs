namespace GeoGrid;

/// <summary>Lambert's, on the sphere of equal area, and stretched so that shapes are true at the centre.</summary>
internal sealed class AzimuthalEqualArea : Projection
{
    private readonly Ellipsoid earth;
    private readonly SphereView view;
    private readonly SineSeries fromAuthalic;
    private readonly double eastRadius, northRadius;

    public AzimuthalEqualArea(Ellipsoid earth, double centerLatitude)
    {
        double center = earth.ToAuthalic.At(centerLatitude), radius = earth.AuthalicRadius;
        double stretch = Math.Cos(center) < 1e-7 ? 1 : earth.ParallelRadius(centerLatitude) / (radius * Math.Cos(center));
        (this.earth, view, eastRadius, northRadius) = (earth, new(center), radius * stretch, radius / stretch);

        // The definition ends this series at e⁶, up to 1.5 mm short of the true way back. So does PROJ, and so do we.
        fromAuthalic = new(earth.E2, [1 / 3.0, 31 / 180.0, 517 / 5040.0], [23 / 360.0, 251 / 3780.0], [761 / 45360.0]);
    }

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        var (east, north, up) = view.Of(longitude, earth.ToAuthalic.At(latitude));
        double growth = Math.Sqrt(2 / (1 + up));
        return up > -1 + 1e-10 ? (eastRadius * growth * east, northRadius * growth * north) : Nowhere;
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        double east = x / eastRadius, north = y / northRadius, chord2 = east * east + north * north, shrink = Math.Sqrt(1 - chord2 / 4);
        var (longitude, authalic) = view.PlaceOf(east * shrink, north * shrink, 1 - chord2 / 2);
        return (longitude, fromAuthalic.At(authalic));
    }
}
