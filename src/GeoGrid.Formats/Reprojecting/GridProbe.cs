namespace GeoGrid.Formats;

internal static class GridProbe
{
    /// <summary>The grid's value at each place, in their order. Places in another CRS are looked up where they lie, and keep their own coordinates.</summary>
    public static GridValue[] At(Grid grid, PointLayer places, Resampling method, Work work)
    {
        double[] x = [.. places.X], y = [.. places.Y];
        if (places.Crs is { } own && grid.Crs is { } crs && !own.IsSameAs(crs))
        {
            Reprojection.Prepare(own, crs, (x, y), ([grid.Extent.CenterX], [grid.Extent.CenterY]), places.Name, work)(x, y);
        }

        var sampler = new GridSampler(grid);
        GridValue[] values = [.. x.Select((_, i) => new GridValue(places.Labels?[i], places.X[i], places.Y[i], sampler.At(x[i], y[i], method), grid.Name))];
        if (Array.TrueForAll(values, found => double.IsNaN(found.Value)))
        {
            work.Warn($"{grid.Name} has no value at any place of {places.Name}. It spans {grid.Extent}, in {grid.Crs?.ToString() ?? "no stated CRS"}.");
        }

        return values;
    }
}
