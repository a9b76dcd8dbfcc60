namespace GeoGrid;

/// <summary>Checks that a variogram from the user suits a layer, in memory or in a store.</summary>
internal static class GivenVariogram
{
    /// <summary>A Gaussian model with a smaller share of nugget is tried on the points, and is refused if they need so many times its sill.</summary>
    private const double SmallNugget = 1e-6, WildMisfit = 100;

    /// <summary>An effective range under this share of the points' spacing is taken for a slip.</summary>
    private const double ShortRange = 0.5;

    private const int SpacingSamples = 101;

    /// <param name="survey">Is asked for only where the layer's bounds leave a doubt.</param>
    public static void Check(Variogram given, PointLayer layer, KrigingMethod method, Lazy<Survey> survey, Work work)
    {
        CheckBasis(given, layer, method, work);
        RequireStable(given, survey, work);
        CheckRange(given, layer, method.Search.Distance == DistanceKind.GreatCircle, survey, work);
        work.Verbose($"Kriging {layer.Name} with the variogram {given}.");
    }

    /// <summary>A fitted variogram must have been fitted to distances and values of the same kind.</summary>
    private static void CheckBasis(Variogram given, PointLayer layer, KrigingMethod method, Work work)
    {
        if (given.Basis is not { } basis)
        {
            return;
        }

        bool isInDegrees = method.Search.Distance != DistanceKind.GreatCircle && layer.Crs is { IsGeographic: true };
        if (basis.IsInDegrees != isInDegrees && layer.Crs is not null)
        {
            throw Errors.ConflictingOptions.Error(
                $"-Variogram {given.Name} has its range in {(basis.IsInDegrees ? "degrees" : "metres or feet")}, " +
                $"and distances in {layer.Name} are not measured so. " +
                "Give Get-Variogram and this command the same -Distance, and layers in the same CRS.");
        }

        if (basis.IsLogarithmic != method.Logarithmic)
        {
            work.Warn($"-Variogram {given.Name} was fitted {(basis.IsLogarithmic ? "with" : "without")} -Logarithmic, " +
                "so its sill does not suit these values. Give it to both or neither.");
        }
    }

    /// <summary>So smooth a model leaves next to no freedom between close points. Where real points need more, the surface swings wildly.</summary>
    private static void RequireStable(Variogram given, Lazy<Survey> survey, Work work)
    {
        if (!given.IsGaussian || given.UnitNoise >= SmallNugget)
        {
            return;
        }

        // The sill may have been given in other units, so about the variance of the values will do too.
        var layer = survey.Value.Layer;
        double variance = Math.Pow((layer.Maximum - layer.Minimum) / 4, 2);
        if (new Likelihood(survey.Value, work).Of(given).Scale > WildMisfit * Math.Max(given.Sill, variance))
        {
            throw GriddingErrors.UnstableVariogram.Error(
                $"The points of {layer.Name} are rougher than a Gaussian variogram with no nugget allows, and its estimates would be wild. " +
                Invariant($"Give New-Variogram a -Nugget, such as {given.Sill / 100:G2}, or leave -Variogram out to have one fitted."));
        }
    }

    private static void CheckRange(Variogram given, PointLayer layer, bool isOnGlobe, Lazy<Survey> survey, Work work)
    {
        double reach = given.Structures.Max(structure => structure.EffectiveRange);
        double diagonal = double.Hypot(layer.Extent.Width, layer.Extent.Height) * (isOnGlobe ? Globe.MetresInDegree : 1);
        double widestSpacing = 2 * diagonal / Math.Sqrt(layer.Store?.Nodes[0].Means.Places ?? survey.Value.Layer.Count);
        if (given.PartialSill == 0 || reach >= ShortRange * widestSpacing)
        {
            return;
        }

        double spacing = MedianSpacing(survey.Value, work);
        if (reach < ShortRange * spacing)
        {
            string unit = isOnGlobe ? "metres" : layer.Crs is { IsGeographic: true } ? "degrees" : "map units";
            work.Warn($"-Variogram {given.Name} has a range of {Brief(given.Range)}, but the points of {layer.Name} lie about {Brief(spacing)} apart, " +
                $"so the map will be flat between them. Give New-Variogram its -Range in {unit}, and not in kilometres.");
        }
    }

    /// <summary>From a sample of the points to their nearest neighbours.</summary>
    [MethodImpl(Hot)]
    private static double MedianSpacing(Survey survey, Work work)
    {
        Sites all = survey.SitesOf(survey.Layer), sample = survey.SitesOf(survey.Sample(SpacingSamples));
        double[] nearest2 = new double[sample.Count];
        for (int i = 0; i < sample.Count; i++)
        {
            work.ThrowIfCancelled();
            nearest2[i] = double.PositiveInfinity;
            for (int other = 0; other < all.Count; other++)
            {
                double distance2 = Box.Length2(all[other] - sample[i]);
                nearest2[i] = distance2 > 0 && distance2 < nearest2[i] ? distance2 : nearest2[i];
            }
        }

        return Math.Sqrt(Series.Median(nearest2, nearest2.Length));
    }
}
