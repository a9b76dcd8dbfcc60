namespace GeoGrid;

public enum DensityKernel
{
    Quartic,

    /// <summary>With a standard deviation of a third of the radius, where it is cut off.</summary>
    Gaussian,
}

/// <summary>Points, or the sum of their values, for each unit of area.</summary>
internal sealed record DensityMethod(double? Radius = null, DensityKernel Kernel = DensityKernel.Quartic, bool Weighted = false) : Method
{
    private const double SquareMetresInKilometre = 1e6;

    private bool IsOnGlobe => Search.Distance == DistanceKind.GreatCircle;

    public override void Validate()
    {
        Search.Validate();
        Require.Length(Radius, nameof(Radius));
        Require.Defined<DensityKernel>(Kernel, nameof(Kernel));
    }

    /// <summary>Layers from one source must get one extent, whatever their own radii. A fifth of the diagonal holds the radius of all but a few points.</summary>
    public override double Margin(PointLayer layer)
    {
        if (Radius is not null || layer.Source is not { } source)
        {
            return RadiusFor(layer);
        }

        var bounds = (IsOnGlobe ? source.ShortWay : null) ?? source.Plain;
        double diagonal = double.Hypot(bounds.Width, bounds.Height) * (IsOnGlobe ? Globe.MetresInDegree : 1);
        return Math.Max(RadiusFor(layer), diagonal / 5);
    }

    public override string QuantityOf(PointLayer layer) =>
        $"{(Weighted ? layer.ValueField : "Points")} per {(IsOnGlobe ? "km²" : layer.Crs?.UnitSymbol is { } unit ? $"{unit}²" : "square unit")}";

    public override Surface Prepare(PointLayer layer, Work work)
    {
        double radius = RadiusFor(layer);
        string origin = Radius is null ? ", by Silverman's rule" : "", unit = IsOnGlobe ? "square kilometre" : "square map unit";
        work.Verbose(Invariant($"Spreading each point over a radius of {radius:G6}{origin}, for a density per {unit}."));
        var weights = Weighted ? layer : layer.With([.. Enumerable.Repeat(1.0, layer.Count)]);
        double scale = (IsOnGlobe ? SquareMetresInKilometre : 1) / (Math.PI * radius * radius);
        return new DensitySurface(new(weights, Search with { Radius = radius }, work), Kernel, scale, work);
    }

    public override Surface? PrepareOnStore(PointLayer layer, Work work) => Radius is null ? null : SearchedStore.For(layer, this, Search with { Radius = Radius }, work);

    /// <summary>Silverman's rule for a map: 0.9 · min(the standard distance, the median distance / √ln 2) · n^−0.2, with distances from the mean centre.</summary>
    [MethodImpl(Hot)]
    private double RadiusFor(PointLayer layer)
    {
        if (Radius is { } given)
        {
            return given;
        }

        double[] distances = new Frame(layer, IsOnGlobe).DistancesFromMean(layer);
        double standard = Math.Sqrt(distances.Average(distance => distance * distance));
        double median = Series.Median(distances, distances.Length) / Math.Sqrt(Math.Log(2));
        double radius = 0.9 * (median > 1e-9 * standard ? Math.Min(standard, median) : standard) * Math.Pow(layer.Count, -0.2);
        return layer.Extent.Size > 0 && radius > 0
            ? radius
            : throw GriddingErrors.TooFewPoints.Error($"The points of {layer.Name} all lie at one place, so they suggest no radius. Give -Radius.");
    }
}
