namespace GeoGrid;

public enum Resampling
{
    Nearest,
    Bilinear,
    Cubic,
    Average,
}

/// <summary>
/// Reads a grid between its cell centres. A place outside the grid or in an empty cell has no value, and empty cells beside it
/// are left out. A grid that goes all round the globe has no edge in the east or west.
/// </summary>
internal sealed class GridSampler(Grid grid)
{
    /// <summary>In cells. A place this near a centre or an edge is on it, so that a grid on the same cells gets the same numbers.</summary>
    private const double Rounding = 1e-7;

    private readonly double[] cells = grid.Cells;
    private readonly int columns = grid.Columns, rows = grid.Rows;
    private readonly Extent extent = grid.Extent;
    private readonly double cellWidth = grid.CellWidth, cellHeight = grid.CellHeight;
    private readonly bool isInDegrees = grid.Crs is { IsInDegrees: true };
    private readonly bool isAllRound = grid.Crs is { IsInDegrees: true } && Math.Abs(grid.Extent.Width - 360) < 1e-3 * grid.CellWidth;

    /// <summary>For any method but <see cref="Resampling.Average"/>, which needs an area.</summary>
    [MethodImpl(Hot)]
    public double At(double x, double y, Resampling method)
    {
        double across = Across(x), down = Down(y);
        if (!(across >= 0 && across <= columns && down >= 0 && down <= rows))
        {
            return double.NaN;
        }

        double own = cells[Math.Min((int)down, rows - 1) * columns + Math.Min((int)across, columns - 1)];
        if (method == Resampling.Nearest || double.IsNaN(own))
        {
            return own;
        }

        int column = (int)(across + 0.5) - 1, row = (int)(down + 0.5) - 1;
        double east = across - 0.5 - column, south = down - 0.5 - row;
        return method == Resampling.Cubic && Cubic(column, row, east, south) is var smooth && double.IsFinite(smooth) ? smooth : Bilinear(column, row, east, south);
    }

    /// <summary>The mean over a rectangle, with each cell weighted by its share in it.</summary>
    [MethodImpl(Hot)]
    public double Over(double x, double y, double width, double height)
    {
        double center = Across(x), reach = width / cellWidth / 2, left = Snapped(center - reach), right = Snapped(center + reach);
        double top = Math.Max(Down(y + height / 2), 0), bottom = Math.Min(Down(y - height / 2), rows), sum = 0, area = 0;
        (left, right) = isAllRound ? (Math.Max(left, -columns), Math.Min(right, 2.0 * columns)) : (Math.Max(left, 0), Math.Min(right, columns));
        for (int row = (int)Math.Min(top, rows); row < bottom; row++)
        {
            for (int column = (int)Math.Min(Math.Floor(left), columns); column < right; column++)
            {
                if (Cell(column, row) is var value && !double.IsNaN(value))
                {
                    double share = (Math.Min(row + 1, bottom) - Math.Max(row, top)) * (Math.Min(column + 1, right) - Math.Max(column, left));
                    (sum, area) = (sum + share * value, area + share);
                }
            }
        }

        return double.IsFinite(sum) ? sum / area : double.NaN;
    }

    [MethodImpl(Inline)]
    private static double Snapped(double position) => Math.Round(2 * position) / 2 is var near && Math.Abs(position - near) < Rounding ? near : position;

    /// <summary>Catmull and Rom's curve through four values, at a share of the way from the second to the third.</summary>
    [MethodImpl(Inline)]
    private static double Curve(double a, double b, double c, double d, double t) =>
        b + t / 2 * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));

    /// <summary>In cells from the west edge.</summary>
    [MethodImpl(Inline)]
    private double Across(double x) =>
        Snapped(((isInDegrees && (x < extent.XMin || x > extent.XMax) ? Longitudes.Near(x, extent.CenterX) : x) - extent.XMin) / cellWidth);

    [MethodImpl(Inline)]
    private double Down(double y) => Snapped((extent.YMax - y) / cellHeight);

    [MethodImpl(Inline)]
    private double Cell(int column, int row)
    {
        if ((uint)column >= (uint)columns && isAllRound)
        {
            column = (column + columns) % columns;
        }

        return (uint)column < (uint)columns && (uint)row < (uint)rows ? cells[row * columns + column] : double.NaN;
    }

    [MethodImpl(Inline)]
    private double Bilinear(int column, int row, double east, double south)
    {
        double sum = 0, weight = 0;
        for (int corner = 0; corner < 4; corner++)
        {
            double value = Cell(column + (corner & 1), row + (corner >> 1)), share = ((corner & 1) == 0 ? 1 - east : east) * (corner < 2 ? 1 - south : south);
            if (!double.IsNaN(value))
            {
                (sum, weight) = (sum + share * value, weight + share);
            }
        }

        return sum / weight;
    }

    /// <summary>NaN if one of the 16 cells is empty.</summary>
    [MethodImpl(Hot)]
    private double Cubic(int column, int row, double east, double south) =>
        Curve(Along(column, row - 1, east), Along(column, row, east), Along(column, row + 1, east), Along(column, row + 2, east), south);

    [MethodImpl(Inline)]
    private double Along(int column, int row, double east) => Curve(Cell(column - 1, row), Cell(column, row), Cell(column + 1, row), Cell(column + 2, row), east);
}
