namespace GeoGrid;

/// <summary>Inverse distance weighting at a set of places, by the method that suits the search.</summary>
internal sealed class IdwRun(SearchScope scope, PlaceSet places, IdwOptions options, Work work) : IWeighted<double[]>
{
    private const double SlowPairs = 1e10;

    /// <summary>The points in a window from which on fast summation is faster than the search.</summary>
    private const int WideWindow = 400;

    public double[] Evaluate() => Weights.Run(options.Power, this);

    public double[] With<TLanes, TWeight>(TWeight weight)
        where TLanes : struct, ILanes<TLanes>
        where TWeight : struct, IWeight<TLanes>
    {
        Reducer NewReducer() => new IdwReducer<TLanes, TWeight>(weight, options, scope.NewSpace());
        var search = scope.Options;
        if (search is { TakesEveryPoint: true, Barrier: not null } && (double)scope.Tree.Count * places.Root.Count > SlowPairs)
        {
            work.Warn("With -Barrier and no limit, every point is tested against every place, which takes minutes or more here. Add -MaxPoints or -Radius.");
        }

        if (search.Barrier is not null || !(search.TakesEveryPoint || IsWideWindow()))
        {
            work.Verbose($"Summing the points that the search finds, exactly, on {Lanes.Width}-bit vectors.");
            return WindowRun.Evaluate(scope, search, places, NewReducer, work);
        }

        // Minimum counts only empty places. A search for just that many points tells which, and leaves them NaN or a point's own value.
        int available = scope.Tree.Count - (places.LeavesOneOut ? 1 : 0);
        if (available == 0 || search.MinPoints > available)
        {
            return WindowRun.Evaluate(scope, search with { Radius = 1e-9, Radius2 = null, MinPoints = int.MaxValue }, places, NewReducer, work);
        }

        double[] values = search.TakesEveryPoint && !scope.IsOnGlobe && places is CellPlaces cells && PyramidPlan.For(options, scope.Tree.Layer, cells) is { } plan
            ? new PyramidSum<TLanes, TWeight>(scope, cells, plan, weight, options, work).Evaluate()
            : new TreeSum<TLanes, TWeight>(scope, places, weight, options, work).Evaluate();
        var minimums = search.TakesEveryPoint ? search with { MinPoints = null } : search;
        if (minimums.MinPointsPerSector > 0 || minimums.MinPoints > 1)
        {
            double[] gate = WindowRun.Evaluate(scope, minimums.JustEnough(), places, NewReducer, work);
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = double.IsNaN(gate[i]) ? double.NaN : values[i];
            }
        }

        return values;
    }

    private bool IsWideWindow() => SummationPlan.For(options, scope.Tree.Count, places.Root.Count) is { Ladder.Length: > 0, IsSteep: false }
        && options.Power <= 16 && scope.IsWiderThan(WideWindow);
}
