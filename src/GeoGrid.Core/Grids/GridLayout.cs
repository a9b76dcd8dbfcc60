namespace GeoGrid;

/// <summary>Where the cells of a north-up grid lie. Cells are stored row by row, from the north-west corner.</summary>
internal sealed record GridLayout(Extent Extent, int Columns, int Rows, double CellWidth, double CellHeight)
{
    /// <summary>Of a grid that goes to a file. Its tiles of 256 × 256 can still be counted and listed.</summary>
    private const double MostCellsInFile = 1e12, LongestSideInFile = 1 << 30;

    public int CellCount => Columns * Rows;

    /// <summary>For a window, the layout that it is a part of. Its cells are then exactly that one's, to the last bit.</summary>
    public GridLayout? Whole { get; private init; }

    public int FirstColumn { get; private init; }

    public int FirstRow { get; private init; }

    /// <param name="isHeld">Whether all the cells will be in memory at once.</param>
    public static GridLayout FromExtent(Extent extent, long columns, long rows, bool isHeld = true)
    {
        RequireFit(columns, rows, isHeld);
        return new(extent, (int)columns, (int)rows, extent.Width / columns, extent.Height / rows);
    }

    public static GridLayout FromCorner(double west, double north, double cellWidth, double cellHeight, double columns, double rows, bool isHeld = true)
    {
        RequireFit(columns, rows, isHeld);
        var extent = new Extent(west, north - rows * cellHeight, west + columns * cellWidth, north);
        return new(extent, (int)columns, (int)rows, cellWidth, cellHeight);
    }

    /// <summary>Refuses a size before anything is allocated for it. The counts are doubles, so that an absurd one cannot overflow.</summary>
    public static void RequireFit(double columns, double rows, bool isHeld = true)
    {
        const double Gigabyte = 1 << 30;
        double cells = columns * rows;
        double limit = isHeld ? Math.Min(Array.MaxLength, 0.75 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / sizeof(double)) : MostCellsInFile;
        if (!(cells <= limit && (isHeld || (columns / 256 + 1) * (rows / 256 + 1) < 2 * limit / 65536 && Math.Max(columns, rows) <= LongestSideInFile)))
        {
            throw Errors.GridTooLarge.Error(
                Invariant($"A grid of {columns:N0} x {rows:N0} cells needs {cells * sizeof(double) / Gigabyte:N1} GB; {(isHeld ? "one grid" : "a file")} can hold {limit:N0} cells") +
                (isHeld ? " on this machine. Use a larger -CellSize or a smaller -Size, or grid straight to a file with -OutFile." : ". Use a larger -CellSize or a smaller -Size."));
        }
    }

    public GridLayout Window(int column, int row, int columns, int rows)
    {
        var whole = Whole ?? this;
        (column, row) = (column + FirstColumn, row + FirstRow);
        double West(int at) => at == whole.Columns ? whole.Extent.XMax : whole.Extent.XMin + at * CellWidth;
        double North(int at) => at == whole.Rows ? whole.Extent.YMin : whole.Extent.YMax - at * CellHeight;
        return new(new(West(column), North(row + rows), West(column + columns), North(row)), columns, rows, CellWidth, CellHeight)
        {
            Whole = whole,
            FirstColumn = column,
            FirstRow = row,
        };
    }

    [MethodImpl(Inline)]
    public double CenterX(int column) => (Whole ?? this).Extent.XMin + (FirstColumn + column + 0.5) * CellWidth;

    [MethodImpl(Inline)]
    public double CenterY(int row) => (Whole ?? this).Extent.YMax - (FirstRow + row + 0.5) * CellHeight;

    /// <summary>The cells, not yet set to anything.</summary>
    public double[] AllocateCells() => LargeArray.Of<double>(CellCount);

    /// <summary>
    /// The index of the cell that holds a place, or -1. A line between two cells belongs to the cell east or south of it,
    /// and the whole rim is inside.
    /// </summary>
    [MethodImpl(Inline)]
    public int CellAt(double x, double y)
    {
        var whole = Whole ?? this;
        var extent = whole.Extent;
        if (!(x >= extent.XMin && x <= extent.XMax && y >= extent.YMin && y <= extent.YMax))
        {
            return -1;
        }

        int column = Math.Min((int)((x - extent.XMin) / CellWidth), whole.Columns - 1) - FirstColumn;
        int row = Math.Min((int)((extent.YMax - y) / CellHeight), whole.Rows - 1) - FirstRow;
        return (uint)column < (uint)Columns && (uint)row < (uint)Rows ? row * Columns + column : -1;
    }
}
