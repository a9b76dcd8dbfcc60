namespace GeoGrid;

/// <summary>A survey and its variogram. With a search each place has a system of its own, and otherwise all points count.</summary>
internal sealed class KrigingSurface : Surface
{
    private readonly Survey survey;
    private readonly KrigingMethod method;
    private readonly Work work;
    private readonly Variogram variogram;
    private readonly RadialModel model;
    private readonly SearchScope scope;
    private readonly Sites points;

    /// <summary>Null with a search.</summary>
    private readonly RadialSolver? solver;

    public KrigingSurface(Survey survey, KrigingMethod method, Work work)
    {
        (this.survey, this.method, this.work) = (survey, method, work);
        variogram = method.Variogram is { } given ? Checked(given) : VariogramFit.Of(survey, new(), work);
        var embedding = survey.Embedding with { Frame = survey.Embedding.Frame with { Stretch = variogram.Stretch } };
        model = new(variogram.UnitRadial, embedding, variogram.UnitNoise, IsExact: true);
        bool takesEveryPoint = method.Search.TakesEveryPoint;
        var tree = takesEveryPoint ? RadialSolver.TreeOf(survey.Layer, work) : new(survey.Layer, work);
        scope = new(tree, method.Search);
        points = embedding.SitesOf(tree.X, tree.Y, tree.Values, tree.Count);
        Array.Fill(points.Noise, model.Nugget);
        solver = takesEveryPoint ? RadialSolver.For(model, tree, points, work) : null;
    }

    /// <summary>From variances in units of the sill.</summary>
    [MethodImpl(Hot)]
    public static void TurnToErrors(Estimates estimates, double sill)
    {
        double[] errors = estimates.Errors ?? [];
        for (int i = 0; i < errors.Length; i++)
        {
            errors[i] = double.IsNaN(estimates.Values[i]) ? double.NaN : Math.Sqrt(errors[i] * sill);
        }
    }

    /// <summary>Checks that a variogram was fitted to distances and values of the same kind.</summary>
    public static void CheckBasis(Variogram given, PointLayer layer, KrigingMethod method, Work work)
    {
        bool isInDegrees = method.Search.Distance != DistanceKind.GreatCircle && layer.Crs is { IsGeographic: true };
        if (given.Basis is { } basis && basis.IsInDegrees != isInDegrees && layer.Crs is not null)
        {
            throw Errors.ConflictingOptions.Error(
                $"-Variogram {given.Name} has its range in {(basis.IsInDegrees ? "degrees" : "metres or feet")}, and distances in {layer.Name} are not measured so. " +
                "Give Get-Variogram and this command the same -Distance, and layers in the same CRS.");
        }

        if (given.Basis is { IsLogarithmic: var isLogarithmic } && isLogarithmic != method.Logarithmic)
        {
            work.Warn($"-Variogram {given.Name} was fitted {(isLogarithmic ? "with" : "without")} -Logarithmic, so its sill does not suit these values. Give it to both or neither.");
        }
    }

    public override Estimates At(PlaceSet places)
    {
        var estimates = solver is null ? Searched(places, method.WithErrors) : Gated(solver.At(places, method.WithErrors), places);
        TurnToErrors(estimates, variogram.Sill);
        string cure = points.Terms.Length > 0
            ? "A trend or drift does that far from the points that fix it. Give -ClipToHull or more neighbours, or leave it out."
            : "A smooth variogram does that between close points that differ, and far from all points. Give -ClipToHull, or a -Variogram with a larger -Nugget.";
        Overshoot.Check(estimates.Values, survey.Layer, cure, work);
        return estimates;
    }

    public override double[] LeaveOneOut()
    {
        var places = new ScatteredPlaces(scope.Tree, leavesOneOut: true);
        return survey.LeaveOneOut((solver is null ? Searched(places, withVariances: false) : Gated(solver.LeaveOneOut(), places)).Values);
    }

    private Estimates Searched(PlaceSet places, bool withVariances)
    {
        scope.RequireEnoughFor(places);
        var estimates = Estimates.Empty(places, withVariances);
        WindowRun.Evaluate(scope, scope.Options, places, () => new KrigingReducer(model, points, estimates, work), work, estimates.Values);
        return estimates;
    }

    private Estimates Gated(Estimates estimates, PlaceSet places)
    {
        if (scope.Options.MinPoints > 0 || scope.Options.MinPointsPerSector > 0)
        {
            double[] gate = WindowRun.Evaluate(scope, scope.Options.JustEnough(), places, () => MetricReducer.For(Metric.Nearest, work), work);
            for (int i = 0; i < gate.Length; i++)
            {
                estimates.Values[i] = double.IsNaN(gate[i]) ? double.NaN : estimates.Values[i];
            }
        }

        return estimates;
    }

    private Variogram Checked(Variogram given)
    {
        string name = survey.Layer.Name;
        CheckBasis(given, survey.Layer, method, work);

        // So smooth a model leaves next to no freedom between close points. Where real points need more, the surface swings wildly.
        const double SmallNugget = 1e-6, WildMisfit = 100;
        if (given is { Model: VariogramModel.Gaussian } && given.UnitNoise < SmallNugget && new Likelihood(survey, work).NewMeasure()(given).Scale > WildMisfit * Math.Max(given.Sill, Span2))
        {
            throw GriddingErrors.UnstableVariogram.Error(
                $"The points of {name} are rougher than a Gaussian variogram with no nugget allows, and its estimates would be wild. " +
                Invariant($"Give New-Variogram a -Nugget, such as {given.Sill / 100:G2}, or leave -Variogram out to have one fitted."));
        }

        work.Verbose($"Kriging {name} with the variogram {given}.");
        return given;
    }

    /// <summary>About the variance of the values, for a sill that was given in other units.</summary>
    private double Span2 => Math.Pow((survey.Layer.Maximum - survey.Layer.Minimum) / 4, 2);
}
