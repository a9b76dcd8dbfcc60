namespace GeoGrid;

/// <summary>Turns the grid options and a layer's bounds into cells.</summary>
internal static class LayoutRules
{
    private const int DefaultCells = 512;

    public static GridLayout Choose(GridOptions options, Extent bounds)
    {
        bool isHeld = !options.IsTiled;
        var layout = options switch
        {
            { Frame: { } frame } => frame.Layout,
            { Size: var (columns, rows) } => GridLayout.FromExtent(options.Extent ?? WithArea(bounds, columns, rows), columns, rows, isHeld),
            { CellSize: var (width, height) } => Cover(options.Extent ?? OnMultiples(bounds, width, height, isHeld), width, height, isHeld),
            _ => InSquares(options.Extent ?? WithArea(bounds, DefaultCells, DefaultCells, thin: true)),
        };

        GridLayout.RequireFit(layout.Columns, layout.Rows, isHeld);
        if (Math.Min(layout.CellWidth, layout.CellHeight) < 4 * Rounding(layout.Extent.Magnitude))
        {
            throw Errors.InvalidOption.Error(Invariant(
                $"Cells of {layout.CellWidth:G3} x {layout.CellHeight:G3} are too small to tell apart at coordinates near {layout.Extent.Magnitude:G3}. Give a larger -CellSize or -Extent."));
        }

        return layout;
    }

    private static double Rounding(double magnitude) => magnitude * 5e-16;

    private static GridLayout InSquares(Extent extent) => Cover(extent, extent.Size / DefaultCells, extent.Size / DefaultCells);

    /// <summary>Keeps the north-west corner and grows to whole cells. An excess that is only rounding adds no cell.</summary>
    private static GridLayout Cover(Extent extent, double width, double height, bool isHeld = true)
    {
        double rounding = Rounding(extent.Magnitude);
        double columns = Math.Max(1, Math.Ceiling((extent.Width - rounding) / width - 1e-9)),
            rows = Math.Max(1, Math.Ceiling((extent.Height - rounding) / height - 1e-9));
        var layout = GridLayout.FromCorner(extent.XMin, extent.YMax, width, height, columns, rows, isHeld);
        return layout with
        {
            Extent = extent with
            {
                XMax = layout.Extent.XMax - extent.XMax > rounding ? layout.Extent.XMax : extent.XMax,
                YMin = extent.YMin - layout.Extent.YMin > rounding ? layout.Extent.YMin : extent.YMin,
            },
        };
    }

    private static Extent OnMultiples(Extent bounds, double width, double height, bool isHeld)
    {
        GridLayout.RequireFit(bounds.Width / width, bounds.Height / height, isHeld);
        return new(MultipleBelow(bounds.XMin, width), MultipleBelow(bounds.YMin, height), 0 - MultipleBelow(-bounds.XMax, width),
            0 - MultipleBelow(-bounds.YMax, height));
    }

    private static double MultipleBelow(double value, double step)
    {
        double nearest = Math.Round(value / step), multiple = DecimalSteps.At(0, step, nearest);
        return multiple <= value ? multiple : multiple - value <= Rounding(Math.Abs(value)) ? value : DecimalSteps.At(0, step, nearest - 1);
    }

    /// <summary>Gives one point a unit square, and points on a level or upright line square cells that are centred on it.</summary>
    private static Extent WithArea(Extent bounds, int columns, int rows, bool thin = false)
    {
        double noise = 8 * Math.Max(columns, rows) * Rounding(bounds.Magnitude);
        var (padX, padY) = (bounds.Width > noise, bounds.Height > noise) switch
        {
            (true, true) => (0, 0),
            (true, false) => (0, bounds.Width / columns * (thin ? 1 : rows)),
            (false, true) => (bounds.Height / rows * (thin ? 1 : columns), 0),
            _ => (1.0, 1.0),
        };
        return new(bounds.XMin - padX / 2, bounds.YMin - padY / 2, bounds.XMax + padX / 2, bounds.YMax + padY / 2);
    }
}
