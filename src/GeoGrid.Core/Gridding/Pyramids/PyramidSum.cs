namespace GeoGrid;

/// <summary>
/// All-points IDW onto the cells of a plane, at a fixed cost for each point and each cell. The weight is a sum of Gaussians,
/// and a Gaussian is a blur: the points are spread on a lattice, blurred down a pyramid of coarser ones, and the terms are
/// collected on the way back up. Within a few cells of a point, the rest of its weight is added directly.
/// </summary>
internal sealed class PyramidSum<TLanes, TWeight>(SearchScope scope, CellPlaces places, PyramidPlan plan, TWeight weight, IdwOptions options, Work work)
    where TLanes : struct, ILanes<TLanes>
    where TWeight : struct, IWeight<TLanes>
{
    private const int TileSide = 256;
    private readonly PointTree tree = scope.Tree;
    private readonly double valueOrigin = Math.Clamp(0, scope.Tree.Layer.Minimum, scope.Tree.Layer.Maximum);

    public double[] Evaluate()
    {
        work.Verbose(Invariant(
            $"Taking fast summation on {plan.Levels.Count} lattices, within {options.Tolerance ?? IdwOptions.DefaultTolerance} of the value range, on {Lanes.Width}-bit vectors."));
        var sources = new Sheet[plan.Levels.Count];
        for (int level = 0; level < sources.Length; level++)
        {
            sources[level] = SpreadOn(level, level > 0 ? sources[level - 1] : null);
        }

        var constant = (plan.Constant * tree.Count, plan.Constant * Series.SumAbove(tree.Values, tree.Count, valueOrigin));
        Sheet? coarser = null;
        for (int level = sources.Length - 1; level > 0; level--)
        {
            var (sums, tiles) = (new Sheet(plan.Levels[level].Sums), plan.Levels[level].Sums.Tiles(TileSide));
            work.For("Summing", tiles.Count, () => new Blur.Scratch(), (i, scratch) => Collect(level, sources[level], coarser, constant, sums, tiles[i], scratch));
            coarser = sums;
        }

        return Finish(sources[0], coarser, constant);
    }

    private Sheet SpreadOn(int index, Sheet? finer)
    {
        var level = plan.Levels[index];

        // The extra columns take the vectors that overshoot a row.
        var sheet = new Sheet(level.Sources with { Columns = level.Sources.Columns + Lanes.Padding });
        var tiles = sheet.Range.Tiles(TileSide);
        work.For("Spreading points", tiles.Count, () => new Blur.Scratch(), (i, scratch) =>
        {
            sheet.Fill(tiles[i], 0, 0);
            level.Down?.Add<TLanes>(finer!, sheet, tiles[i], scratch);
        });

        // Tiles of one colour of a four-colour chessboard are too far apart to write to the same node.
        const int Side = TileSide / 2;
        foreach (var colour in level.Zone.Tiles(Side).GroupBy(tile => ((tile.Column - level.Zone.Column) / Side % 2, (tile.Row - level.Zone.Row) / Side % 2)))
        {
            NodeRange[] apart = [.. colour];
            work.For("Spreading points", apart.Length, () => new Spreader<TLanes>(tree, plan, valueOrigin, work), (i, spreader) => spreader.Spread(index, apart[i], sheet));
        }

        return sheet;
    }

    /// <summary>Sets a tile of sums to the terms of this level and of all coarser ones.</summary>
    private void Collect(int level, Sheet sources, Sheet? coarser, (double Weight, double Value) constant, Sheet sums, NodeRange tile, Blur.Scratch scratch)
    {
        if (coarser is null)
        {
            sums.Fill(tile, constant.Weight, constant.Value);
        }
        else
        {
            sums.Fill(tile, 0, 0);
            plan.Levels[level + 1].Up!.Add<TLanes>(coarser, sums, tile, scratch);
        }

        foreach (var term in plan.Levels[level].Terms)
        {
            term.Add<TLanes>(sources, sums, tile, scratch);
        }
    }

    /// <summary>The sums of the cells are made a tile at a time, and never held all at once.</summary>
    private double[] Finish(Sheet sources, Sheet? coarser, (double, double) constant)
    {
        double[] results = places.AllocateResults();
        var tiles = plan.Levels[0].Sums.Tiles(TileSide).FindAll(tile => tile.Column < plan.Layout.Columns && tile.Row < plan.Layout.Rows);
        int reach = CoreStamp<TLanes, TWeight>.ReachOf(plan);
        work.For<Action<NodeRange>>("Summing", tiles.Count, NewWorker, (i, run) => run(tiles[i]));
        return results;

        Action<NodeRange> NewWorker()
        {
            var sums = new Sheet(new NodeRange(0, 0, TileSide + Lanes.Padding, TileSide).Widened(2 * reach));
            var (scratch, stamp, points) = (new Blur.Scratch(), new CoreStamp<TLanes, TWeight>(plan, weight, sums.Stride), new NodePoints(tree, plan.Layout));
            var (resolver, batch, row) = (new SumResolver<TLanes, TWeight>(scope, weight, options, valueOrigin), new PlaceBatch(), new Charges());
            sums.Fill(sums.Range, 0, 0);
            return tile =>
            {
                sums.Range = sums.Range with { Column = tile.Column - 2 * reach, Row = tile.Row - 2 * reach };
                Collect(0, sources, coarser, constant, sums, tile, scratch);
                AddCores(points, tile.Widened(reach), stamp, sums);
                Resolve(sums, tile, resolver, batch, row, results);
            };
        }
    }

    [MethodImpl(Hot)]
    private void AddCores(NodePoints points, NodeRange range, CoreStamp<TLanes, TWeight> stamp, Sheet sums)
    {
        var (layout, scale) = (plan.Layout, 1 / plan.Unit);
        foreach (int point in points.In(range, 1))
        {
            work.ThrowIfCancelled();
            int column = points.ColumnOf(point, 1), row = points.RowOf(point, 1);
            double east = (tree.X[point] - layout.CenterX(column)) * scale, south = (layout.CenterY(row) - tree.Y[point]) * scale;
            stamp.Add(sums, sums.IndexOf(column, row), east, south, tree.Values[point] - valueOrigin);
        }
    }

    [MethodImpl(Hot)]
    private void Resolve(Sheet sums, NodeRange tile, SumResolver<TLanes, TWeight> resolver, PlaceBatch batch, Charges needed, double[] results)
    {
        var layout = plan.Layout;
        batch.Resize(TileSide);
        needed.Reset(TileSide);
        int end = Math.Min(tile.Column + tile.Columns, layout.Columns);
        for (int row = tile.Row; row < Math.Min(tile.Row + tile.Rows, layout.Rows); row++)
        {
            int count = 0;
            double y = layout.CenterY(row);
            for (int column = tile.Column, at = sums.IndexOf(column, row), cell = row * layout.Columns + column; column < end; column++, at++, cell++)
            {
                (batch.X[count], batch.Y[count], batch.Slots[count]) = (layout.CenterX(column), y, cell);
                (needed.Weights[count], needed.Values[count]) = (sums.Weights[at], sums.Values[at]);
                count += places.Needs(cell) ? 1 : 0;
            }

            batch.Count = count;
            resolver.Resolve(batch, needed, 1 / plan.Unit, results);
        }
    }
}
