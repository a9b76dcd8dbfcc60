namespace GeoGrid;

/// <summary>
/// A finer grid on a smooth surface through the cell centres: monotone cubics along the rows, and then along the columns.
/// Between four centres it stays within their values. The old centres are among the new ones, and the same ground is covered.
/// </summary>
internal sealed class SmoothGrid
{
    private readonly Grid grid;
    private readonly int times;
    private readonly bool reachesEdge;

    /// <summary>The new centres before the first old one.</summary>
    private readonly int lead;

    private SmoothGrid(Grid grid, int times, ContourBoundary boundary) =>
        (this.grid, this.times, reachesEdge, lead) = (grid, times, boundary == ContourBoundary.Edge, boundary == ContourBoundary.Edge ? times / 2 : 0);

    /// <summary>With an even factor, new centres lie on the old cells' borders, and the squares between them cover the old cells.</summary>
    public static (Grid Grid, ContourBoundary Boundary) Of(Grid grid, int times, ContourBoundary boundary, Work work) =>
        (new SmoothGrid(grid, times, boundary).Make(work), times % 2 == 1 ? boundary : ContourBoundary.Center);

    /// <summary>The harmonic mean of two steps, which never lets a cubic overshoot, and is 0 at a peak.</summary>
    [MethodImpl(Inline)]
    private static double Slope(double before, double after) =>
        double.IsNaN(before) ? after : double.IsNaN(after) ? before : before * after > 0 ? 2 / (1 / before + 1 / after) : 0;

    /// <summary>At a share of the way from b to c. Their neighbours a and d may be NaN.</summary>
    [MethodImpl(Inline)]
    private static double Between(double a, double b, double c, double d, double share)
    {
        if (share == 0 || b == c)
        {
            return b;
        }

        double step = c - b, start = Slope(b - a, step), end = Slope(step, d - c);
        double value = b + share * (start + share * (3 * step - 2 * start - end + share * (start + end - 2 * step)));
        return double.MinNative(double.MaxNative(double.IsFinite(value) ? value : b * (1 - share) + c * share, double.MinNative(b, c)), double.MaxNative(b, c));
    }

    private Grid Make(Work work)
    {
        double columns = (grid.Columns - 1.0) * times + 1 + 2 * lead, rows = (grid.Rows - 1.0) * times + 1 + 2 * lead;
        if (columns * rows > 1e9)
        {
            throw Errors.LimitExceeded.Error($"-Smooth {times} would make {grid} too many cells to trace. Lower -Smooth, or use larger cells.");
        }

        double width = grid.CellWidth / times, height = grid.CellHeight / times, inset = times / 2.0 - lead - 0.5;
        var (west, south, east, north) = grid.Extent;
        var layout = new GridLayout(new(west + inset * width, south + inset * height, east - inset * width, north - inset * height), (int)columns, (int)rows, width, height);
        double[] coarse = (double[])grid.Cells.Clone(), wide = LargeArray.Of<double>(grid.Rows * layout.Columns), cells = layout.AllocateCells();
        CellFill.Spread(coarse, grid.Layout, (_, ring) => ring <= 2, (grid.Minimum, grid.Maximum), work);
        work.For("Smoothing", grid.Rows, row => FillRow(coarse.AsSpan(row * grid.Columns, grid.Columns), wide.AsSpan(row * layout.Columns, layout.Columns)));
        work.For("Smoothing", layout.Rows, row => FillAcross(wide, row, cells.AsSpan(row * layout.Columns, layout.Columns)));
        return new(grid.Name, layout, cells, grid.Crs);
    }

    /// <summary>The old centre at or before a new one, and the share of the way to the next.</summary>
    [MethodImpl(Inline)]
    private (int Index, double Share) Locate(int fine, int count)
    {
        var (index, steps) = Math.DivRem(Math.Clamp(fine - lead, 0, (count - 1) * times), times);
        return (index, (double)steps / times);
    }

    [MethodImpl(Hot)]
    private void FillRow(ReadOnlySpan<double> coarse, Span<double> fine)
    {
        static double At(ReadOnlySpan<double> row, int column) => (uint)column < (uint)row.Length ? row[column] : double.NaN;
        for (int i = 0; i < fine.Length; i++)
        {
            var (column, share) = Locate(i, coarse.Length);
            fine[i] = Between(At(coarse, column - 1), coarse[column], At(coarse, column + 1), At(coarse, column + 2), share);
        }
    }

    [MethodImpl(Hot)]
    private void FillAcross(double[] wide, int fineRow, Span<double> fine)
    {
        var ((row, share), stride, hasGaps) = (Locate(fineRow, grid.Rows), fine.Length, grid.EmptyCells > 0);
        double At(int coarseRow, int i) => (uint)coarseRow < (uint)grid.Rows ? wide[coarseRow * stride + i] : double.NaN;
        for (int i = 0; i < fine.Length; i++)
        {
            fine[i] = hasGaps && !IsCovered(i, fineRow) ? double.NaN : Between(At(row - 1, i), At(row, i), At(row + 1, i), At(row + 2, i), share);
        }
    }

    /// <summary>Whether a new centre touches an old cell with a value, or without the edge an old square with four.</summary>
    [MethodImpl(Hot)]
    private bool IsCovered(int fineColumn, int fineRow)
    {
        int Before(int fine) => reachesEdge && times % 2 == 1 ? fine / times : (fine + times - 1) / times - 1;
        bool Has(int column, int row) => (uint)column < (uint)grid.Columns && (uint)row < (uint)grid.Rows && !double.IsNaN(grid.Cells[row * grid.Columns + column]);
        for (int row = Before(fineRow); row <= fineRow / times; row++)
        {
            for (int column = Before(fineColumn); column <= fineColumn / times; column++)
            {
                if (Has(column, row) && (reachesEdge || (Has(column + 1, row) && Has(column, row + 1) && Has(column + 1, row + 1))))
                {
                    return true;
                }
            }
        }

        return false;
    }
}
