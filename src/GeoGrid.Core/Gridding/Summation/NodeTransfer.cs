namespace GeoGrid;

/// <summary>
/// Moves pairs of numbers between places in a box and its Chebyshev nodes. The places are given from the box's south-west
/// corner. The numbers of the nodes are stored as all weights, row by row, and then all values. One for each thread.
/// </summary>
internal sealed class NodeTransfer<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private const int Chunk = 128;
    private readonly double[] alongX = Lanes.Allocate(SummationPlan.HighestOrder * Chunk), alongY = Lanes.Allocate(SummationPlan.HighestOrder * Chunk);
    private readonly double[] rowWeights = Lanes.Allocate(Chunk), rowValues = Lanes.Allocate(Chunk);
    private readonly double[] lines = Lanes.Allocate(2 * SummationPlan.HighestOrder * Lanes.Padding);

    /// <summary>Shares the sources out among the nodes, so that the nodes act as they do on anything far away.</summary>
    [MethodImpl(Hot)]
    public void Spread(Charges sources, in Extent box, Chebyshev rule, Span<double> nodes)
    {
        for (int first = 0; first < sources.Count; first += Chunk)
        {
            int count = Math.Min(Chunk, sources.Count - first);
            for (int i = 0; i < count; i += TLanes.Count)
            {
                Bases(sources, first + i, box, rule, i, Chunk);
            }

            for (int row = 0; row < rule.Order; row++)
            {
                for (int i = 0; i < count; i += TLanes.Count)
                {
                    var share = TLanes.Load(alongY, row * Chunk + i);
                    (share * TLanes.Load(sources.Weights, first + i)).Store(rowWeights, i);
                    (share * TLanes.Load(sources.Values, first + i)).Store(rowValues, i);
                }

                for (int column = 0; column < rule.Order; column += 4)
                {
                    int at = row * rule.Order + column, columns = Math.Min(4, rule.Order - column);
                    AddFourColumns(column, count, nodes.Slice(at, columns), nodes.Slice(rule.Count + at, columns));
                }
            }
        }
    }

    /// <summary>Adds the sums at the nodes, interpolated and multiplied by <paramref name="factor"/>, to the targets.</summary>
    [MethodImpl(Hot)]
    public void Interpolate(double[] nodes, in Extent box, Chebyshev rule, double factor, Charges targets)
    {
        int order = rule.Order;
        if (targets.Columns is > 1 and <= Chunk && targets.Count <= Chunk * targets.Columns)
        {
            InterpolateRows(nodes, box, rule, factor, targets);
            return;
        }

        for (int i = 0; i < targets.Count; i += TLanes.Count)
        {
            Bases(targets, i, box, rule, 0, TLanes.Count);
            TLanes weight = TLanes.All(0), value = weight;
            for (int row = 0; row < order; row++)
            {
                ReadOnlySpan<double> weights = nodes.AsSpan(row * order, order), values = nodes.AsSpan((order + row) * order, order);
                TLanes rowWeight = TLanes.All(0), rowValue = rowWeight;
                for (int column = 0; column < weights.Length; column++)
                {
                    var share = TLanes.Load(alongX, column * TLanes.Count);
                    rowWeight = TLanes.MultiplyAdd(share, TLanes.All(weights[column]), rowWeight);
                    rowValue = TLanes.MultiplyAdd(share, TLanes.All(values[column]), rowValue);
                }

                var rowShare = TLanes.Load(alongY, row * TLanes.Count);
                weight = TLanes.MultiplyAdd(rowShare, rowWeight, weight);
                value = TLanes.MultiplyAdd(rowShare, rowValue, value);
            }

            targets.Add(i, weight * TLanes.All(factor), value * TLanes.All(factor));
        }
    }

    /// <summary>Eight sums side by side hide the latency of a multiplication. Those of columns beyond the rule are dropped.</summary>
    [MethodImpl(Apart)]
    private void AddFourColumns(int column, int count, Span<double> weights, Span<double> values)
    {
        var (bases, fromWeights, fromValues) = (alongX, rowWeights, rowValues);
        TLanes w0 = default, w1 = default, w2 = default, w3 = default, v0 = default, v1 = default, v2 = default, v3 = default;
        for (int i = 0, at = column * Chunk; i < count; i += TLanes.Count, at += TLanes.Count)
        {
            TLanes weight = TLanes.Load(fromWeights, i), value = TLanes.Load(fromValues, i);
            Add(TLanes.Load(bases, at), weight, value, ref w0, ref v0);
            Add(TLanes.Load(bases, at + Chunk), weight, value, ref w1, ref v1);
            Add(TLanes.Load(bases, at + 2 * Chunk), weight, value, ref w2, ref v2);
            Add(TLanes.Load(bases, at + 3 * Chunk), weight, value, ref w3, ref v3);
        }

        ReadOnlySpan<double> sums = [w0.Sum, w1.Sum, w2.Sum, w3.Sum, v0.Sum, v1.Sum, v2.Sum, v3.Sum];
        for (int i = 0; i < weights.Length; i++)
        {
            (weights[i], values[i]) = (weights[i] + sums[i], values[i] + sums[4 + i]);
        }

        [MethodImpl(Inline)]
        static void Add(TLanes share, TLanes weight, TLanes value, ref TLanes weights, ref TLanes values)
        {
            weights = TLanes.MultiplyAdd(share, weight, weights);
            values = TLanes.MultiplyAdd(share, value, values);
        }
    }

    /// <summary>Targets in rows and columns are served an axis at a time, for the order's share of the work.</summary>
    [MethodImpl(Hot)]
    private void InterpolateRows(double[] nodes, in Extent box, Chebyshev rule, double factor, Charges targets)
    {
        int order = rule.Order, columns = targets.Columns, rows = targets.Count / columns;
        for (int row = 0; row < rows; row++)
        {
            rowValues[row] = targets.Y[row * columns] / (box.Height > 0 ? box.Height : 1);
        }

        for (int row = 0; row < rows; row += TLanes.Count)
        {
            rule.Basis(TLanes.Load(rowValues, row) & Lanes.First<TLanes>(rows - row), alongY, row, Chunk);
        }

        for (int column = 0; column < columns; column += TLanes.Count)
        {
            var used = Lanes.First<TLanes>(columns - column);
            rule.Basis((TLanes.Load(targets.X, column) / TLanes.All(box.Width > 0 ? box.Width : 1)) & used, alongX, 0, TLanes.Count);
            for (int line = 0; line < 2 * order; line++)
            {
                TLanes sum = default;
                for (int i = 0; i < order; i++)
                {
                    sum = TLanes.MultiplyAdd(TLanes.Load(alongX, i * TLanes.Count), TLanes.All(nodes[line * order + i]), sum);
                }

                (sum * TLanes.All(factor)).Store(lines, line * TLanes.Count);
            }

            for (int row = 0; row < rows; row++)
            {
                TLanes weight = default, value = default;
                for (int i = 0; i < order; i++)
                {
                    var share = TLanes.All(alongY[i * Chunk + row]);
                    weight = TLanes.MultiplyAdd(share, TLanes.Load(lines, i * TLanes.Count), weight);
                    value = TLanes.MultiplyAdd(share, TLanes.Load(lines, (order + i) * TLanes.Count), value);
                }

                targets.Add(row * columns + column, weight & used, value & used);
            }
        }
    }

    [MethodImpl(Hot)]
    private void Bases(Charges places, int index, in Extent box, Chebyshev rule, int start, int stride)
    {
        // Unused lanes, and every place in a box without width, sit at 0.
        var used = Lanes.First<TLanes>(places.Count - index);
        rule.Basis((TLanes.Load(places.X, index) / TLanes.All(box.Width > 0 ? box.Width : 1)) & used, alongX, start, stride);
        rule.Basis((TLanes.Load(places.Y, index) / TLanes.All(box.Height > 0 ? box.Height : 1)) & used, alongY, start, stride);
    }
}
