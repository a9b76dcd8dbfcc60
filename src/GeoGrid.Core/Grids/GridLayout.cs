namespace GeoGrid;

/// <summary>Where the cells of a north-up grid lie. Cells are stored row by row, from the north-west corner.</summary>
internal sealed record GridLayout(Extent Extent, int Columns, int Rows, double CellWidth, double CellHeight)
{
    public int CellCount => Columns * Rows;

    public static GridLayout FromExtent(Extent extent, long columns, long rows)
    {
        RequireFit(columns, rows);
        return new(extent, (int)columns, (int)rows, extent.Width / columns, extent.Height / rows);
    }

    public static GridLayout FromCorner(double west, double north, double cellWidth, double cellHeight, double columns, double rows)
    {
        RequireFit(columns, rows);
        var extent = new Extent(west, north - rows * cellHeight, west + columns * cellWidth, north);
        return new(extent, (int)columns, (int)rows, cellWidth, cellHeight);
    }

    /// <summary>Refuses a size before anything is allocated for it. The counts are doubles, so that an absurd one cannot overflow.</summary>
    public static void RequireFit(double columns, double rows)
    {
        const double Gigabyte = 1 << 30;
        double cells = columns * rows;
        double limit = Math.Min(Array.MaxLength, 0.75 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / sizeof(double));
        if (!(cells <= limit))
        {
            throw Errors.GridTooLarge.Error(
                Invariant($"A grid of {columns:N0} x {rows:N0} cells needs {cells * sizeof(double) / Gigabyte:N1} GB; one grid can hold {limit:N0} cells on this machine. ") +
                "Use a larger -CellSize or a smaller -Size, or make the grid in tiles with -Extent.");
        }
    }

    [MethodImpl(Inline)]
    public double CenterX(int column) => Extent.XMin + (column + 0.5) * CellWidth;

    [MethodImpl(Inline)]
    public double CenterY(int row) => Extent.YMax - (row + 0.5) * CellHeight;

    /// <summary>The cells, not yet set to anything.</summary>
    public double[] AllocateCells() => LargeArray.Of<double>(CellCount);

    /// <summary>
    /// The index of the cell that holds a place, or -1. A line between two cells belongs to the cell east or south of it,
    /// and the whole rim is inside.
    /// </summary>
    [MethodImpl(Inline)]
    public int CellAt(double x, double y)
    {
        if (!(x >= Extent.XMin && x <= Extent.XMax && y >= Extent.YMin && y <= Extent.YMax))
        {
            return -1;
        }

        int column = Math.Min((int)((x - Extent.XMin) / CellWidth), Columns - 1);
        int row = Math.Min((int)((Extent.YMax - y) / CellHeight), Rows - 1);
        return row * Columns + column;
    }
}
