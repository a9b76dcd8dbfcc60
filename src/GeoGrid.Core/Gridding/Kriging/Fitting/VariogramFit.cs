namespace GeoGrid;

/// <summary>What the user has settled before a fit.</summary>
internal sealed record VariogramChoice(VariogramModel? Model = null, bool IsIsotropic = false);

/// <summary>
/// Chooses a survey's variogram by Bayesian model selection. With few points the priors keep it plain and plausible, and with many
/// the data decide. Axes are averaged in by their probability, so that a day's map does not flip with one reading.
/// </summary>
internal sealed class VariogramFit
{
    /// <summary>
    /// Over the number of points, the handicap of a nugget alone, in deviance. A few points can never show that there is no
    /// structure, and a map of their mean helps nobody.
    /// </summary>
    private const double FlatHandicap = 500;

    /// <summary>Axes that differ less than this, and are not certain, are dropped. No map would show them.</summary>
    private const double NearlyIsotropic = 0.85, Certain = 0.99;

    private const int FewestDifferences = 4;
    private readonly Survey survey;
    private readonly Likelihood likelihood;
    private readonly FormSearch search;
    private readonly Work work;

    /// <summary>Why the variogram is what it is, in sentences.</summary>
    private readonly List<string> reasons = [];

    private VariogramFit(Survey survey, Work work)
    {
        (this.survey, this.work, likelihood) = (survey, work, new(survey, work));
        search = new(survey, likelihood, work);
    }

    public static Variogram Of(Survey survey, VariogramChoice choice, Work work)
    {
        var layer = survey.Layer;
        if (layer.Count <= survey.TermCount)
        {
            throw GriddingErrors.TooFewPoints.Error(
                $"A variogram needs points at {survey.TermCount + 1} places or more, and {layer.Name} has {layer.Count}. " +
                "Give kriging a -Variogram, or use New-IdwGrid.");
        }

        var fit = new VariogramFit(survey, work);
        var variogram = fit.Choose(choice);
        work.Verbose($"The variogram of {layer.Name} is {variogram}. {string.Join(" ", fit.reasons)}".TrimEnd());
        return variogram with { Name = layer.Name, Basis = survey.Basis };
    }

    private static double Probability(double rank, double rankOfOther) => 1 / (1 + Math.Exp((rank - rankOfOther) / 2));

    private static string Percent(double probability) => Invariant($"{Math.Clamp(100 * probability, 1, 99):F0}%");

    private Variogram Choose(VariogramChoice choice)
    {
        var layer = survey.Layer;
        var family = Family.Of(choice.Model ?? VariogramModel.Exponential)[0];
        var flat = new Variogram(new VariogramStructure(family.Model, 0, survey.Diagonal) { Smoothness = family.Smoothness }) { Nugget = 1 };
        var ofFlat = likelihood.Of(flat);
        Variogram Flat(string reason)
        {
            work.Warn($"{layer.Name} {reason}, so its variogram is a nugget alone. " +
                $"Kriging with that gives the {(survey.TermCount > 1 ? "trend" : "mean")} between the points. " +
                "For another map, give a -Variogram or use New-IdwGrid.");
            return flat with { Nugget = ofFlat.Scale };
        }

        const double Rounding = 1e-14;
        if (!(Math.Sqrt(ofFlat.Scale) > Rounding * Math.Max(layer.Maximum, -layer.Minimum)))
        {
            return Flat(layer.Minimum == layer.Maximum ? "has one value everywhere" : "follows its trend exactly");
        }

        if (layer.Count - survey.TermCount < FewestDifferences)
        {
            return Flat($"has too few points ({layer.Count}) to show how values vary with distance");
        }

        var trials = search.Run(choice);
        double rank = search.RankOf(trials[0]);
        bool isShown = rank < ofFlat.Deviance || likelihood.HidesStructure(ofFlat);
        if (!isShown && !(rank < ofFlat.Deviance + FlatHandicap / layer.Count))
        {
            return Flat("shows no sign that near points are more alike than far ones");
        }

        ExplainForm(trials, isWeak: !isShown);
        var variogram = WithSill(Averaged(trials[0]));
        reasons.Add($"Points tell about each other out to {Brief(variogram.EffectiveRange)}.");
        return variogram;
    }

    /// <summary>The scores with and without axes, each weighted by the probability of its form.</summary>
    private Variogram Averaged(Trial trial)
    {
        if (trial is not (var isotropic, { } turned))
        {
            return trial.Isotropic.Variogram;
        }

        if (turned.Form.Structures.All(structure => structure.AxesSupport == 0))
        {
            reasons.Add("It is the same in all directions, because near pairs of points do not lie in enough directions to show anything else.");
            return isotropic.Variogram;
        }

        double chance = Probability(search.RankOf(turned), search.RankOf(isotropic));
        var averaged = turned.Form.At([.. turned.Scores.Select((score, i) => double.Lerp(isotropic.Scores.ElementAtOrDefault(i), score, chance))]);
        if (chance < Certain && averaged.Structures.All(structure => structure.Ratio > NearlyIsotropic))
        {
            reasons.Add("It is the same in all directions, because the points show no clear difference between them.");
            return isotropic.Variogram;
        }

        reasons.Add($"The range differs by direction with a probability of {Percent(chance)}, and the axes count by that much.");
        return averaged;
    }

    /// <summary>The sill is its posterior mean, which allows for how little a few points say about it.</summary>
    private Variogram WithSill(Variogram shape)
    {
        var innovations = likelihood.Of(shape);
        double sill = innovations.Scale * innovations.Count / Math.Max(innovations.Count - 2, 1);
        double factor = sill / shape.Sill;
        var structures = shape.Structures.Select(structure => structure with { PartialSill = structure.PartialSill * factor });
        return new(structures) { Nugget = shape.Nugget * factor };
    }

    private void ExplainForm(Trial[] bestFirst, bool isWeak)
    {
        static string NameOf(Trial trial) => trial.Isotropic is { Form.HasSlope: true, Variogram.Structures: [var first, _] }
            ? $"{first.ModelName} with a slope"
            : string.Join(" plus ", trial.Isotropic.Variogram.Structures.Select(structure => structure.ModelName));

        if (bestFirst is [var best, var second, ..])
        {
            double chance = Probability(search.RankOf(best), search.RankOf(second));
            reasons.Add($"Of {bestFirst.Length} forms it is the most probable, with {Percent(chance)} against the next, {NameOf(second)}.");
        }

        if (bestFirst[0].Isotropic.Form is { Structures.Length: > 1, HasSlope: var hasSlope })
        {
            reasons.Add(hasSlope ? "The Gaussian structure stands for a slope across the whole layer." : "The values vary on two scales.");
        }

        if (isWeak)
        {
            reasons.Add("The points alone hardly show that near ones are more alike than far ones, so the fit leans on what is usual.");
        }
    }
}
