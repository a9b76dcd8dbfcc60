namespace GeoGrid;

internal sealed record MetricMethod(Metric Metric) : Method
{
    /// <summary>The points in a window from which on it is faster to visit only its rim.</summary>
    private const int WideWindow = 150;

    /// <summary>Settles what a search with no window means for the metric.</summary>
    public SearchOptions SettledSearch
    {
        get
        {
            if (Metric is Metric.Nearest or Metric.NearestDistance)
            {
                return Search.JustEnough();
            }

            return Search.TakesEveryPoint ? Search with { Window = SearchWindow.Cell } : Search;
        }
    }

    public override void Validate()
    {
        Require.Defined<Metric>(Metric, nameof(Metric));
        Search.Validate();
    }

    public override string QuantityOf(PointLayer layer) => Metric switch
    {
        Metric.Average or Metric.Nearest => layer.ValueField,
        Metric.Count => "Points",
        Metric.NearestDistance or Metric.AverageDistance or Metric.AveragePointDistance => "Distance",
        Metric.StandardDeviation => $"Standard deviation of {layer.ValueField}",
        _ => $"{Metric} of {layer.ValueField}",
    };

    public override Surface Prepare(PointLayer layer, Work work)
    {
        var search = SettledSearch;
        work.Verbose($"Taking the {Metric} of the points in each {(search.Window == SearchWindow.Cell ? "cell" : "window")}.");
        var scope = new SearchScope(layer, search, work);
        return new MetricSurface(scope, Metric, Tally.Gives(Metric) && scope.IsWiderThan(WideWindow) ? Tally.OfNodes(scope.Tree) : null, work);
    }

    public override Surface? PrepareOnStore(PointLayer layer, Work work) => SearchedStore.For(layer, this, SettledSearch, work);

    private sealed class MetricSurface(SearchScope scope, Metric metric, Tally[]? nodeTallies, Work work) : SearchSurface(scope)
    {
        protected override double[] Evaluate(PlaceSet places)
        {
            if (nodeTallies is null || places.LeavesOneOut)
            {
                return WindowRun.Evaluate(Scope, Scope.Options, places, () => MetricReducer.For(metric, work), work);
            }

            work.Verbose("The windows are wide, so only the points near their rims are visited.");
            var (results, shares) = (places.AllocateResults(), places.Share(256));
            work.For<Action<Patch>>("Searching", shares.Count, () => Lanes.Use512
                ? new RimRun<Lanes512>(Scope, metric, nodeTallies, places, results, work).RunShare
                : new RimRun<NativeLanes>(Scope, metric, nodeTallies, places, results, work).RunShare, (i, run) => run(shares[i]));
            return results;
        }
    }
}
