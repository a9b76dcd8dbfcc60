namespace GeoGrid;

/// <summary>A rectangle of lattice nodes. Node 0, 0 of every level is the centre of the grid's north-west cell.</summary>
internal readonly record struct NodeRange(int Column, int Row, int Columns, int Rows)
{
    public NodeRange Widened(int margin) => new(Column - margin, Row - margin, Columns + 2 * margin, Rows + 2 * margin);

    public bool Holds(NodeRange other) =>
        other.Column >= Column && other.Row >= Row && other.Column + other.Columns <= Column + Columns && other.Row + other.Rows <= Row + Rows;

    public List<NodeRange> Tiles(int side)
    {
        List<NodeRange> tiles = [];
        for (int row = 0; row < Rows; row += side)
        {
            for (int column = 0; column < Columns; column += side)
            {
                tiles.Add(new(Column + column, Row + row, Math.Min(side, Columns - column), Math.Min(side, Rows - row)));
            }
        }

        return tiles;
    }
}

/// <summary>Two numbers at each node of a range, row by row: one for the points' count and one for their values.</summary>
internal sealed class Sheet(NodeRange range)
{
    /// <summary>The range may move, but not grow.</summary>
    public NodeRange Range { get; set; } = range;

    public double[] Weights { get; } = Plane(range);

    public double[] Values { get; } = Plane(range);

    public int Stride => Range.Columns;

    [MethodImpl(Inline)]
    public int IndexOf(int column, int row) => (row - Range.Row) * Stride + column - Range.Column;

    public void Fill(NodeRange part, double weight, double value)
    {
        for (int row = part.Row; row < part.Row + part.Rows; row++)
        {
            Weights.AsSpan(IndexOf(part.Column, row), part.Columns).Fill(weight);
            Values.AsSpan(IndexOf(part.Column, row), part.Columns).Fill(value);
        }
    }

    /// <summary>Copies a window of one plane, with zeros where it is off the sheet.</summary>
    public void CopyTo(double[] plane, NodeRange window, double[] target)
    {
        Array.Clear(target, 0, window.Columns * window.Rows);
        int west = Math.Max(window.Column, Range.Column), count = Math.Min(window.Column + window.Columns, Range.Column + Range.Columns) - west;
        for (int row = Math.Max(window.Row, Range.Row); count > 0 && row < Math.Min(window.Row + window.Rows, Range.Row + Range.Rows); row++)
        {
            Array.Copy(plane, IndexOf(west, row), target, (row - window.Row) * window.Columns + west - window.Column, count);
        }
    }

    private static double[] Plane(NodeRange range)
    {
        double[] plane = LargeArray.Of<double>(range.Columns * range.Rows + 2 * Lanes.Padding);
        plane.AsSpan(range.Columns * range.Rows).Clear();
        return plane;
    }
}
