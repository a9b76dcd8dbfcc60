namespace GeoGrid;

internal sealed record MetricMethod(Metric Metric) : Method
{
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

    public override Surface Prepare(PointLayer layer, Work work)
    {
        var search = SettledSearch;
        work.Verbose($"Taking the {Metric} of the points in each {(search.Window == SearchWindow.Cell ? "cell" : "window")}.");
        return new ReducedSurface(new(layer, search, work), () => MetricReducer.For(Metric, work), work);
    }
}
