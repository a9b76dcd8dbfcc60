using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeoGrid;

/// <summary>
/// The blocked factorisation A = L·Lᵀ, in place in the lower strips. A row that the earlier ones already determine, as far as
/// rounding can tell, drops out of the system. The managed solvers on NuGet use neither 512-bit vectors nor that rule.
/// </summary>
internal sealed class Cholesky<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private const int Height = Strips.Height, Group = 4, FewestStripsToShare = 24;
    private const double SmallestPivot = 1e-14;
    private readonly AlignedRoom room = new();
    private double[] inverses = [], floors = [];

    public int StripCount { get; private set; }

    /// <summary>Strip s has the columns up to its own last row.</summary>
    public Strip this[int strip] => new(room.Items, room.Start + strip * (strip + 1) / 2 * Height * Height);

    /// <summary>1 / L[row, row], or 0 for a row that has dropped out.</summary>
    public double InverseAt(int row) => inverses[row];

    /// <summary>Every row is out until it is admitted.</summary>
    [MethodImpl(Hot)]
    public void Resize(int rows)
    {
        StripCount = Strips.CountFor(rows);
        room.Reserve(StripCount * (StripCount + 1) / 2 * Height * Height);
        Lanes.Reserve(ref inverses, StripCount * Height);
        Lanes.Reserve(ref floors, StripCount * Height);
        floors.AsSpan(0, StripCount * Height).Fill(double.PositiveInfinity);
    }

    /// <summary>After its strip is filled.</summary>
    [MethodImpl(Inline)]
    public void Admit(int row) => floors[row] = SmallestPivot * Math.Abs(At(row, row));

    [MethodImpl(Inline)]
    public ref double At(int row, int column) => ref room.Items[this[row / Height].Column(column) + row % Height];

    /// <param name="work">Null to stay on this thread.</param>
    [MethodImpl(Hot)]
    public void Factor(Work? work)
    {
        for (int block = 0; block < StripCount; block++)
        {
            Eliminate(this[block], block, 0, setsPivots: true);
            if (work is not null && StripCount >= FewestStripsToShare)
            {
                EliminateBelow(block, work);
                continue;
            }

            for (int strip = block + 1; strip < StripCount; strip++)
            {
                Eliminate(this[strip], block, 0, setsPivots: false);
            }
        }
    }

    /// <summary>Replaces each row b of a full-width strip with L⁻¹b, and stores the sums of their squares.</summary>
    /// <param name="firstBlock">The columns before this block are taken as 0.</param>
    [MethodImpl(Hot)]
    public void SolveAndSquare(Strip rows, int firstBlock, double[] sums)
    {
        for (int block = firstBlock; block < StripCount; block++)
        {
            Eliminate(rows, block, firstBlock * Height, setsPivots: false);
        }

        for (int lane = 0; lane < Height; lane += TLanes.Count)
        {
            var sum = TLanes.All(0);
            for (int column = firstBlock * Height; column < StripCount * Height; column++)
            {
                var item = TLanes.Load(rows.Items, rows.Column(column) + lane);
                sum = TLanes.MultiplyAdd(item, item, sum);
            }

            sum.Store(sums, lane);
        }
    }

    /// <summary>A right-hand side that stood in the matrix as a last row is L⁻¹b by now. This finishes the solution.</summary>
    [MethodImpl(Hot)]
    public void SolveLastRow(int row, double[] solution)
    {
        solution.AsSpan(0, StripCount * Height).Clear();
        for (int column = row - 1; column >= 0; column--)
        {
            var sum = TLanes.All(0);
            for (int strip = StripCount - 1; strip >= column / Height; strip--)
            {
                var part = TLanes.All(0);
                for (int lane = 0, start = this[strip].Column(column); lane < Height; lane += TLanes.Count)
                {
                    part = TLanes.MultiplyAdd(TLanes.Load(room.Items, start + lane), TLanes.Load(solution, strip * Height + lane), part);
                }

                sum += part;
            }

            solution[column] = (At(row, column) - sum.Sum) * inverses[column];
        }
    }

    /// <summary>
    /// Takes the products of columns <paramref name="from"/> to <paramref name="to"/> off four columns of the target.
    /// Twelve sums stay in registers, and seven loads feed them: nearly all the time of a large system is spent here.
    /// </summary>
    [MethodImpl(Apart)]
    private static void Subtract(Strip target, Strip pivots, int column, int from, int to)
    {
        double[] items = target.Items;
        int w = TLanes.Count;
        for (int lane = 0; lane < Height; lane += 3 * w)
        {
            int a = target.Column(column) + lane, b = a + Height, c = b + Height, d = c + Height;
            TLanes a0 = TLanes.Load(items, a), a1 = TLanes.Load(items, a + w), a2 = TLanes.Load(items, a + 2 * w);
            TLanes b0 = TLanes.Load(items, b), b1 = TLanes.Load(items, b + w), b2 = TLanes.Load(items, b + 2 * w);
            TLanes c0 = TLanes.Load(items, c), c1 = TLanes.Load(items, c + w), c2 = TLanes.Load(items, c + 2 * w);
            TLanes d0 = TLanes.Load(items, d), d1 = TLanes.Load(items, d + w), d2 = TLanes.Load(items, d + 2 * w);
            ref double factors = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(pivots.Items), pivots.Column(from) + column % Height);
            for (int i = target.Column(from) + lane, end = target.Column(to); i < end; i += Height, factors = ref Unsafe.Add(ref factors, Height))
            {
                TLanes x0 = TLanes.Load(items, i), x1 = TLanes.Load(items, i + w), x2 = TLanes.Load(items, i + 2 * w);
                var factor = TLanes.All(factors);
                a0 = TLanes.LessProduct(x0, factor, a0);
                a1 = TLanes.LessProduct(x1, factor, a1);
                a2 = TLanes.LessProduct(x2, factor, a2);
                factor = TLanes.All(Unsafe.Add(ref factors, 1));
                b0 = TLanes.LessProduct(x0, factor, b0);
                b1 = TLanes.LessProduct(x1, factor, b1);
                b2 = TLanes.LessProduct(x2, factor, b2);
                factor = TLanes.All(Unsafe.Add(ref factors, 2));
                c0 = TLanes.LessProduct(x0, factor, c0);
                c1 = TLanes.LessProduct(x1, factor, c1);
                c2 = TLanes.LessProduct(x2, factor, c2);
                factor = TLanes.All(Unsafe.Add(ref factors, 3));
                d0 = TLanes.LessProduct(x0, factor, d0);
                d1 = TLanes.LessProduct(x1, factor, d1);
                d2 = TLanes.LessProduct(x2, factor, d2);
            }

            Store(items, a, a0, a1, a2);
            Store(items, b, b0, b1, b2);
            Store(items, c, c0, c1, c2);
            Store(items, d, d0, d1, d2);
        }
    }

    [MethodImpl(Inline)]
    private static void Store(double[] items, int index, TLanes first, TLanes second, TLanes third)
    {
        first.Store(items, index);
        second.Store(items, index + TLanes.Count);
        third.Store(items, index + 2 * TLanes.Count);
    }

    private void EliminateBelow(int block, Work work)
    {
        work.Report("Solving", (double)block / StripCount);
        work.Quietly().For("Solving", StripCount - block - 1, below => Eliminate(this[block + 1 + below], block, 0, setsPivots: false));
    }

    /// <summary>Finishes one block of the target's columns, all earlier ones being finished.</summary>
    [MethodImpl(Hot)]
    private void Eliminate(Strip target, int block, int firstColumn, bool setsPivots)
    {
        var pivots = this[block];
        int first = block * Height;
        for (int from = firstColumn; from < first; from += Strips.Chunk)
        {
            for (int column = first; column < first + Height; column += Group)
            {
                Subtract(target, pivots, column, from, Math.Min(from + Strips.Chunk, first));
            }
        }

        for (int group = first; group < first + Height; group += Group)
        {
            Subtract(target, pivots, group, first, group);
            for (int column = group; column < group + Group; column++)
            {
                if (setsPivots)
                {
                    SetPivot(group, column);
                }

                Finish(target, pivots, group, column);
            }
        }
    }

    [MethodImpl(Inline)]
    private void SetPivot(int group, int row)
    {
        double pivot = At(row, row);
        for (int column = group; column < row; column++)
        {
            pivot -= At(row, column) * At(row, column);
        }

        inverses[row] = pivot > floors[row] ? 1 / Math.Sqrt(pivot) : 0;
    }

    [MethodImpl(Inline)]
    private void Finish(Strip target, Strip pivots, int group, int column)
    {
        double[] items = target.Items;
        int w = TLanes.Count;
        for (int lane = 0; lane < Height; lane += 3 * w)
        {
            int at = target.Column(column) + lane;
            TLanes x0 = TLanes.Load(items, at), x1 = TLanes.Load(items, at + w), x2 = TLanes.Load(items, at + 2 * w);
            for (int earlier = group; earlier < column; earlier++)
            {
                int i = target.Column(earlier) + lane;
                var factor = TLanes.All(pivots.Items[pivots.Column(earlier) + column % Height]);
                x0 = TLanes.LessProduct(TLanes.Load(items, i), factor, x0);
                x1 = TLanes.LessProduct(TLanes.Load(items, i + w), factor, x1);
                x2 = TLanes.LessProduct(TLanes.Load(items, i + 2 * w), factor, x2);
            }

            var inverse = TLanes.All(inverses[column]);
            Store(items, at, x0 * inverse, x1 * inverse, x2 * inverse);
        }
    }
}
