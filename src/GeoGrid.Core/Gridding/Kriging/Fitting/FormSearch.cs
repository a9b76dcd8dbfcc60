namespace GeoGrid;

/// <summary>One form of variogram as fitted without axes, and with them if that was tried.</summary>
internal sealed record Trial(Posterior Isotropic, Posterior? WithAxes = null);

/// <summary>Fits the forms that a survey's variogram may take: one structure of each family, then two structures, and then axes.</summary>
internal sealed class FormSearch(Survey survey, Likelihood likelihood, Work work)
{
    /// <summary>In deviance, for a second structure. The evidence itself already charges for its parameters.</summary>
    private const double NestingHandicap = 2;

    /// <summary>
    /// No model is true, and enough points show that of any. So beyond this many innovations the handicaps grow with their number,
    /// and a richer form must gain something that a map would show.
    /// </summary>
    private const double AmpleCount = 1000, GainOfAxesForEach = 0.004;

    /// <summary>Axes are tried on so many of the best forms, if they are not hopelessly behind.</summary>
    private const int MostTurned = 3;

    private const double Hopeless = 15, HopelessForEach = 0.05;

    /// <summary>Fewer points cannot tell two structures apart, unless one is a slope.</summary>
    private const int FewestNested = 30;

    /// <summary>The pairs that tell of a structure's axes lie within this share of its effective range, and of the diagonal.</summary>
    private const double TellingShareOfRange = 0.6, TellingShareOfDiagonal = 0.25;

    private static readonly LogPrior LongRange = new(0.75, 1), ShortRange = new(0.08, 1.5);

    /// <summary>Far below its range a Gaussian structure is a plane with a random slope.</summary>
    private static readonly StructureForm Slope = new(Family.Gaussian with { Handicap = 0 }, new(3, 0.1));

    private static readonly LogPrior SlopeSill = new(20, 2);

    private readonly double diagonal = survey.Diagonal;

    /// <summary>How many times as strong as it is the evidence for a richer form seems. It is 1 for normal errors.</summary>
    private double doubt = 1;

    /// <summary>The best first.</summary>
    public Trial[] Run(VariogramChoice choice)
    {
        var singles = choice.Model is { } model ? FitAll(Family.Of(model), FitSingle) : FitEveryFamily();
        doubt = DoubtOf(singles[0]);
        var nested = choice.Model is null ? FitNested(singles) : [];
        Posterior[] isotropic = [.. singles.Concat(nested).OrderBy(RankOf)];
        bool mayHaveAxes = !choice.IsIsotropic && !survey.Embedding.Frame.IsWide;
        var turned = mayHaveAxes ? FitAxes(isotropic) : [];
        return [.. isotropic.Select((fit, i) => new Trial(fit, turned.ElementAtOrDefault(i))).OrderBy(RankOf)];
    }

    /// <summary>The evidence with the handicaps of its form. Less is better.</summary>
    public double RankOf(Posterior fit)
    {
        var structures = fit.Form.Structures;
        double handicap = structures.Sum(structure => structure.Family.Handicap) + (structures.Length > 1 ? NestingHandicap : 0);
        double forAxes = fit.Form.HasAxes ? GainOfAxesForEach * likelihood.Count : 0;
        return fit.Evidence + handicap * Math.Max(doubt, likelihood.Count / AmpleCount) + forAxes;
    }

    public double RankOf(Trial trial) => Math.Min(RankOf(trial.Isotropic), trial.WithAxes is { } turned ? RankOf(turned) : double.PositiveInfinity);

    /// <summary>
    /// A few outlying values can feign axes: evidence about variances varies (kurtosis − 1) / 2 times as much as it should. And the
    /// zeros of a dry day feign a smooth surface, so the points at the least value count as one.
    /// </summary>
    private double DoubtOf(Posterior plain)
    {
        var layer = survey.Layer;
        double forOutliers = Math.Max((likelihood.Of(plain.Variogram).Kurtosis() - 1) / 2, 1);
        int aboveLeast = layer.Count - layer.Values.AsSpan().Count(layer.Minimum);
        return forOutliers * layer.Count / (aboveLeast + 1);
    }

    /// <summary>The exponential comes first. The smoothest families are tried only if a smooth one is about as good as the exponential.</summary>
    private Posterior[] FitEveryFamily()
    {
        const double AboutAsGood = 1;
        var rough = FitAll([Family.Exponential, Family.Spherical, Family.Matern32], FitSingle);
        bool mayBeSmooth = rough[2].Cost < rough[0].Cost + AboutAsGood;
        return mayBeSmooth ? [.. rough, .. FitAll([Family.Matern52, Family.Gaussian], FitSingle)] : rough;
    }

    private Posterior FitSingle(Family family, FisherScoring scoring)
    {
        var form = new VariogramForm([new(family, LongRange)], diagonal);
        int ranges = family == Family.Spherical ? 7 : 4;
        double spacing = diagonal / Math.Sqrt(2.0 * survey.Layer.Count);
        var starts = from step in Enumerable.Range(0, ranges)
                     let range = spacing * Math.Pow(diagonal / spacing, step / (ranges - 1.0))
                     from nuggetScore in (double[])[-1.5, 0.5]
                     select (double[])[nuggetScore, form.ScoreOfRange(range)];
        return scoring.Fit(form, starts);
    }

    private Posterior[] FitNested(Posterior[] singles)
    {
        VariogramForm Nest(Family near, Family far) => new([new(near, ShortRange), new(far, LongRange)], diagonal);
        var best = singles.MinBy(RankOf)!.Form.Structures[0].Family;
        List<VariogramForm> forms = [new([new(Family.Exponential, LongRange), Slope], diagonal) { HasSlope = true, SecondSill = SlopeSill }];
        if (survey.Layer.Count >= FewestNested)
        {
            forms.InsertRange(0, [Nest(best, best), Nest(Family.Matern32, Family.Exponential), Nest(Family.Exponential, Family.Matern32)]);
        }

        return FitAll([.. forms], (form, scoring) =>
        {
            var single = singles.First(fit => fit.Form.Structures[0].Family == form.Structures[0].Family);
            double asSingle = form.ScoreOfRange(single.Variogram.EffectiveRange);
            var starts = from rangeScore in (double[])[Math.Min(asSingle, 0) - 1, asSingle]
                         from sillScore in (double[])[-0.5, 1]
                         select (double[])[single.Scores[0], rangeScore, 0, sillScore];
            return scoring.Fit(form, starts);
        });
    }

    /// <summary>Of the first few forms, in their order.</summary>
    private Posterior[] FitAxes(Posterior[] bestFirst)
    {
        var directions = new PairDirections(likelihood.Offsets());
        StructureForm Turnable(StructureForm form, VariogramStructure fitted)
        {
            double telling = Math.Min(TellingShareOfRange * fitted.EffectiveRange, TellingShareOfDiagonal * diagonal);
            return form == Slope ? form : form with { AxesSupport = directions.SupportWithin(telling) / Math.Sqrt(doubt) };
        }

        double worst = RankOf(bestFirst[0]) + Hopeless + HopelessForEach * likelihood.Count;
        return FitAll([.. bestFirst.Take(MostTurned).TakeWhile(fit => RankOf(fit) < worst)], (fit, scoring) =>
        {
            var form = fit.Form with { HasAxes = true, Structures = [.. fit.Form.Structures.Zip(fit.Variogram.Structures, Turnable)] };
            return scoring.Fit(form, [[.. fit.Scores, .. new double[fit.Scores.Length]]]);
        });
    }

    private Posterior[] FitAll<T>(T[] items, Func<T, FisherScoring, Posterior> fit)
    {
        var fits = new Posterior[items.Length];
        work.For("Fitting the variogram", items.Length, () => new FisherScoring(likelihood, work), (i, scoring) => fits[i] = fit(items[i], scoring));
        return fits;
    }
}
