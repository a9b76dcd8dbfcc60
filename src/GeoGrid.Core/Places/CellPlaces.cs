namespace GeoGrid;

/// <summary>The cell centres of a grid. Cells outside the mask are in no patch, so they cost nothing.</summary>
/// <param name="mask">1 for each cell that needs a value, or null for all.</param>
internal sealed class CellPlaces(GridLayout layout, byte[]? mask) : PlaceSet
{
    public GridLayout Layout => layout;

    public override Patch Root => PatchOf(0, 0, layout.Columns, layout.Rows);

    public bool Needs(int cell) => mask is null || mask[cell] != 0;

    /// <summary>The cells of a patch, as a window of the layout.</summary>
    public CellPlaces Part(Patch patch)
    {
        var window = layout.Window(patch.First % layout.Columns, patch.First / layout.Columns, patch.Columns, patch.Rows);
        byte[]? own = mask is null ? null : new byte[window.CellCount];
        for (int row = 0; own is not null && row < patch.Rows; row++)
        {
            Array.Copy(mask!, patch.First + row * layout.Columns, own, row * patch.Columns, patch.Columns);
        }

        return new(window, own);
    }

    public override double[] AllocateResults()
    {
        double[] cells = layout.AllocateCells();
        if (mask is not null)
        {
            Array.Fill(cells, double.NaN);
        }

        return cells;
    }

    [MethodImpl(Hot)]
    public override int Split(in Patch patch, Span<Patch> parts)
    {
        if (patch.Columns == 1 && patch.Rows == 1)
        {
            return 0;
        }

        // A side is halved unless it is much the shorter on the map, so that patches tend to squares whatever the cells are.
        double width = patch.Columns * layout.CellWidth, height = patch.Rows * layout.CellHeight;
        int west = patch.Rows == 1 || 1.5 * width >= height ? Half(patch.Columns) : patch.Columns;
        int north = patch.Columns == 1 || 1.5 * height >= width ? Half(patch.Rows) : patch.Rows;
        var (row, column) = Math.DivRem(patch.First, layout.Columns);
        int count = 0;
        for (int quarter = 0; quarter < 4; quarter++)
        {
            bool isEast = (quarter & 1) != 0, isSouth = quarter >= 2;
            int columns = isEast ? patch.Columns - west : west, rows = isSouth ? patch.Rows - north : north;
            if (columns > 0 && rows > 0 && PatchOf(isEast ? column + west : column, isSouth ? row + north : row, columns, rows) is { Count: > 0 } part)
            {
                parts[count++] = part;
            }
        }

        return count;
    }

    [MethodImpl(Hot)]
    public override void Fill(in Patch patch, PlaceBatch batch)
    {
        batch.Resize(patch.Count);
        var (firstRow, firstColumn) = Math.DivRem(patch.First, layout.Columns);
        for (int row = firstRow, next = 0; row < firstRow + patch.Rows; row++)
        {
            double y = layout.CenterY(row);
            for (int column = firstColumn; column < firstColumn + patch.Columns; column++)
            {
                int cell = row * layout.Columns + column;
                if (Needs(cell))
                {
                    (batch.X[next], batch.Y[next], batch.Slots[next]) = (layout.CenterX(column), y, cell);
                    next++;
                }
            }
        }
    }

    /// <summary>About half, in whole blocks of eight where there is room, so that the smallest patches fill their vectors.</summary>
    private static int Half(int cells) => cells > 8 ? (cells + 15) / 16 * 8 : (cells + 1) / 2;

    [MethodImpl(Hot)]
    private Patch PatchOf(int column, int row, int columns, int rows)
    {
        int first = row * layout.Columns + column, count = columns * rows;
        for (int i = 0; mask is not null && i < rows; i++)
        {
            count -= mask.AsSpan(first + i * layout.Columns, columns).Count((byte)0);
        }

        var bounds = new Extent(layout.CenterX(column), layout.CenterY(row + rows - 1), layout.CenterX(column + columns - 1), layout.CenterY(row));
        return new(bounds, count, first, columns, rows);
    }
}
