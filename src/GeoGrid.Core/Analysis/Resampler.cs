namespace GeoGrid;

/// <summary>Fills new cells from a grid, a band of rows at a time.</summary>
/// <param name="toSource">From the new cells' CRS to the grid's. Null if they are the same.</param>
internal sealed class Resampler(Grid source, GridLayout layout, Resampling method, PlaceMover? toSource)
{
    private const int CellsInBand = 1 << 16, FewestProbes = 4, MostProbes = 1024;
    private readonly GridSampler sampler = new(source);

    /// <param name="mask">0 for each cell that stays empty, or null.</param>
    public double[] Run(byte[]? mask, Work work)
    {
        double[] cells = layout.AllocateCells();
        int height = Math.Max(1, CellsInBand / layout.Columns);
        work.For("Resampling", (layout.Rows + height - 1) / height, band => Fill(band * height, Math.Min(height, layout.Rows - band * height), cells, mask));
        return cells;
    }

    [MethodImpl(Hot)]
    private void Fill(int firstRow, int rows, double[] cells, byte[]? mask)
    {
        bool needsCorners = method == Resampling.Average && toSource is not null;
        int width = layout.Columns + (needsCorners ? 1 : 0);
        var (x, y) = Places(firstRow, rows + (needsCorners ? 1 : 0), width, offset: needsCorners ? 0 : 0.5);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0, cell = (firstRow + row) * layout.Columns, at = row * width; column < layout.Columns; column++, cell++, at++)
            {
                cells[cell] = mask?[cell] == 0 ? double.NaN
                    : needsCorners ? MeanWithin(x, y, at, at + width)
                    : method == Resampling.Average ? sampler.Over(x[at], y[at], layout.CellWidth, layout.CellHeight)
                    : sampler.At(x[at], y[at], method);
            }
        }
    }

    /// <param name="offset">In cells from their north-west corners.</param>
    [MethodImpl(Hot)]
    private (double[] X, double[] Y) Places(int firstRow, int rows, int columns, double offset)
    {
        double[] x = GC.AllocateUninitializedArray<double>(rows * columns), y = GC.AllocateUninitializedArray<double>(rows * columns);
        for (int row = 0, at = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++, at++)
            {
                (x[at], y[at]) = (layout.Extent.XMin + (column + offset) * layout.CellWidth, layout.Extent.YMax - (firstRow + row + offset) * layout.CellHeight);
            }
        }

        toSource?.Invoke(x, y);
        return (x, y);
    }

    /// <summary>A reprojected cell is no rectangle in the source, so it is probed on a lattice, twice in each cell that it spans.</summary>
    /// <param name="top">The index of its north-west corner, and <paramref name="bottom"/> that of its south-west one.</param>
    [MethodImpl(Hot)]
    private double MeanWithin(double[] x, double[] y, int top, int bottom)
    {
        Vertex Corner(int at) => new(source.Crs!.IsInDegrees ? Longitudes.Near(x[at], x[top]) : x[at], y[at]);
        Vertex northWest = Corner(top), northEast = Corner(top + 1), southWest = Corner(bottom), southEast = Corner(bottom + 1);
        double Span(Vertex to) => double.Hypot((to.X - northWest.X) / source.CellWidth, (to.Y - northWest.Y) / source.CellHeight);
        if (double.IsNaN(Span(northEast) + Span(southWest) + southEast.X))
        {
            return double.NaN;
        }

        static Vertex Between(Vertex from, Vertex to, double share) => new(from.X + (to.X - from.X) * share, from.Y + (to.Y - from.Y) * share);
        int across = (int)Math.Clamp(2 * Span(northEast) + 1, FewestProbes, MostProbes), down = (int)Math.Clamp(2 * Span(southWest) + 1, FewestProbes, MostProbes);
        double mean = 0, count = 0;
        for (int row = 0; row < down; row++)
        {
            Vertex west = Between(northWest, southWest, (row + 0.5) / down), east = Between(northEast, southEast, (row + 0.5) / down);
            for (int column = 0; column < across; column++)
            {
                var probe = Between(west, east, (column + 0.5) / across);
                if (sampler.At(probe.X, probe.Y, Resampling.Nearest) is var value && !double.IsNaN(value))
                {
                    mean += value / ++count - mean / count;
                }
            }
        }

        return count > 0 ? mean : double.NaN;
    }
}
