namespace GeoGrid;

/// <summary>Finds the points that are nearest to some nodes of a lattice. One for each thread.</summary>
internal sealed class NodePoints(PointTree tree, GridLayout layout)
{
    private readonly List<int> found = [];

    [MethodImpl(Inline)]
    public int ColumnOf(int point, double spacing) => Nearest((tree.X[point] - layout.CenterX(0)) / (spacing * layout.CellWidth));

    [MethodImpl(Inline)]
    public int RowOf(int point, double spacing) => Nearest((layout.CenterY(0) - tree.Y[point]) / (spacing * layout.CellHeight));

    /// <summary>The points of the range, less those in the zone of a finer level. The list lasts until the next call.</summary>
    public List<int> In(NodeRange range, double spacing, PyramidPlan.Level? finer = null)
    {
        found.Clear();
        Collect(0, range, spacing, finer);
        return found;
    }

    [MethodImpl(Inline)]
    private static int Nearest(double nodes) => double.ConvertToIntegerNative<int>(Math.Floor(double.MinNative(double.MaxNative(nodes, -1e9), 1e9) + 0.5));

    /// <summary>The nodes nearest to the places of a box.</summary>
    [MethodImpl(Inline)]
    private NodeRange RangeOf(in Extent box, double spacing)
    {
        double width = spacing * layout.CellWidth, height = spacing * layout.CellHeight, x = layout.CenterX(0), y = layout.CenterY(0);
        int west = Nearest((box.XMin - x) / width), north = Nearest((y - box.YMax) / height);
        return new(west, north, Nearest((box.XMax - x) / width) - west + 1, Nearest((y - box.YMin) / height) - north + 1);
    }

    [MethodImpl(Hot)]
    private void Collect(int index, NodeRange range, double spacing, PyramidPlan.Level? finer)
    {
        ref readonly var node = ref tree.Nodes[index];
        var own = RangeOf(node.Bounds, spacing);
        bool isOff = own.Column >= range.Column + range.Columns || own.Row >= range.Row + range.Rows
            || own.Column + own.Columns <= range.Column || own.Row + own.Rows <= range.Row;
        if (isOff || (finer is not null && finer.Zone.Holds(RangeOf(node.Bounds, finer.Spacing))))
        {
            return;
        }

        bool isWhole = finer is null && range.Holds(own);
        for (int child = 0; !isWhole && child < node.Children; child++)
        {
            Collect(node.FirstChild + child, range, spacing, finer);
        }

        for (int point = node.Start; (isWhole || node.IsLeaf) && point < node.Start + node.Count; point++)
        {
            if (isWhole || (Holds(range, point, spacing) && !(finer is not null && Holds(finer.Zone, point, finer.Spacing))))
            {
                found.Add(point);
            }
        }
    }

    [MethodImpl(Inline)]
    private bool Holds(NodeRange range, int point, double spacing) => range.Holds(new(ColumnOf(point, spacing), RowOf(point, spacing), 1, 1));
}
