namespace GeoGrid;

/// <summary>Turns a layer of points into a grid. Options that are left out take their defaults.</summary>
public static class Gridder
{
    /// <summary>Inverse distance weighting.</summary>
    public static Grid Idw(PointLayer layer, GridOptions? grid = null, SearchOptions? search = null, IdwOptions? idw = null, Work? work = null) =>
        Make(layer, new IdwMethod(idw ?? new()) { Search = search ?? new() }, grid, work);

    /// <summary>A statistic of the points in each cell's window.</summary>
    public static Grid Summarize(PointLayer layer, Metric metric, GridOptions? grid = null, SearchOptions? search = null, Work? work = null) =>
        Make(layer, new MetricMethod(metric) { Search = search ?? new() }, grid, work);

    /// <summary>
    /// Planes over the Delaunay triangles. Outside the hull a cell takes the nearest point within <paramref name="fillRadius"/>, or is empty.
    /// </summary>
    public static Grid Linear(PointLayer layer, GridOptions? grid = null, double fillRadius = 0, Work? work = null) =>
        Make(layer, new MeshMethod(MeshWeights.Linear, fillRadius), grid, work);

    private static Grid Make(PointLayer layer, Method method, GridOptions? grid, Work? work) =>
        Interpolation.Grids(layer, method, grid ?? new(), work ?? Work.Default)[0];
}
