namespace GeoGrid;

/// <summary>Turns a layer of points into a grid. Options that are left out take their defaults.</summary>
public static class Gridder
{
    /// <summary>Inverse distance weighting.</summary>
    public static Grid Idw(PointLayer layer, GridOptions? grid = null, SearchOptions? search = null, IdwOptions? idw = null, Work? work = null)
    {
        (search, idw, work) = (search ?? new(), idw ?? new(), work ?? Work.Default);
        idw.Validate(search);
        return Make(layer, grid, search, work, (points, places) => new IdwRun(new(points, search, false, work), places, idw, work).Evaluate());
    }

    /// <summary>A statistic of the points in each cell's window.</summary>
    public static Grid Summarize(PointLayer layer, Metric metric, GridOptions? grid = null, SearchOptions? search = null, Work? work = null)
    {
        (search, work) = (SearchFor(metric, search ?? new()), work ?? Work.Default);
        work.Verbose($"Taking the {metric} of the points in each {(search.Window == SearchWindow.Cell ? "cell" : "window")}.");
        return Make(layer, grid, search, work,
            (points, places) => WindowRun.Evaluate(new(points, search, false, work), search, places, () => MetricReducer.For(metric, work), work));
    }

    /// <summary>
    /// Planes over the Delaunay triangles. Outside the hull a cell takes the nearest point within <paramref name="fillRadius"/>, or is empty.
    /// </summary>
    public static Grid Linear(PointLayer layer, GridOptions? grid = null, double fillRadius = 0, Work? work = null)
    {
        work ??= Work.Default;
        ValidateFill(fillRadius, grid);
        return Make(layer, grid, null, work, (points, places) => new LinearRun(points, work).Evaluate(places, fillRadius, work));
    }

    internal static void ValidateFill(double fillRadius, GridOptions? grid)
    {
        Require.Within(fillRadius, 0, double.PositiveInfinity, "FillRadius");
        Require.NoConflict(
            fillRadius > 0 && grid is { ClipToHull: true }, "-FillRadius fills cells outside the hull, and -ClipToHull empties them. Give one of them.");
    }

    /// <summary>Checks the options, and settles what a search with no window means for the metric.</summary>
    internal static SearchOptions SearchFor(Metric metric, SearchOptions search)
    {
        Require.Defined<Metric>(metric, nameof(Metric));
        search.Validate();
        return metric is Metric.Nearest or Metric.NearestDistance ? search.JustEnough()
            : search.TakesEveryPoint ? search with { Window = SearchWindow.Cell }
            : search;
    }

    private static Grid Make(PointLayer layer, GridOptions? options, SearchOptions? search, Work work, Func<PointLayer, CellPlaces, double[]> evaluate)
    {
        var site = new GridSite(layer, options ?? new(), search?.Distance, work);
        return new(options?.Name ?? layer.Name, site.Layout, evaluate(site.Layer, site.Places()), site.Crs);
    }
}
