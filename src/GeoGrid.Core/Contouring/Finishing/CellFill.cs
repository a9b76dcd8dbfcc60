namespace GeoGrid;

/// <summary>Gives empty cells values from their neighbours.</summary>
internal static class CellFill
{
    /// <summary>Ring by ring outward from the cells with values, each cell carries on their slope, so that contours do not bend at the rim.</summary>
    /// <param name="mayFill">Gets a cell and the number of its ring, from 1.</param>
    /// <param name="range">No value goes beyond it.</param>
    [MethodImpl(Hot)]
    public static void Spread(double[] cells, GridLayout layout, Func<int, int, bool> mayFill, (double Least, double Greatest) range, Work work)
    {
        bool[] isQueued = new bool[cells.Length];
        List<int> ring = [];
        Span<int> around = stackalloc int[8];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            if (double.IsNaN(cells[cell]) && !double.IsNaN(MeanAround(cells, layout, cell)))
            {
                isQueued[cell] = true;
                ring.Add(cell);
            }
        }

        for (int number = 1; ring.Count > 0; number++)
        {
            work.ThrowIfCancelled();
            var filled = ring.FindAll(cell => mayFill(cell, number)).ConvertAll(cell => (Cell: cell, Value: Math.Clamp(Onward(cells, layout, cell), range.Least, range.Greatest)));
            filled.ForEach(one => cells[one.Cell] = one.Value);
            ring = [];
            foreach (var (cell, _) in filled)
            {
                foreach (int next in Around(layout, cell, around))
                {
                    if (double.IsNaN(cells[next]) && !isQueued[next])
                    {
                        isQueued[next] = true;
                        ring.Add(next);
                    }
                }
            }
        }
    }

    /// <summary>The up to eight cells that touch one.</summary>
    [MethodImpl(Inline)]
    public static Span<int> Around(GridLayout layout, int cell, Span<int> room)
    {
        var (row, column) = Math.DivRem(cell, layout.Columns);
        int count = 0;
        for (int r = Math.Max(row - 1, 0); r <= Math.Min(row + 1, layout.Rows - 1); r++)
        {
            for (int c = Math.Max(column - 1, 0); c <= Math.Min(column + 1, layout.Columns - 1); c++)
            {
                if (r != row || c != column)
                {
                    room[count++] = r * layout.Columns + c;
                }
            }
        }

        return room[..count];
    }

    /// <summary>The mean of the straight lines through two values in a row, or without any the mean of the neighbours.</summary>
    [MethodImpl(Hot)]
    private static double Onward(double[] cells, GridLayout layout, int cell)
    {
        var (row, column) = Math.DivRem(cell, layout.Columns);
        double sum = 0, count = 0;
        foreach (int near in Around(layout, cell, stackalloc int[8]))
        {
            int farRow = 2 * (near / layout.Columns) - row, farColumn = 2 * (near % layout.Columns) - column;
            bool isOnGrid = (uint)farRow < (uint)layout.Rows && (uint)farColumn < (uint)layout.Columns;
            if (isOnGrid && 2 * cells[near] - cells[farRow * layout.Columns + farColumn] is var value && double.IsFinite(sum + value))
            {
                (sum, count) = (sum + value, count + 1);
            }
        }

        return count > 0 ? sum / count : MeanAround(cells, layout, cell);
    }

    [MethodImpl(Hot)]
    private static double MeanAround(double[] cells, GridLayout layout, int cell)
    {
        double eighths = 0, count = 0, least = double.PositiveInfinity, greatest = double.NegativeInfinity;
        foreach (int other in Around(layout, cell, stackalloc int[8]))
        {
            if (cells[other] is var value && !double.IsNaN(value))
            {
                (eighths, count, least, greatest) = (eighths + value / 8, count + 1, double.MinNative(least, value), double.MaxNative(greatest, value));
            }
        }

        return count == 0 ? double.NaN : Math.Clamp(eighths / count * 8, least, greatest);
    }
}
