namespace GeoGrid.Formats;

/// <summary>A grid over the same extent with half as many cells along each side. Each is the mean of the values under it, weighted by area.</summary>
internal static class Overview
{
    public static Grid Of(Grid grid, SampleEncoder encoder, Work work)
    {
        var layout = GridLayout.FromExtent(grid.Extent, (grid.Columns + 1) / 2, (grid.Rows + 1) / 2);
        double[] cells = layout.AllocateCells();
        work.For("Making overviews", layout.Rows, row => FillRow(grid, layout, row, cells.AsSpan(row * layout.Columns, layout.Columns), encoder));
        return new(grid.Name, layout, cells, grid.Crs);
    }

    [MethodImpl(Hot)]
    private static void FillRow(Grid grid, GridLayout layout, int row, Span<double> cells, SampleEncoder encoder)
    {
        double top = (double)row * grid.Rows / layout.Rows, bottom = (row + 1.0) * grid.Rows / layout.Rows;
        for (int column = 0; column < cells.Length; column++)
        {
            double left = (double)column * grid.Columns / layout.Columns, right = (column + 1.0) * grid.Columns / layout.Columns;
            double sum = 0, area = 0, any = double.NaN;
            for (int r = (int)top; r < bottom; r++)
            {
                for (int c = (int)left; c < right; c++)
                {
                    if (grid.Cells[r * grid.Columns + c] is var value && !double.IsNaN(value))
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
