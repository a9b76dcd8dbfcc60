namespace GeoGrid.Formats;

/// <summary>A grid over the same extent with half as many cells along each side. Each is the mean of the values under it, weighted by area.</summary>
internal static class Overview
{
    public static GridLayout LayoutOf(GridLayout finer) => GridLayout.FromExtent(finer.Extent, (finer.Columns + 1) / 2, (finer.Rows + 1) / 2, isHeld: false);

    /// <param name="layout">The overview's, or a window of it. The grid is then a window that holds all that is under it.</param>
    public static Grid Of(Grid grid, GridLayout layout, SampleEncoder encoder, Work work)
    {
        double[] cells = layout.AllocateCells();
        work.For("Making overviews", layout.Rows, row => FillRow(grid, layout, row, cells.AsSpan(row * layout.Columns, layout.Columns), encoder));
        return new(grid.Name, layout, cells, grid.Crs);
    }

    [MethodImpl(Hot)]
    private static void FillRow(Grid grid, GridLayout layout, int row, Span<double> cells, SampleEncoder encoder)
    {
        var (from, to) = (grid.Layout.Whole ?? grid.Layout, layout.Whole ?? layout);
        double top = ((double)row + layout.FirstRow) * from.Rows / to.Rows, bottom = (row + layout.FirstRow + 1.0) * from.Rows / to.Rows;
        for (int column = 0; column < cells.Length; column++)
        {
            double left = ((double)column + layout.FirstColumn) * from.Columns / to.Columns, right = (column + layout.FirstColumn + 1.0) * from.Columns / to.Columns;
            double sum = 0, area = 0, any = double.NaN;
            for (int r = (int)top; r < bottom; r++)
            {
                for (int c = (int)left; c < right; c++)
                {
                    if (grid.Cells[(r - grid.Layout.FirstRow) * grid.Columns + c - grid.Layout.FirstColumn] is var value && !double.IsNaN(value))
                    {
                        // Shares of at most a quarter keep the sum of huge values finite.
                        double share = (Math.Min(r + 1, bottom) - Math.Max(r, top)) * (Math.Min(c + 1, right) - Math.Max(c, left)) / 4;
                        (sum, area, any) = (sum + share * value, area + share, value);
                    }
                }
            }

            // A mean may hit the no-data value, which none of its parts does.
            double mean = encoder.Stored(sum / area);
            cells[column] = encoder.CanHold(mean) ? mean : any;
        }
    }
}
