namespace GeoGrid;

/// <summary>The thin-plate spline: r² ln r plus a plane, with the smoothing added to the diagonal.</summary>
internal sealed record SplineMethod(double Smoothing = 0) : RadialMethod
{
    private const string OnOneLine = "nothing fixes a spline's slope across it. Use New-KrigingGrid or New-IdwGrid";

    public override double UsualOvershoot => 0.5;

    public override string OvershootCure =>
        "Close points that differ do that, and so do places far from all points. Give -Smoothing or -ClipToHull, or use New-KrigingGrid.";

    public override void Validate()
    {
        base.Validate();
        Require.LengthOrZero(Smoothing, nameof(Smoothing));
    }

    public override Surface Prepare(PointLayer layer, Work work) => new SplineSurface(layer, Smoothing, work);

    public override Surface? PrepareOnStore(PointLayer layer, Work work)
    {
        if (!SolvedStore.Serves(layer))
        {
            return null;
        }

        StoreSamples.RequireArea(layer, OnOneLine, work);
        var surface = new SolvedStore(layer, ModelOf(layer, Smoothing), Smoothing / Math.Pow(layer.Extent.Size, 2), Logarithmic, sill: null, work);
        return Logarithmic ? new Logarithms(surface) : surface;
    }

    /// <summary>Measuring in the layer's size divides r² ln r by its square, and adds only what the plane takes up.</summary>
    private static RadialModel ModelOf(PointLayer layer, double smoothing) =>
        new(Covariance.ThinPlate, new(new(layer, isOnGlobe: false) { Stretch = new(layer.Extent.Size) }, HasSlope: true, []), 0, IsExact: smoothing == 0);

    private sealed class SplineSurface : Surface
    {
        private readonly DistinctPoints points;
        private readonly RadialSolver solver;
        private readonly double noise;

        [MethodImpl(Hot)]
        public SplineSurface(PointLayer layer, double smoothing, Work work)
        {
            Spread.RequireArea(layer, OnOneLine);
            points = new(layer);
            noise = smoothing / Math.Pow(layer.Extent.Size, 2);
            var model = ModelOf(layer, smoothing);
            var tree = RadialSolver.TreeOf(points.Layer, work);
            var sites = model.Embedding.SitesOf(tree.X, tree.Y, tree.Values, tree.Count);
            for (int i = 0; i < sites.Count; i++)
            {
                sites.Noise[i] = noise / points.CountAt(tree.Ids[i]);
            }

            solver = RadialSolver.For(model, tree, sites, work);
        }

        public override Estimates At(PlaceSet places) => solver.At(places, withVariances: false);

        public override Estimates LeaveOneOut()
        {
            var (values, variances) = solver.LeaveOneOut();
            return new(points.LeaveOneOut(values, noise == 0 ? null : Trust));

            double Trust(int place, int others)
            {
                double ofSurface = variances![place] - noise / points.CountAt(place);
                return ofSurface / (ofSurface + noise / others);
            }
        }
    }
}
