using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace GeoGrid;

/// <summary>
/// A grid as contouring sees it: nodes (i, j) half a cell apart, counted from the south-west corner. Odd numbers are cell
/// centres and even ones cell borders. Square (c, r) is centred on node (2c, 2r) and has a cell centre at each corner.
/// A value's step is the number of levels that it has reached, so step s is the band from level s − 1 to level s.
/// </summary>
internal sealed class Lattice
{
    private readonly double[] cells;
    private readonly double[][] axes;

    /// <summary>Crossings are multiples of this: the finest step that the largest coordinate can resolve.</summary>
    private readonly double quantum, perQuantum;

    public Lattice(Grid grid, double[] levels, ContourBoundary boundary)
    {
        (cells, Columns, Rows, Levels, ReachesEdge) = (grid.Cells, grid.Columns, grid.Rows, levels, boundary == ContourBoundary.Edge);
        var extent = grid.Extent;
        quantum = Math.BitIncrement(extent.Magnitude) - extent.Magnitude;
        perQuantum = 1 / quantum;
        if (Math.Min(grid.CellWidth, grid.CellHeight) < 64 * quantum || (Columns + 1L) * (Rows + 1L) > int.MaxValue)
        {
            throw Errors.LimitExceeded.Error($"The cells of {grid} are too many, or too small for their coordinates, to be contoured. Use larger cells.");
        }

        X = [.. Enumerable.Range(0, 2 * Columns).Select(i => extent.XMin + i / 2.0 * grid.CellWidth + 0.0), extent.XMax + 0.0];
        Y = [extent.YMin + 0.0, .. Enumerable.Range(1, 2 * Rows).Select(j => extent.YMax - (Rows - j / 2.0) * grid.CellHeight + 0.0)];
        (axes, Cuts) = ([X, Y], [.. levels]);
        if (levels.Length > 1)
        {
            Cuts[^1] = Math.BitIncrement(Cuts[^1]);
        }
    }

    public int Columns { get; }

    public int Rows { get; }

    public bool ReachesEdge { get; }

    public double[] X { get; }

    public double[] Y { get; }

    public double[] Levels { get; }

    /// <summary>The least value that has reached each level. The top band includes its upper level, so that cut is just above it.</summary>
    public double[] Cuts { get; }

    /// <summary>The cells of a row, counted from the south.</summary>
    public ReadOnlySpan<double> Row(int row) => cells.AsSpan((Rows - 1 - row) * Columns, Columns);

    /// <summary>NaN outside the grid.</summary>
    [MethodImpl(Inline)]
    public double Cell(int column, int row) => (uint)column < (uint)Columns && (uint)row < (uint)Rows ? cells[(Rows - 1 - row) * Columns + column] : double.NaN;

    /// <summary>Asks for a square's cells ahead of time. The squares of a band lie scattered, and each would otherwise wait for memory.</summary>
    [MethodImpl(Inline)]
    public unsafe void Prefetch(int square)
    {
        if (Sse.IsSupported)
        {
            // A prefetch never faults, so the address may be stale or off the grid.
            var (row, column) = Math.DivRem(square, Columns + 1);
            double* northEast = (double*)Unsafe.AsPointer(ref cells[0]) + (long)(Rows - 1 - row) * Columns + column;
            Sse.Prefetch0(northEast);
            Sse.Prefetch0(northEast + Columns);
        }
    }

    /// <summary>The mean of the cells with values that touch a node.</summary>
    [MethodImpl(Hot)]
    public double ValueAt(int i, int j)
    {
        double sum = 0, quarters = 0, least = double.PositiveInfinity, greatest = double.NegativeInfinity;
        int count = 0;
        for (int row = (j - 1) >> 1; row <= j >> 1; row++)
        {
            for (int column = (i - 1) >> 1; column <= i >> 1; column++)
            {
                if (Cell(column, row) is var value && !double.IsNaN(value))
                {
                    (sum, quarters, least, greatest, count) = (sum + value, quarters + value / 4, Math.Min(least, value), Math.Max(greatest, value), count + 1);
                }
            }
        }

        return count == 0 ? double.NaN : Math.Clamp(double.IsFinite(sum) ? sum / count : quarters / count * 4, least, greatest);
    }

    [MethodImpl(Inline)]
    public bool IsWhole(int column, int row) =>
        !double.IsNaN(Cell(column - 1, row - 1)) && !double.IsNaN(Cell(column, row - 1)) && !double.IsNaN(Cell(column - 1, row))
            && !double.IsNaN(Cell(column, row));

    /// <summary>Whether the midpoint of the side from centre (i, j) to the next centre is a corner of quarters on either side of it.</summary>
    [MethodImpl(Hot)]
    public bool IsHalved(int axis, int i, int j) => ReachesEdge && !(IsWhole((i + 1) / 2, (j + 1) / 2) && IsWhole((i + 1 - axis) / 2, (j + axis) / 2));

    [MethodImpl(Inline)]
    public int StepOf(double value)
    {
        double[] cuts = Cuts;
        int step = 0;
        for (int left = cuts.Length; left > 0;)
        {
            int half = left / 2;
            (step, left) = value >= cuts[step + half] ? (step + half + 1, left - half - 1) : (step, half);
        }

        return step;
    }

    /// <summary>Where a level crosses the side from centre (i, j), with value a, to the next centre east (axis 0) or north (axis 1), with value b.</summary>
    [MethodImpl(Inline)]
    public double CrossSide(int axis, int i, int j, double a, double b, int level)
    {
        double[] nodes = axes[axis];
        int from = i + axis * (j - i);
        double at = Interpolate(nodes[from], nodes[from + 2], a, b, Levels[level]), middle = nodes[from + 1];

        // Quarters go by the rounded value at the midpoint. Where that puts the crossing in the other half, they must agree.
        bool isInFirstHalf = a >= Cuts[level] != (a + b) / 2 >= Cuts[level];
        return ((isInFirstHalf != at < middle) | Math.Abs(a + b) > double.MaxValue) && IsHalved(axis, i, j) ? InOwnHalf(axis, i, j, a, at, level) : at;
    }

    /// <summary>The same for the half-cell step east or north from any node.</summary>
    [MethodImpl(Hot)]
    public double CrossStep(int axis, int i, int j, double a, double b, int level)
    {
        if (((axis == 0 ? j : i) & 1) == 0)
        {
            return axis == 0 ? Interpolate(X[i], X[i + 1], a, b, Levels[level]) : Interpolate(Y[j], Y[j + 1], a, b, Levels[level]);
        }

        (i, j) = ((i - 1) | 1, (j - 1) | 1);
        return CrossSide(axis, i, j, Cell(i / 2, j / 2), Cell(i / 2 + 1 - axis, j / 2 + axis), level);
    }

    [MethodImpl(Hot)]
    private double InOwnHalf(int axis, int i, int j, double a, double at, int level)
    {
        var (middle, value) = axis == 0 ? (X[i + 1], ValueAt(i + 1, j)) : (Y[j + 1], ValueAt(i, j + 1));
        return a >= Cuts[level] != value >= Cuts[level] ? Math.Min(at, middle) : Math.Max(at, middle);
    }

    /// <summary>Every operation here is monotonic, so crossings keep the order of their levels.</summary>
    [MethodImpl(Inline)]
    private double Interpolate(double from, double to, double a, double b, double level)
    {
        double share = double.IsFinite(b - a) ? (level - a) / (b - a) : (level / 2 - a / 2) / (b / 2 - a / 2);
        double at = Math.Round((from + share * (to - from)) * perQuantum) * quantum + 0.0;
        return at - from < 4 * quantum ? from : to - at < 4 * quantum ? to : at;
    }
}
