namespace GeoGrid;

/// <summary>Adds to the cells around a point what the Gaussians lack of its weight. One for each thread.</summary>
internal sealed class CoreStamp<TLanes, TWeight>
    where TLanes : struct, ILanes<TLanes>
    where TWeight : struct, IWeight<TLanes>
{
    private const int VectorsAtOnce = 4;
    private readonly PyramidPlan plan;
    private readonly TWeight weight;

    /// <summary>The stencil: for each lane its offset from the point's own cell, and for each vector its place in the sheet.</summary>
    private readonly double[] offsetsX, offsetsY, distances2, smooth;
    private readonly int[] starts;

    public CoreStamp(PyramidPlan plan, TWeight weight, int stride)
    {
        (this.plan, this.weight) = (plan, weight);
        double width = plan.Layout.CellWidth / plan.Unit, height = plan.Layout.CellHeight / plan.Unit;
        double reach2 = plan.Series.CoreReach2 - plan.Series.Smoothing2;
        List<(int Column, int Row)> vectors = [];
        for (int reach = ReachOf(plan), row = -reach; row <= reach; row++)
        {
            double left2 = reach2 - Math.Pow(Math.Max(Math.Abs(row) - 0.5, 0) * height, 2);
            for (int half = left2 > 0 ? (int)(Math.Sqrt(left2) / width + 0.5) : -1, column = -half; column <= half; column += TLanes.Count)
            {
                vectors.Add((column, row));
            }
        }

        starts = [.. vectors.Select(vector => vector.Row * stride + vector.Column)];
        int room = (vectors.Count + VectorsAtOnce) * TLanes.Count;
        (offsetsX, offsetsY, distances2, smooth) = (Lanes.Allocate(room), Lanes.Allocate(room), Lanes.Allocate(room), Lanes.Allocate(room));
        for (int i = 0; i < vectors.Count * TLanes.Count; i++)
        {
            var (column, row) = vectors[i / TLanes.Count];
            (offsetsX[i], offsetsY[i]) = ((column + i % TLanes.Count) * width, row * height);
        }
    }

    /// <summary>In cells. A stamp writes up to a vector farther east.</summary>
    public static int ReachOf(PyramidPlan plan) =>
        (int)(Math.Sqrt(plan.Series.CoreReach2) * plan.Unit / Math.Min(plan.Layout.CellWidth, plan.Layout.CellHeight) + 0.5);

    /// <summary>The point lies <paramref name="east"/> and <paramref name="south"/> of the centre of the cell at <paramref name="cell"/>.</summary>
    [MethodImpl(Apart)]
    public void Add(Sheet sheet, int cell, double east, double south, double value)
    {
        var (x, y, squares, sums, vectors, weights, values, kernel) = (offsetsX, offsetsY, distances2, smooth, starts, sheet.Weights, sheet.Values, weight);
        int count = vectors.Length * TLanes.Count;
        TLanes reach2 = TLanes.All(plan.Series.CoreReach2), floor = TLanes.All(plan.Series.Smoothing2), pointX = TLanes.All(east), pointY = TLanes.All(south);
        for (int i = 0; i < count; i += TLanes.Count)
        {
            TLanes dx = TLanes.Load(x, i) - pointX, dy = TLanes.Load(y, i) - pointY;
            TLanes.MultiplyAdd(dx, dx, TLanes.MultiplyAdd(dy, dy, floor)).Store(squares, i);
        }

        SumGaussians(plan.Core, 2 / plan.Series.CoreReach2, squares, count, sums);
        var factor = TLanes.All(value);
        for (int i = 0; i < vectors.Length; i++)
        {
            var q = TLanes.Load(squares, i * TLanes.Count);
            var lack = (kernel.Of(q) - TLanes.Load(sums, i * TLanes.Count)) & TLanes.Less(q, reach2);
            int at = cell + vectors[i];
            (TLanes.Load(weights, at) + lack).Store(weights, at);
            TLanes.MultiplyAdd(lack, factor, TLanes.Load(values, at)).Store(values, at);
        }
    }

    /// <summary>The odd and the even powers of four vectors make eight chains, enough to hide the latency of a multiplication.</summary>
    [MethodImpl(Apart)]
    private static unsafe void SumGaussians(double[] polynomial, double scale, double[] squares, int count, double[] sums)
    {
        int n = TLanes.Count;
        fixed (double* first = polynomial)
        {
            for (int i = 0; i < count; i += VectorsAtOnce * n)
            {
                TLanes a = Square(Argument(squares, i, scale)), b = Square(Argument(squares, i + n, scale));
                TLanes c = Square(Argument(squares, i + 2 * n, scale)), d = Square(Argument(squares, i + 3 * n, scale));
                TLanes oddA = TLanes.All(first[0]), oddB = oddA, oddC = oddA, oddD = oddA, evenA = TLanes.All(first[1]), evenB = evenA, evenC = evenA, evenD = evenA;
                for (double* next = first + 2, end = first + polynomial.Length; next < end; next += 2)
                {
                    TLanes odd = TLanes.All(next[0]), even = TLanes.All(next[1]);
                    oddA = TLanes.MultiplyAdd(oddA, a, odd);
                    oddB = TLanes.MultiplyAdd(oddB, b, odd);
                    oddC = TLanes.MultiplyAdd(oddC, c, odd);
                    oddD = TLanes.MultiplyAdd(oddD, d, odd);
                    evenA = TLanes.MultiplyAdd(evenA, a, even);
                    evenB = TLanes.MultiplyAdd(evenB, b, even);
                    evenC = TLanes.MultiplyAdd(evenC, c, even);
                    evenD = TLanes.MultiplyAdd(evenD, d, even);
                }

                TLanes.MultiplyAdd(oddA, Argument(squares, i, scale), evenA).Store(sums, i);
                TLanes.MultiplyAdd(oddB, Argument(squares, i + n, scale), evenB).Store(sums, i + n);
                TLanes.MultiplyAdd(oddC, Argument(squares, i + 2 * n, scale), evenC).Store(sums, i + 2 * n);
                TLanes.MultiplyAdd(oddD, Argument(squares, i + 3 * n, scale), evenD).Store(sums, i + 3 * n);
            }
        }
    }

    [MethodImpl(Inline)]
    private static TLanes Argument(double[] squares, int index, double scale) => TLanes.MultiplyAdd(TLanes.Load(squares, index), TLanes.All(scale), TLanes.All(-1));

    [MethodImpl(Inline)]
    private static TLanes Square(TLanes a) => a * a;
}
