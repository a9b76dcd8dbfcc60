namespace GeoGrid;

/// <summary>Values at the centres of regular cells. Row 0 is north, and an empty cell is NaN.</summary>
public sealed partial class Grid
{
    private readonly Lazy<Summary> summary;

    /// <summary>Copies <paramref name="values"/>, indexed [row, column], onto the outer edge <paramref name="extent"/>.</summary>
    public Grid(string name, double[,] values, Extent extent, Crs? crs = null)
        : this(name, CheckedLayout(values, extent), new double[values.Length], crs)
    {
        int index = 0;
        foreach (double value in values)
        {
            Cells[index++] = double.IsFinite(value) ? value : double.NaN;
        }
    }

    /// <summary>Takes <paramref name="cells"/> over. Each is finite or NaN.</summary>
    internal Grid(string name, GridLayout layout, double[] cells, Crs? crs)
    {
        (Name, Layout, Cells, Crs) = (name, layout, cells, crs);
        summary = new(() => Summarize(cells));
    }

    public string Name { get; }

    public int Columns => Layout.Columns;

    public int Rows => Layout.Rows;

    public double CellWidth => Layout.CellWidth;

    public double CellHeight => Layout.CellHeight;

    /// <summary>The outer edge of the cells.</summary>
    public Extent Extent => Layout.Extent;

    public Crs? Crs { get; }

    /// <summary>NaN when every cell is empty, as are <see cref="Maximum"/> and <see cref="Mean"/>.</summary>
    public double Minimum => summary.Value.Minimum;

    public double Maximum => summary.Value.Maximum;

    public double Mean => summary.Value.Mean;

    public long EmptyCells => summary.Value.EmptyCells;

    internal GridLayout Layout { get; }

    /// <summary>Tells what came from this grid, without keeping its cells alive. It is a boxed Guid, so that it can travel with a copy.</summary>
    internal object Identity { get; init; } = Guid.NewGuid();

    /// <summary>What the values are, for a legend, where that is known.</summary>
    internal string? Quantity { get; init; }

    /// <summary>Row by row from the north-west corner. Never written after construction.</summary>
    internal double[] Cells { get; }

    public double this[int row, int column] => (uint)row < (uint)Rows && (uint)column < (uint)Columns
        ? Cells[row * Columns + column]
        : throw Errors.InvalidOption.Error($"[{row}, {column}] is outside {Name}, which has rows 0 to {Rows - 1} and columns 0 to {Columns - 1}.");

    /// <summary>A copy of the cells, indexed [row, column].</summary>
    public unsafe double[,] ToArray()
    {
        var copy = new double[Rows, Columns];
        fixed (double* first = copy)
        {
            Cells.CopyTo(new Span<double>(first, Cells.Length));
        }

        return copy;
    }

    /// <summary>The value of the cell that holds the place, or NaN outside the grid. A longitude may count from 0 or from -180.</summary>
    public double Sample(double x, double y)
    {
        int cell = Layout.CellAt(x, y);
        if (cell < 0 && Math.Abs(x) <= 360 && Crs is { IsInDegrees: true })
        {
            cell = Layout.CellAt(Longitudes.Near(x, Extent.CenterX), y);
        }

        return cell >= 0 ? Cells[cell] : double.NaN;
    }

    public override string ToString() => $"{Name} ({Columns} x {Rows})";

    private static GridLayout CheckedLayout(double[,] values, Extent extent) =>
        values.Length > 0 && extent.Width is > 0 and < double.PositiveInfinity && extent.Height is > 0 and < double.PositiveInfinity
            ? GridLayout.FromExtent(extent, values.GetLength(1), values.GetLength(0))
            : throw Errors.InvalidOption.Error(
                $"A grid needs at least one cell and an extent with area, but has {values.Length} cells and the extent {extent}.");

    [MethodImpl(Hot)]
    private static Summary Summarize(double[] cells)
    {
        // Each value is scaled down by a power of two, which is exact, so that the sum of huge values cannot overflow.
        const double Scale = 1.0 / (1L << 32);
        double minimum = double.PositiveInfinity, maximum = double.NegativeInfinity, sum = 0;
        long filled = 0;
        foreach (double value in cells)
        {
            if (!double.IsNaN(value))
            {
                minimum = double.MinNative(minimum, value);
                maximum = double.MaxNative(maximum, value);
                sum += value * Scale;
                filled++;
            }
        }

        return filled == 0
            ? new(double.NaN, double.NaN, double.NaN, cells.Length)
            : new(minimum, maximum, Math.Clamp(sum / filled / Scale, minimum, maximum), cells.Length - filled);
    }

    private sealed record Summary(double Minimum, double Maximum, double Mean, long EmptyCells);
}
