namespace GeoGrid;

// Cell by cell. An empty cell stays empty, and a result that is not finite is empty too.
public sealed partial class Grid
{
    private const int CellsInChunk = 1 << 16;

    private interface IOperation
    {
        static abstract double Apply(double left, double right);
    }

    public static Grid operator +(Grid left, Grid right) => Combine<Sum>(left, "+", right);

    public static Grid operator -(Grid left, Grid right) => Combine<Difference>(left, "-", right);

    public static Grid operator *(Grid left, Grid right) => Combine<Product>(left, "times", right);

    public static Grid operator /(Grid left, Grid right) => Combine<Quotient>(left, "over", right);

    public static Grid operator +(Grid left, double right) => left.Compute<Sum>(left.Name, left.Cells, [right]);

    public static Grid operator -(Grid left, double right) => left.Compute<Difference>(left.Name, left.Cells, [right]);

    public static Grid operator *(Grid left, double right) => left.Compute<Product>(left.Name, left.Cells, [right]);

    public static Grid operator /(Grid left, double right) => left.Compute<Quotient>(left.Name, left.Cells, [right]);

    public static Grid operator +(double left, Grid right) => right + left;

    public static Grid operator -(double left, Grid right) => right.Compute<Difference>(right.Name, [left], right.Cells);

    public static Grid operator *(double left, Grid right) => right * left;

    public static Grid operator /(double left, Grid right) => right.Compute<Quotient>(right.Name, [left], right.Cells);

    public static Grid operator -(Grid grid) => 0 - grid;

    /// <summary>A grid on the same cells, which <paramref name="fill"/> fills from one index up to another, on all threads.</summary>
    internal Grid WithCells(string name, Action<double[], int, int> fill, Work work)
    {
        double[] cells = Layout.AllocateCells();
        work.For("Computing", (int)((cells.Length + CellsInChunk - 1L) / CellsInChunk),
            chunk => fill(cells, chunk * CellsInChunk, (int)Math.Min(cells.Length, (chunk + 1L) * CellsInChunk)));
        return new(name, Layout, cells, Crs);
    }

    /// <summary>In what the other grid's cells are not these, as a phrase. Null if they are.</summary>
    internal string? Mismatch(Grid other)
    {
        var (a, b) = (Extent, other.Extent);
        double shift = Math.Abs(a.XMin - b.XMin) + Math.Abs(a.XMax - b.XMax) + Math.Abs(a.YMin - b.YMin) + Math.Abs(a.YMax - b.YMax);
        bool areAlike = Columns == other.Columns && Rows == other.Rows && shift <= 1e-6 * Math.Min(CellWidth, CellHeight);
        return !Crs.AreSame(Crs, other.Crs) ? "their CRS" : areAlike ? null : "their cells";
    }

    internal void RequireSameCells(Grid other)
    {
        if (Mismatch(other) is { } difference)
        {
            static string Describe(Grid grid) => $"{grid} over {grid.Extent} in {grid.Crs?.ToString() ?? "no stated CRS"}";
            var (model, changed) = Crs is null && other.Crs is not null ? (other, this) : (this, other);
            throw Errors.GridsDiffer.Error(
                $"{Describe(this)} and {Describe(other)} differ in {difference}. Pipe {changed.Name} to Convert-Grid, with {model.Name} as -Like.");
        }
    }

    /// <summary>The result's name may become that of a file, so it spells out * and /.</summary>
    private static Grid Combine<T>(Grid left, string word, Grid right)
        where T : IOperation
    {
        const int LongestName = 100;
        left.RequireSameCells(right);
        return left.Compute<T>($"{left.Name} {word} {right.Name}" is { Length: <= LongestName } name ? name : left.Name, left.Cells, right.Cells);
    }

    [MethodImpl(Hot)]
    private static void Fill<T>(double[] left, double[] right, double[] cells, int start, int end)
        where T : IOperation
    {
        int leftMask = left.Length == 1 ? 0 : -1, rightMask = right.Length == 1 ? 0 : -1;
        for (int i = start; i < end; i++)
        {
            // Infinity less itself is NaN, and anything else less itself is 0.
            double value = T.Apply(left[i & leftMask], right[i & rightMask]);
            cells[i] = value + (value - value);
        }
    }

    /// <summary>A side of one number stands for that number in every cell.</summary>
    private Grid Compute<T>(string name, double[] left, double[] right)
        where T : IOperation => WithCells(name, (cells, start, end) => Fill<T>(left, right, cells, start, end), Work.Default);

    private readonly struct Sum : IOperation
    {
        public static double Apply(double left, double right) => left + right;
    }

    private readonly struct Difference : IOperation
    {
        public static double Apply(double left, double right) => left - right;
    }

    private readonly struct Product : IOperation
    {
        public static double Apply(double left, double right) => left * right;
    }

    private readonly struct Quotient : IOperation
    {
        public static double Apply(double left, double right) => left / right;
    }
}
