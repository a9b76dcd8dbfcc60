namespace GeoGrid;

/// <summary>Turns a layer of points into a grid. Options that are left out take their defaults.</summary>
public static class Gridder
{
    /// <summary>Inverse distance weighting.</summary>
    public static Grid Idw(PointLayer layer, GridOptions? grid = null, SearchOptions? search = null, IdwOptions? idw = null, Work? work = null)
    {
        (search, idw, work) = (search ?? new(), idw ?? new(), work ?? Work.Default);
        idw.Validate(search);
        return Make(layer, grid, search, work, places => new IdwRun(new(layer, search, false, work), places, idw, work).Evaluate());
    }

    /// <summary>A statistic of the points in each cell's window.</summary>
    public static Grid Summarize(PointLayer layer, Metric metric, GridOptions? grid = null, SearchOptions? search = null, Work? work = null)
    {
        (search, work) = (SearchFor(metric, search ?? new()), work ?? Work.Default);
        work.Verbose($"Taking the {metric} of the points in each {(search.Window == SearchWindow.Cell ? "cell" : "window")}.");
        return Make(layer, grid, search, work,
            places => WindowRun.Evaluate(new(layer, search, false, work), search, places, () => MetricReducer.For(metric, work), work));
    }

    /// <summary>
    /// Planes over the Delaunay triangles. Outside the hull a cell takes the nearest point within <paramref name="fillRadius"/>, or is empty.
    /// </summary>
    public static Grid Linear(PointLayer layer, GridOptions? grid = null, double fillRadius = 0, Work? work = null)
    {
        work ??= Work.Default;
        ValidateFill(fillRadius, grid);
        return Make(layer, grid, null, work, places => new LinearRun(layer, work).Evaluate(places, fillRadius, work));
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

    private static Grid Make(PointLayer layer, GridOptions? options, SearchOptions? search, Work work, Func<CellPlaces, double[]> evaluate)
    {
        options ??= new();
        options.Validate();
        var layout = LayoutRules.Choose(options, layer.Extent);
        var crs = layer.Crs ?? options.Frame?.Crs;
        if (options.Frame is { Crs: { } other } frame && !other.IsSameAs(crs!))
        {
            throw Errors.CrsMismatch.Error($"{layer.Name} is in {crs}, but -Like {frame.Name} is in {other}. Import the points with -TargetCrs {other}.");
        }

        work.Verbose(Invariant(
            $"Gridding {layer} onto {layout.Columns} x {layout.Rows} cells of {layout.CellWidth:G6} x {layout.CellHeight:G6} over {layout.Extent}, in {crs?.ToString() ?? "no stated CRS"}."));
        return new(options.Name ?? layer.Name, layout, evaluate(new(layout, MaskOf(layer, options, search, layout, work))), crs);
    }

    private static byte[]? MaskOf(PointLayer layer, GridOptions options, SearchOptions? search, GridLayout layout, Work work)
    {
        byte[]? mask = options.Mask is null ? null : CellMask.Of(options.Mask, layout, work);
        if (mask is not null && !mask.Contains((byte)1))
        {
            work.Warn($"-Mask covers no cell of {layer.Name}, which spans {layout.Extent}, so the grid is empty. Check that the mask is in the same CRS.");
        }

        if (!options.ClipToHull)
        {
            return mask;
        }

        LinearRun.PlaceInside(layer);
        double center = layout.Extent.CenterX;
        double[] x = search?.Distance == DistanceKind.GreatCircle
            ? Array.ConvertAll(layer.X, longitude => longitude - 360 * Math.Round((longitude - center) / 360))
            : layer.X;
        byte[] hull = CellMask.Of(ConvexHull.Of(x, layer.Y, work), layout);
        for (int i = 0; mask is not null && i < hull.Length; i++)
        {
            hull[i] &= mask[i];
        }

        return hull;
    }
}
