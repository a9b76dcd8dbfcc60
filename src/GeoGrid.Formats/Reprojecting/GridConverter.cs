namespace GeoGrid.Formats;

/// <summary>Crops, masks, resamples and reprojects a grid. What the options leave open stays as near to the grid's own cells as it can.</summary>
internal sealed class GridConverter(Grid grid, Work work)
{
    /// <summary>Places along each side, by which the grid's image in another CRS is judged.</summary>
    private const int Probes = 200;

    /// <summary>That of -TargetCrs, else that of -Like, else its own.</summary>
    public Crs? ChooseCrs(CrsTarget? target, GridFrame? like)
    {
        var asked = target?.For(() => Lattice(grid.Extent), Reprojection.RequireSource(grid.Crs, grid.Name), grid.Name, work);
        if (asked is not null && like?.Crs is { } other && !asked.IsSameAs(other))
        {
            throw Errors.CrsMismatch.Error($"-TargetCrs is {asked}, but -Like {like.Name} is in {other}. Give one of them.");
        }

        return asked ?? like?.Crs ?? grid.Crs;
    }

    /// <param name="options">With the extent in that CRS.</param>
    public GridLayout ChooseCells(Crs? crs, GridOptions options)
    {
        bool keepsCellSize = options is { Frame: null, Size: null, CellSize: null };
        if (!Reprojects(crs))
        {
            return keepsCellSize ? Cropped(options.Extent ?? grid.Extent) : LayoutRules.Choose(options, grid.Extent);
        }

        if (!keepsCellSize && (options.Extent is not null || options.Frame is not null))
        {
            return LayoutRules.Choose(options, default);
        }

        var (bounds, side) = ImageIn(crs!, warnsOfLoss: options.Extent is null);
        return LayoutRules.Choose(keepsCellSize ? options with { Extent = options.Extent ?? bounds, CellSize = (side, side) } : options, bounds);
    }

    /// <param name="options">With the mask in that CRS.</param>
    public Grid Convert(Crs? crs, GridLayout layout, GridOptions options, Resampling method)
    {
        work.Verbose(Invariant($"Resampling {grid} onto {layout.Columns} x {layout.Rows} cells of {layout.CellWidth:G6} x {layout.CellHeight:G6} over {layout.Extent}."));
        if (crs is { IsInDegrees: true } && options.CellSize is var (width, height) && Math.Max(width, height) > 180)
        {
            throw Errors.InvalidOption.Error(Invariant($"-CellSize {Math.Max(width, height)} is in degrees for {grid.Name}. For cells in metres, give a projected -TargetCrs."));
        }

        var toSource = Reprojects(crs) ? Reprojection.Prepare(crs!, grid.Crs!, Lattice(layout.Extent), Lattice(grid.Extent), $"the new cells of {grid.Name}", work) : null;
        byte[]? mask = options.Mask is null ? null : CellMask.Of(options.Mask, layout, wraps: crs is { IsInDegrees: true }, work);
        var converted = new Grid(options.Name ?? grid.Name, layout, new Resampler(grid, layout, method, toSource).Run(mask, work), crs) { Quantity = grid.Quantity };
        if (!converted.Cells.Any(double.IsFinite) && grid.Cells.Any(double.IsFinite))
        {
            work.Warn($"No cell over {layout.Extent} gets a value from {grid.Name}, which spans {grid.Extent}. Check that -Extent, -Like and -Mask are in the right CRS.");
        }

        return converted;
    }

    /// <summary>Row by row from the south-west, with the edges.</summary>
    private static (double[] X, double[] Y) Lattice(Extent area)
    {
        var places = Enumerable.Range(0, (Probes + 1) * (Probes + 1));
        return ([.. places.Select(i => area.XMin + area.Width * (i % (Probes + 1)) / Probes)], [.. places.Select(i => area.YMin + area.Height * (i / (Probes + 1)) / Probes)]);
    }

    private bool Reprojects(Crs? crs) => grid.Crs is not null && crs is not null && !grid.Crs.IsSameAs(crs);

    /// <summary>The grid's own cells, out to the next whole one, so that no value changes.</summary>
    private GridLayout Cropped(Extent area)
    {
        const double Rounding = 1e-7;
        double west = Math.Floor((area.XMin - grid.Extent.XMin) / grid.CellWidth + Rounding), east = Math.Ceiling((area.XMax - grid.Extent.XMin) / grid.CellWidth - Rounding);
        double north = Math.Floor((grid.Extent.YMax - area.YMax) / grid.CellHeight + Rounding), south = Math.Ceiling((grid.Extent.YMax - area.YMin) / grid.CellHeight - Rounding);
        return area == grid.Extent ? grid.Layout : GridLayout.FromCorner(
            grid.Extent.XMin + west * grid.CellWidth, grid.Extent.YMax - north * grid.CellHeight, grid.CellWidth, grid.CellHeight, Math.Max(east - west, 1), Math.Max(south - north, 1));
    }

    /// <summary>The bounds of the grid in another CRS, and the side of a square with the area that a typical cell has there.</summary>
    private (Extent Bounds, double Side) ImageIn(Crs crs, bool warnsOfLoss)
    {
        var (x, y) = Lattice(grid.Extent);
        Reprojection.Prepare(grid.Crs!, crs, (x, y), null, grid.Name, work.Quietly())(x, y);
        double AreaAt(int i) => Math.Abs((x[i + 1] - x[i]) * (y[i + Probes + 1] - y[i]) - (y[i + 1] - y[i]) * (x[i + Probes + 1] - x[i]));
        double[] areas = [.. Enumerable.Range(0, Probes * (Probes + 1)).Where(i => i % (Probes + 1) < Probes).Select(AreaAt).Where(area => area > 0).Order()];
        if (areas.Length == 0)
        {
            throw CrsTransform.Unreachable(grid.Extent.CenterX, grid.Extent.CenterY, grid.Crs!, crs, grid.Name);
        }

        double side = Math.Sqrt(areas[areas.Length / 2] * Probes * Probes / grid.Cells.Length);
        var reached = x.Zip(y).Where(place => !double.IsNaN(place.First)).Select(place => new Extent(place.First, place.Second, place.First, place.Second)).ToArray();
        if (reached.Length == x.Length && crs.IsInDegrees)
        {
            return (Outline.Of(grid.Extent, grid.Crs, grid.Name).BoundsIn(crs, work.Quietly()), side);
        }

        if (reached.Length < x.Length && warnsOfLoss)
        {
            work.Warn($"Part of {grid.Name} has no place in {crs}, and is left out. To choose the area, give -Extent.");
        }

        return (reached.Aggregate((all, one) => all.Union(one)), side);
    }
}
