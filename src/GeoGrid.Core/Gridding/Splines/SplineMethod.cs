namespace GeoGrid;

/// <summary>The thin-plate spline: r² ln r plus a plane, with the smoothing added to the diagonal.</summary>
internal sealed record SplineMethod(double Smoothing = 0) : Method
{
    public override void Validate() => Require.LengthOrZero(Smoothing, nameof(Smoothing));

    public override Surface Prepare(PointLayer layer, Work work) => new SplineSurface(layer, Smoothing, work);

    private sealed class SplineSurface : Surface
    {
        private readonly DistinctPoints points;
        private readonly RadialSolver solver;
        private readonly Work work;
        private readonly double noise;

        [MethodImpl(Hot)]
        public SplineSurface(PointLayer layer, double smoothing, Work work)
        {
            Spread.RequireArea(layer, "nothing fixes a spline's slope across it. Use New-KrigingGrid or New-IdwGrid");
            (points, this.work) = (new(layer), work);

            // Measuring in the layer's size divides r² ln r by its square, and adds only what the plane takes up.
            double size = layer.Extent.Size;
            noise = smoothing / (size * size);
            var embedding = new Embedding(new(layer, isOnGlobe: false) { Stretch = new(size) }, HasSlope: true, []);
            var tree = new PointTree(points.Layer, work, RadialSolver.LeafSize);
            var sites = embedding.SitesOf(tree.X, tree.Y, tree.Values, tree.Count);
            for (int i = 0; i < sites.Count; i++)
            {
                sites.Noise[i] = noise / points.CountAt(tree.Ids[i]);
            }

            solver = RadialSolver.For(new(Radial.ThinPlate, embedding, 0, IsExact: smoothing == 0), tree, sites, work);
        }

        public override Estimates At(PlaceSet places)
        {
            var estimates = solver.At(places, withVariances: false);
            const string Cure = "Close points that differ do that, and so do places far from all points. Give -Smoothing or -ClipToHull, or use New-KrigingGrid.";
            Overshoot.Check(estimates.Values, points.Layer, Cure, work);
            return estimates;
        }

        public override double[] LeaveOneOut()
        {
            var (values, variances) = solver.LeaveOneOut();
            return points.LeaveOneOut(values, noise == 0 ? null : Trust);

            double Trust(int place, int others)
            {
                double ofSurface = variances![place] - noise / points.CountAt(place);
                return ofSurface / (ofSurface + noise / others);
            }
        }
    }
}
