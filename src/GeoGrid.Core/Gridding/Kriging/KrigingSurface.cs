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

    public KrigingSurface(Survey survey, Variogram variogram, KrigingMethod method, Work work)
    {
        (this.survey, this.variogram, this.method, this.work) = (survey, variogram, method, work);
        model = variogram.UnitModel(survey.Embedding);
        bool takesEveryPoint = method.Search.TakesEveryPoint;
        var tree = takesEveryPoint ? RadialSolver.TreeOf(survey.Layer, work) : new(survey.Layer, work);
        scope = new(tree, method.Search);
        points = model.Embedding.SitesOf(tree.X, tree.Y, tree.Values, tree.Count);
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

    public override Estimates At(PlaceSet places)
    {
        var estimates = solver is null ? Searched(places, method.WithErrors) : Gated(solver.At(places, method.WithErrors), places);
        TurnToErrors(estimates, variogram.Sill);
        return estimates;
    }

    public override Estimates LeaveOneOut()
    {
        var places = new ScatteredPlaces(scope.Tree, leavesOneOut: true);
        var ofPlaces = solver is null ? Searched(places, withVariances: true) : Gated(solver.LeaveOneOut(), places);
        TurnToErrors(ofPlaces, variogram.Sill);
        return survey.LeaveOneOut(ofPlaces, variogram.Nugget);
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
}
