namespace GeoGrid;

/// <summary>
/// For each step, the squares that can hold a piece of its boundary, from the south-west by rows. One sweep serves all levels.
/// A square's number is row·(columns + 1) + column.
/// </summary>
internal sealed class SquareIndex
{
    private const ushort Empty = ushort.MaxValue;
    private readonly List<int>?[][] strips;

    public SquareIndex(Lattice lattice, Work work)
    {
        int height = Math.Max(16, lattice.Rows / 32);
        strips = new List<int>?[lattice.Rows / height + 1][];
        work.For("Finding contours", strips.Length, i => strips[i] = Sweep(lattice, i * height, Math.Min((i + 1) * height, lattice.Rows + 1), work));
    }

    public IEnumerable<List<int>> Of(int step) => strips.Select(strip => strip[step]).OfType<List<int>>();

    public int Count(int step) => Of(step).Sum(squares => squares.Count);

    [MethodImpl(Hot)]
    private static List<int>?[] Sweep(Lattice lattice, int firstRow, int endRow, Work work)
    {
        var byStep = new List<int>?[lattice.Levels.Length + 1];
        ushort[] south = new ushort[lattice.Columns + 2], north = new ushort[lattice.Columns + 2];
        Classify(lattice, firstRow - 1, south);
        for (int row = firstRow; row < endRow; row++, (south, north) = (north, south))
        {
            work.ThrowIfCancelled();
            Classify(lattice, row, north);
            for (int column = 0; column <= lattice.Columns; column++)
            {
                int a = south[column], b = south[column + 1], c = north[column], d = north[column + 1];
                if (((a ^ b) | (a ^ c) | (a ^ d)) == 0)
                {
                    continue;
                }

                // Empty is the largest number as it stands, and -1 when read as signed.
                int least = Math.Min(Math.Min(a, b), Math.Min(c, d)), greatest = Math.Max(Math.Max((short)a, (short)b), Math.Max((short)c, (short)d));
                for (int step = least; step <= greatest; step++)
                {
                    (byStep[step] ??= []).Add(row * (lattice.Columns + 1) + column);
                }
            }
        }

        return byStep;
    }

    /// <summary>The steps of a row's cells, with an empty cell before and after.</summary>
    [MethodImpl(Hot)]
    private static void Classify(Lattice lattice, int row, ushort[] steps)
    {
        steps.AsSpan().Fill(Empty);
        if (row < 0 || row >= lattice.Rows)
        {
            return;
        }

        var cells = lattice.Row(row);
        double[] cuts = lattice.Cuts;
        double floor = double.NaN, ceiling = double.NaN;
        int step = 0;
        for (int column = 0; column < cells.Length; column++)
        {
            double value = cells[column];
            if (!(value >= floor && value < ceiling))
            {
                if (double.IsNaN(value))
                {
                    continue;
                }

                step = lattice.StepOf(value);
                (floor, ceiling) = (step > 0 ? cuts[step - 1] : double.NegativeInfinity, step < cuts.Length ? cuts[step] : double.PositiveInfinity);
            }

            steps[column + 1] = (ushort)step;
        }
    }
}
