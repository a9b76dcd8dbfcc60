namespace GeoGrid;

/// <summary>
/// The kernel for power 2. Division is the slow step, so four fractions are put over one denominator first:
/// a/p + b/q = (a·q + b·p) / (p·q), and again for the two pairs. One for each thread.
/// </summary>
internal sealed unsafe class InverseSquares<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private double[] byRow = [];

    [MethodImpl(Hot)]
    public void Add(Charges sources, Charges targets, double smoothing2)
    {
        // Plain points have the count 1, which spares their multiplications.
        int plain = sources.AreAllSingle ? sources.Count : 0, count = sources.PadTo(4), width = targets.Columns, done = 0;

        // Four rows at once need AVX-512's 32 registers; with AVX2's 16 they are slower than one.
        bool takesRows = TLanes.Count == 8 && width > 0 && width % TLanes.Count == 0;
        for (; takesRows && done + 4 * width <= targets.Count; done += 4 * width)
        {
            SquareRows(sources, count, targets, done, smoothing2);
            for (int i = done; i < done + width; i += TLanes.Count)
            {
                AddToFourRows(sources, count, plain, targets, i);
            }
        }

        for (int i = done; i < targets.Count; i += TLanes.Count)
        {
            AddToVector(sources, count, plain, targets, i, smoothing2);
        }
    }

    [MethodImpl(Apart)]
    private static void AddToVector(Charges sources, nint count, nint plain, Charges targets, int index, double smoothing2)
    {
        TLanes x = TLanes.Load(targets.X, index), y = TLanes.Load(targets.Y, index), floor = TLanes.All(smoothing2), weights = TLanes.All(0), weighted = weights;
        fixed (double* sourceX = sources.X, sourceY = sources.Y, counts = sources.Weights, values = sources.Values)
        {
            for (nint j = 0; j < count; j += 4)
            {
                var p = AddSquare(x, sourceX + j, AddSquare(y, sourceY + j, floor));
                var q = AddSquare(x, sourceX + j + 1, AddSquare(y, sourceY + j + 1, floor));
                var r = AddSquare(x, sourceX + j + 2, AddSquare(y, sourceY + j + 2, floor));
                var s = AddSquare(x, sourceX + j + 3, AddSquare(y, sourceY + j + 3, floor));
                AddFour(p, q, r, s, j + 4 <= plain, counts + j, values + j, ref weights, ref weighted);
            }
        }

        targets.Add(index, weights, weighted);
    }

    [MethodImpl(Inline)]
    private static TLanes AddSquare(TLanes targets, double* source, TLanes sum)
    {
        var offset = targets - TLanes.All(*source);
        return TLanes.MultiplyAdd(offset, offset, sum);
    }

    [MethodImpl(Inline)]
    private static void AddFour(TLanes p, TLanes q, TLanes r, TLanes s, bool arePlain, double* counts, double* values, ref TLanes weights, ref TLanes weighted)
    {
        TLanes pq = p * q, rs = r * s, inverse = TLanes.All(1) / (pq * rs);
        weights = TLanes.MultiplyAdd(arePlain ? TLanes.MultiplyAdd(p + q, rs, (r + s) * pq) : Numerator(counts, p, q, r, s, pq, rs), inverse, weights);
        weighted = TLanes.MultiplyAdd(Numerator(values, p, q, r, s, pq, rs), inverse, weighted);
    }

    [MethodImpl(Inline)]
    private static TLanes Numerator(double* a, TLanes p, TLanes q, TLanes r, TLanes s, TLanes pq, TLanes rs) => TLanes.MultiplyAdd(
        TLanes.MultiplyAdd(TLanes.All(a[0]), q, TLanes.All(a[1]) * p), rs, TLanes.MultiplyAdd(TLanes.All(a[2]), s, TLanes.All(a[3]) * r) * pq);

    /// <summary>Each source's dy² + smoothing² for four rows of targets.</summary>
    [MethodImpl(Hot)]
    private void SquareRows(Charges sources, int count, Charges targets, int first, double smoothing2)
    {
        Lanes.Reserve(ref byRow, 4 * count);
        for (int row = 0; row < 4; row++)
        {
            var y = TLanes.All(targets.Y[first + row * targets.Columns]);
            for (int j = 0; j < count; j += TLanes.Count)
            {
                var offset = TLanes.Load(sources.Y, j) - y;
                TLanes.MultiplyAdd(offset, offset, TLanes.All(smoothing2)).Store(byRow, row * count + j);
            }
        }
    }

    /// <summary>Where targets lie in rows and columns, four rows share each dx², and a squared distance costs one addition.</summary>
    [MethodImpl(Apart)]
    private void AddToFourRows(Charges sources, nint count, nint plain, Charges targets, int index)
    {
        TLanes x = TLanes.Load(targets.X, index), zero = TLanes.All(0);
        TLanes weights0 = zero, weights1 = zero, weights2 = zero, weights3 = zero, weighted0 = zero, weighted1 = zero, weighted2 = zero, weighted3 = zero;
        fixed (double* sourceX = sources.X, counts = sources.Weights, values = sources.Values, rows = byRow)
        {
            for (nint j = 0; j < count; j += 4)
            {
                TLanes p = AddSquare(x, sourceX + j, zero), q = AddSquare(x, sourceX + j + 1, zero);
                TLanes r = AddSquare(x, sourceX + j + 2, zero), s = AddSquare(x, sourceX + j + 3, zero);
                bool arePlain = j + 4 <= plain;
                AddRow(p, q, r, s, rows + j, arePlain, counts + j, values + j, ref weights0, ref weighted0);
                AddRow(p, q, r, s, rows + count + j, arePlain, counts + j, values + j, ref weights1, ref weighted1);
                AddRow(p, q, r, s, rows + 2 * count + j, arePlain, counts + j, values + j, ref weights2, ref weighted2);
                AddRow(p, q, r, s, rows + 3 * count + j, arePlain, counts + j, values + j, ref weights3, ref weighted3);
            }
        }

        targets.Add(index, weights0, weighted0);
        targets.Add(index + targets.Columns, weights1, weighted1);
        targets.Add(index + 2 * targets.Columns, weights2, weighted2);
        targets.Add(index + 3 * targets.Columns, weights3, weighted3);
    }

    [MethodImpl(Inline)]
    private static void AddRow(
        TLanes p, TLanes q, TLanes r, TLanes s, double* dy2, bool arePlain, double* counts, double* values, ref TLanes weights, ref TLanes weighted) =>
        AddFour(p + TLanes.All(dy2[0]), q + TLanes.All(dy2[1]), r + TLanes.All(dy2[2]), s + TLanes.All(dy2[3]), arePlain, counts, values, ref weights, ref weighted);
}
