namespace GeoGrid;

/// <summary>Inverse distance weighting at a set of places, by the method that suits the search.</summary>
internal sealed class IdwRun(SearchScope scope, PlaceSet places, IdwOptions options, Work work) : IWeighted<double[]>
{
    private const double SlowPairs = 1e10;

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

        if (!search.TakesEveryPoint || search.Barrier is not null)
        {
            work.Verbose($"Summing the points that the search finds, exactly, on {Lanes.Width}-bit vectors.");
            return WindowRun.Evaluate(scope, search, places, NewReducer, work);
        }

        // Minimum counts only empty places. A search for just that many points tells which, and leaves them NaN or a point's own value.
        int available = scope.Tree.Count - (places.LeavesOneOut ? 1 : 0);
        if (available == 0 || search.MinPoints > available)
        {
            return WindowRun.Evaluate(scope, search with { Radius = 1e-9, MinPoints = int.MaxValue }, places, NewReducer, work);
        }

        double[] values = scope.Globe is { } globe ? SumOnSphere<TLanes>(globe, NewReducer)
            : places is CellPlaces cells && PyramidPlan.For(options, scope.Tree.Layer, cells) is { } plan
            ? new PyramidSum<TLanes, TWeight>(scope.Tree, cells, plan, weight, options, work).Evaluate()
            : new TreeSum<TLanes, TWeight>(scope, places, weight, options, work).Evaluate();
        if (search.MinPointsPerSector > 0)
        {
            double[] gate = WindowRun.Evaluate(scope, (search with { MinPoints = null }).JustEnough(), places, NewReducer, work);
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = double.IsNaN(gate[i]) ? double.NaN : values[i];
            }
        }

        return values;
    }

    private double[] SumOnSphere<TLanes>(Globe globe, Func<Reducer> newReducer)
        where TLanes : struct, ILanes<TLanes>
    {
        work.Verbose($"Taking the direct sum over great circles, on {Lanes.Width}-bit vectors.");
        var tree = scope.Tree;
        double[] results = places.AllocateResults();
        var shares = places.Share();
        work.For("Summing", shares.Count, () => (new PlaceBatch(), AllPoints(), newReducer()), Sum);
        return results;

        Neighbors AllPoints() => new(new SphereSpace(globe)) { Distances2 = Lanes.Allocate(tree.Count), Values = [.. tree.Values], AreEnough = true };

        [MethodImpl(Hot)]
        void Sum(int share, (PlaceBatch, Neighbors, Reducer) tools)
        {
            var (batch, all, reducer) = tools;
            places.Fill(shares[share], batch);
            for (int i = 0; i < batch.Count; i++)
            {
                work.ThrowIfCancelled();
                int leftOut = (int)batch.LeftOut[i];
                all.Space.MoveTo(batch.X[i], batch.Y[i]);
                ((SphereSpace)all.Space).MeasureAll<TLanes>(all.Distances2);
                (all.Place, all.Count) = ((batch.X[i], batch.Y[i], leftOut), leftOut < 0 ? tree.Count : tree.Count - 1);

                // The last point stands in for the one left out.
                int slot = Math.Max(leftOut, 0), standIn = leftOut < 0 ? 0 : all.Count;
                (all.Distances2[slot], all.Values[slot]) = (all.Distances2[standIn], tree.Values[standIn]);
                results[batch.Slots[i]] = scope.Exists(batch.Y[i]) ? reducer.Reduce(all) : double.NaN;
                all.Values[slot] = tree.Values[slot];
            }
        }
    }
}
