namespace GeoGrid;

/// <summary>Adds a normal density around each point to the sources of a level. One for each thread.</summary>
internal sealed class Spreader<TLanes>(PointTree tree, PyramidPlan plan, double valueOrigin, Work work)
    where TLanes : struct, ILanes<TLanes>
{
    private readonly NodePoints points = new(tree, plan.Layout);
    private double[] alongX = [], alongY = [];

    /// <summary>It writes up to a Gaussian's reach and a vector beyond the tile.</summary>
    [MethodImpl(Hot)]
    public void Spread(int levelIndex, NodeRange tile, Sheet sheet)
    {
        var (level, layout) = (plan.Levels[levelIndex], plan.Layout);
        double width = level.Spacing * layout.CellWidth, height = level.Spacing * layout.CellHeight, variance = level.DownVariance * plan.Unit * plan.Unit;
        double reach = plan.Series.Reach(variance), density = 1 / (2 * Math.PI * level.DownVariance);
        int halfColumns = (int)(reach / width + 0.5), halfRows = (int)(reach / height + 0.5), columns = 2 * halfColumns + 1, rows = 2 * halfRows + 1;
        Lanes.Reserve(ref alongX, columns);
        Lanes.Reserve(ref alongY, rows);
        foreach (int point in points.In(tile, level.Spacing, levelIndex > 0 ? plan.Levels[levelIndex - 1] : null))
        {
            work.ThrowIfCancelled();
            int column = points.ColumnOf(point, level.Spacing) - halfColumns, row = points.RowOf(point, level.Spacing) - halfRows;
            Sample(column * width - (tree.X[point] - layout.CenterX(0)), width, variance, 1, columns, alongX);
            Sample(row * height - (layout.CenterY(0) - tree.Y[point]), height, variance, density, rows, alongY);
            AddProduct(sheet, sheet.IndexOf(column, row), columns, rows, tree.Values[point] - valueOrigin);
        }
    }

    [MethodImpl(Inline)]
    private static void Sample(double first, double step, double variance, double factor, int count, double[] samples)
    {
        for (int i = 0; i < count; i += TLanes.Count)
        {
            var offset = TLanes.MultiplyAdd(TLanes.Indices + TLanes.All(i), TLanes.All(step), TLanes.All(first));
            ((LaneMath<TLanes>.Decay(offset * offset * TLanes.All(0.5 / variance)) * TLanes.All(factor)) & Lanes.First<TLanes>(count - i)).Store(samples, i);
        }
    }

    [MethodImpl(Apart)]
    private unsafe void AddProduct(Sheet sheet, int corner, int columns, int rows, double value)
    {
        var (weights, values, stride, across) = (sheet.Weights, sheet.Values, sheet.Stride, alongX);
        fixed (double* down = alongY)
        {
            for (int row = 0; row < rows; row++, corner += stride)
            {
                TLanes weight = TLanes.All(down[row]), weighted = weight * TLanes.All(value);
                for (int i = 0; i < columns; i += TLanes.Count)
                {
                    var share = TLanes.Load(across, i);
                    TLanes.MultiplyAdd(share, weight, TLanes.Load(weights, corner + i)).Store(weights, corner + i);
                    TLanes.MultiplyAdd(share, weighted, TLanes.Load(values, corner + i)).Store(values, corner + i);
                }
            }
        }
    }
}
