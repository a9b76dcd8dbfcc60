namespace GeoGrid;

/// <summary>A convolution with a normal density, from one lattice onto the same, a coarser or a finer one.</summary>
internal sealed class Blur(Blur.Axis alongX, Blur.Axis alongY, double factor)
{
    /// <summary>Outputs are made four at a time, so ranges start and end on multiples of four.</summary>
    public const int Group = 4;

    [MethodImpl(Hot)]
    public void Add<TLanes>(Sheet source, Sheet target, NodeRange tile, Scratch scratch)
        where TLanes : struct, ILanes<TLanes>
    {
        var window = new NodeRange(alongX.First(tile.Column), alongY.First(tile.Row), alongX.Inputs(tile.Columns), alongY.Inputs(tile.Rows));

        // An odd number of cache lines in a row keeps the rows from competing for the same few places in the cache.
        int turnedStride = ((tile.Rows + 7) / 8 | 1) * 8;
        Lanes.Reserve(ref scratch.Turned, window.Columns * turnedStride + Lanes.Padding);
        for (int plane = 0; plane < 2 && factor != 0; plane++)
        {
            var from = new View(plane == 0 ? source.Weights : source.Values, source.IndexOf(window.Column, window.Row), source.Stride);
            if (!source.Range.Holds(window))
            {
                Lanes.Reserve(ref scratch.Window, window.Columns * window.Rows + Lanes.Padding);
                source.CopyTo(from.Items, window, scratch.Window);
                from = new(scratch.Window, 0, window.Columns);
            }

            var turned = new View(scratch.Turned, 0, turnedStride);
            var to = new View(plane == 0 ? target.Weights : target.Values, target.IndexOf(tile.Column, tile.Row), target.Stride);
            Array.Clear(scratch.Turned, 0, window.Columns * turnedStride);
            Pass<TLanes>(alongY, 1, from, window.Columns, tile.Rows, turned, scratch.Block);
            Pass<TLanes>(alongX, factor, turned, tile.Rows, tile.Columns, to, scratch.Block);
        }
    }

    /// <summary>Filters down the columns and adds the result transposed, so that a second pass does the other axis.</summary>
    [MethodImpl(Hot)]
    private static unsafe void Pass<TLanes>(Axis axis, double factor, View from, int columns, int outputs, View to, double[] block)
        where TLanes : struct, ILanes<TLanes>
    {
        int width = 2 * TLanes.Count, advance = (int)(Group * axis.Step) * from.Stride;
        fixed (double* sums = block, target = to.Items)
        {
            for (int column = 0; column < columns; column += width)
            {
                for (int output = 0, start = from.Start + column; output < outputs; output += Group, start += advance)
                {
                    SumBlock<TLanes>(axis.Taps, from.Items, start, from.Stride, factor, block);
                    double* row = target + to.Start + column * to.Stride + output;
                    for (double* sum = sums, end = sums + Math.Min(width, columns - column); sum < end; sum++, row += to.Stride)
                    {
                        row[0] += sum[0];
                        row[1] += sum[2 * TLanes.Count];
                        row[2] += sum[4 * TLanes.Count];
                        row[3] += sum[6 * TLanes.Count];
                    }
                }
            }
        }
    }

    /// <summary>Four output rows of two vectors, which share each load.</summary>
    [MethodImpl(Apart)]
    private static unsafe void SumBlock<TLanes>(double[] taps, double[] source, int index, int stride, double factor, double[] block)
        where TLanes : struct, ILanes<TLanes>
    {
        TLanes a0 = default, a1 = default, a2 = default, a3 = default, b0 = default, b1 = default, b2 = default, b3 = default;
        fixed (double* first = taps)
        {
            for (double* tap = first, end = first + taps.Length; tap < end; tap += Group, index += stride)
            {
                TLanes a = TLanes.Load(source, index), b = TLanes.Load(source, index + TLanes.Count);
                AddTap(TLanes.All(tap[0]), a, b, ref a0, ref b0);
                AddTap(TLanes.All(tap[1]), a, b, ref a1, ref b1);
                AddTap(TLanes.All(tap[2]), a, b, ref a2, ref b2);
                AddTap(TLanes.All(tap[3]), a, b, ref a3, ref b3);
            }
        }

        var scale = TLanes.All(factor);
        StoreRow(a0 * scale, b0 * scale, block, 0);
        StoreRow(a1 * scale, b1 * scale, block, 1);
        StoreRow(a2 * scale, b2 * scale, block, 2);
        StoreRow(a3 * scale, b3 * scale, block, 3);
    }

    [MethodImpl(Inline)]
    private static void AddTap<TLanes>(TLanes tap, TLanes a, TLanes b, ref TLanes sumA, ref TLanes sumB)
        where TLanes : struct, ILanes<TLanes>
    {
        sumA = TLanes.MultiplyAdd(tap, a, sumA);
        sumB = TLanes.MultiplyAdd(tap, b, sumB);
    }

    [MethodImpl(Inline)]
    private static void StoreRow<TLanes>(TLanes a, TLanes b, double[] block, int row)
        where TLanes : struct, ILanes<TLanes>
    {
        a.Store(block, 2 * row * TLanes.Count);
        b.Store(block, (2 * row + 1) * TLanes.Count);
    }

    /// <summary>The filter along one axis. Lengths are in spacings of the source.</summary>
    internal sealed class Axis
    {
        private readonly int half;

        /// <param name="step">The spacing of the outputs: 1, 2 or 0.5.</param>
        public Axis(double variance, double reach, double step)
        {
            (Step, half) = (step, (int)(reach + 0.5));
            Taps = new double[Group * (2 * half + (int)Math.Ceiling((Group - 1) * step) + 1)];
            for (int i = 0; i < Taps.Length; i++)
            {
                double offset = i / Group - half - i % Group * step;
                Taps[i] = variance == 0 ? (offset == 0 ? 1 : 0)
                    : Math.Abs(offset) > half + 0.5 ? 0
                    : Math.Exp(-offset * offset / (2 * variance)) / Math.Sqrt(2 * Math.PI * variance);
            }
        }

        public double Step { get; }

        /// <summary>For each input, its share in each output of a group.</summary>
        public double[] Taps { get; }

        public int First(int output) => (int)(output * Step) - half;

        public int Inputs(int outputs) => (int)((outputs - Group) * Step) + Taps.Length / Group;
    }

    /// <summary>One for each thread.</summary>
    internal sealed class Scratch
    {
        public double[] Window = [], Turned = [], Block = Lanes.Allocate(2 * Group * Lanes.Padding);
    }

    private readonly record struct View(double[] Items, int Start, int Stride);
}
