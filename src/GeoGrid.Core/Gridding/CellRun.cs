namespace GeoGrid;

/// <summary>Binning: a cell's window holds the points that fall in it.</summary>
internal static class CellRun
{
    public static double[] Evaluate(SearchScope scope, SearchOptions options, CellPlaces places, Func<Reducer> newReducer, double[] cells, Work work)
    {
        var layout = places.Layout;
        int[] next = Chain(scope, layout, work, out int[] firsts);
        work.For("Binning", layout.Rows, () => (new NeighborPicker(options, scope.Tree), new Neighbors(scope.NewSpace()), newReducer(), scope.NewSight()), ReduceRow);
        return cells;

        [MethodImpl(Hot)]
        void ReduceRow(int row, (NeighborPicker, Neighbors, Reducer, Sight?) tools)
        {
            var (picker, neighbors, reducer, sight) = tools;
            double y = layout.CenterY(row);
            for (int column = 0, cell = row * layout.Columns; column < layout.Columns; column++, cell++)
            {
                if (!places.Needs(cell) || !scope.Exists(y))
                {
                    cells[cell] = double.NaN;
                    continue;
                }

                picker.Clear();
                (neighbors.Place, neighbors.Slot) = ((layout.CenterX(column), y, -1), cell);
                sight?.MoveTo(neighbors.Place.X, y);
                neighbors.Space.MoveTo(neighbors.Place.X, y);
                for (int point = firsts[cell] - 1; point >= 0; point = next[point] - 1)
                {
                    double distance2 = neighbors.Space.Locate(point, double.PositiveInfinity, out double dx, out double dy);
                    if (sight is null || sight.Sees(scope.Tree.X[point], scope.Tree.Y[point]))
                    {
                        picker.Offer(point, dx, dy, distance2);
                    }
                }

                picker.Finish(neighbors);
                cells[cell] = reducer.Reduce(neighbors);
            }

            reducer.Finish();
        }
    }

    /// <summary>Links the points of each cell. Links count from 1, and 0 ends a chain.</summary>
    [MethodImpl(Hot)]
    private static int[] Chain(SearchScope scope, GridLayout layout, Work work, out int[] firsts)
    {
        var (tree, extent) = (scope.Tree, (layout.Whole ?? layout).Extent);
        firsts = new int[layout.CellCount];
        int[] next = new int[tree.Count];

        // The east and south rims belong to the next tile, unless the layer ends there and no next tile is called for.
        var bounds = (tree.Layer.Whole ?? tree.Layer).Extent;
        bool ownsEastRim = bounds.XMax <= extent.XMax, ownsSouthRim = bounds.YMin >= extent.YMin;
        for (int point = 0; point < tree.Count; point++)
        {
            work.ThrowIfCancelled();
            double x = tree.X[point], y = tree.Y[point];
            if (scope.Globe is not null && (x < extent.XMin || x > extent.XMax || extent.Width >= 360 && x == extent.XMax))
            {
                x -= 360 * Math.Floor((x - extent.XMin) / 360);
            }

            if (layout.CellAt(x, y) is >= 0 and var cell && (ownsEastRim || x < extent.XMax) && (ownsSouthRim || y > extent.YMin))
            {
                (next[point], firsts[cell]) = (firsts[cell], point + 1);
            }
        }

        return next;
    }
}
