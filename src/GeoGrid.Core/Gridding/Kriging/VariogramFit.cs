namespace GeoGrid;

/// <summary>What the user has settled before a fit.</summary>
internal sealed record VariogramChoice(VariogramModel? Model = null, bool IsIsotropic = false);

/// <summary>Finds the variogram of the greatest restricted likelihood. All margins are in deviance, −2 times its logarithm.</summary>
internal sealed class VariogramFit
{
    /// <summary>Two more parameters gain this much by chance in 1 survey of 20.</summary>
    private const double ByChance = 6;

    /// <summary>Only families within this of the best are tried with axes of their own.</summary>
    private const double Hopeless = 25;

    private const double Tolerance = 0.02, LeastRatio = 0.05, LongestRange = 10;
    private const int FewestDifferences = 4;
    private readonly Likelihood likelihood;
    private readonly Work work;
    private readonly double diagonal, spacing;

    private VariogramFit(Survey survey, Work work)
    {
        (likelihood, this.work, diagonal) = (new(survey, work), work, survey.Diagonal);
        spacing = diagonal / Math.Sqrt(2.0 * survey.Layer.Count);
    }

    /// <summary>Vecchia's likelihood comes from a sample, which is less certain than this by far, and each trial of it is slow.</summary>
    private double CloseEnough => likelihood.IsExact ? Tolerance : 10 * Tolerance;

    public static Variogram Of(Survey survey, VariogramChoice choice, Work work)
    {
        var layer = survey.Layer;
        int terms = survey.Embedding.NewSites().Terms.Length + 1;
        if (layer.Count <= terms)
        {
            throw GriddingErrors.TooFewPoints.Error(
                $"A variogram needs points at {terms + 1} places or more, and {layer.Name} has {layer.Count}. Give kriging a -Variogram, or use New-IdwGrid.");
        }

        var fitted = new VariogramFit(survey, work).Best(layer, choice with { IsIsotropic = choice.IsIsotropic || !CanHaveAxes(survey) }, terms);
        work.Verbose(Invariant($"The variogram of {layer.Name} is {fitted}. Points tell about each other out to {Variogram.Brief(fitted.EffectiveRange)}."));
        return fitted with { Name = layer.Name, Basis = survey.Basis };
    }

    private static bool CanHaveAxes(Survey survey) => !survey.Embedding.Frame.IsWide && survey.Layer.Count >= 20 && Spread.PlaceInside(survey.Layer) is not null;

    /// <summary>
    /// The spherical likelihood has many chance peaks, and a model that is too smooth errs more than one too rough, so those must win by a margin.
    /// Matérn 0.5 is the exponential model.
    /// </summary>
    private static Family[] Families(VariogramModel? model) => model switch
    {
        null => [new(VariogramModel.Exponential), new(VariogramModel.Matern, 1.5, Handicap: 0.5), new(VariogramModel.Matern, 2.5, Handicap: 1),
            new(VariogramModel.Spherical, Handicap: 4), new(VariogramModel.Gaussian, Handicap: ByChance)],
        VariogramModel.Matern => [new(VariogramModel.Matern, 0.5), new(VariogramModel.Matern, 1.5), new(VariogramModel.Matern, 2.5)],
        { } only => [new(only)],
    };

    private Variogram Best(PointLayer layer, VariogramChoice choice, int terms)
    {
        var families = Families(choice.Model);
        var measure = likelihood.NewMeasure();
        var flat = new Variogram(families[0].Model, 0, diagonal) { Smoothness = families[0].Smoothness, Nugget = 1 };
        var ofFlat = measure(flat);
        Variogram Flat(string reason)
        {
            work.Warn($"{layer.Name} {reason}, so its variogram is a nugget alone. Kriging with that gives the {(terms > 1 ? "trend" : "mean")} between the points. " +
                "For another map, give a -Variogram or use New-IdwGrid.");
            return flat with { Nugget = ofFlat.Scale };
        }

        if (!(Math.Sqrt(ofFlat.Scale) > 1e-14 * Math.Max(layer.Maximum, -layer.Minimum)))
        {
            return Flat(layer.Minimum == layer.Maximum ? "has one value everywhere" : "follows its trend exactly");
        }

        if (layer.Count - terms < FewestDifferences)
        {
            return Flat($"has too few points ({layer.Count}) to show how values vary with distance");
        }

        var trials = InParallel(families, FitIsotropic);
        var best = trials.MinBy(trial => trial.Cost)!;
        if (!choice.IsIsotropic)
        {
            var turned = InParallel([.. trials.Where(trial => trial.Cost < best.Cost + Hopeless).OrderBy(trial => trial.Cost)], FitAxes).MinBy(trial => trial.Cost)!;
            best = turned.Cost < best.Cost - ByChance ? turned : best;
        }

        // A few points can never give strong evidence, and a map of their mean helps nobody.
        double needed = Math.Min(ByChance, layer.Count / 8.0) + (best.At.Length > 2 ? ByChance : 0);
        return best.Cost - best.Family.Handicap < ofFlat.Deviance - needed ? Finished(best, measure) : Flat("shows no sign that near points are more alike than far ones");
    }

    private Trial[] InParallel<T>(T[] starts, Func<T, Func<Variogram, Misfit>, Trial> fit)
    {
        var trials = new Trial[starts.Length];
        work.For("Fitting the variogram", starts.Length, likelihood.NewMeasure, (i, measure) => trials[i] = fit(starts[i], measure));
        return trials;
    }

    private Trial FitIsotropic(Family family, Func<Variogram, Misfit> measure)
    {
        double Cost(double[] at) => CostOf(family, at, measure);
        int ranges = family.Model == VariogramModel.Spherical ? 9 : 5;
        var starts = from step in Enumerable.Range(0, ranges)
                     from nugget in (double[])[-3, 0.5]
                     select (double[])[double.Lerp(Math.Log(spacing / 2), Math.Log(diagonal), step / (ranges - 1.0)), nugget];
        var (at, cost) = Simplex.Minimize(Cost, starts.MinBy(Cost)!, step: 0.7, CloseEnough);
        return new(family, at, cost);
    }

    private Trial FitAxes(Trial isotropic, Func<Variogram, Misfit> measure)
    {
        var (at, cost) = Simplex.Minimize(at => CostOf(isotropic.Family, at, measure), [.. isotropic.At, 0, 0], step: 0.4, CloseEnough);
        return new(isotropic.Family, at, cost);
    }

    private double CostOf(Family family, double[] at, Func<Variogram, Misfit> measure)
    {
        work.ThrowIfCancelled();
        return measure(VariogramAt(family, at)) is { Deviance: var deviance } && double.IsFinite(deviance) ? deviance + family.Handicap : double.PositiveInfinity;
    }

    /// <summary>
    /// The search runs on numbers that hardly depend on each other: the logarithm of the mean range; that of the nugget over the
    /// rest of γ at the points' spacing; and the logarithm of the axes' ratio as a vector at twice their angle.
    /// </summary>
    private Variogram VariogramAt(Family family, double[] at)
    {
        double range = Math.Clamp(Math.Exp(at[0]), spacing * 1e-4, diagonal * LongestRange);
        var (ratio, angle) = at is [_, _, var along, var across]
            ? (Math.Max(Math.Exp(-double.Hypot(along, across)), LeastRatio), (90 * double.Atan2Pi(across, along) + 180) % 180)
            : (1, 0);
        var shape = new Variogram(family.Model, 1, range / Math.Sqrt(ratio)) { Smoothness = family.Smoothness, Angle = angle, Ratio = ratio };
        return shape with { Nugget = -shape.UnitRadial.At(spacing / range) * Math.Exp(Math.Clamp(at[1], -25, 25)) };
    }

    /// <summary>With its sill, and with no nugget if that fits as well.</summary>
    private Variogram Finished(Trial best, Func<Variogram, Misfit> measure)
    {
        var shape = VariogramAt(best.Family, best.At);
        var bare = shape with { Nugget = 0 };
        shape = shape.Model != VariogramModel.Gaussian && measure(bare).Deviance <= measure(shape).Deviance + Tolerance ? bare : shape;
        double factor = measure(shape).Scale / shape.Sill;
        return shape with { PartialSill = factor, Nugget = shape.Nugget * factor };
    }

    private sealed record Family(VariogramModel Model, double? Smoothness = null, double Handicap = 0);

    private sealed record Trial(Family Family, double[] At, double Cost);
}
