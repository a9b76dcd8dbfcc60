namespace GeoGrid;

/// <summary>
/// Makes the segments of one band, with the band on their left, or of one line. A band's boundary is the contour of its lower
/// level, the contour of its upper level reversed, and its share of the rim. Corners and sides are numbered counter-clockwise
/// from the south-west corner and the south side.
/// </summary>
internal sealed class SquareCutter(Lattice lattice, SegmentGraph graph, int step, bool isBand)
{
    private readonly List<double> stops = [];
    private readonly double[] corners = new double[4];

    // The box being cut: a whole square (size 2) or a quarter (size 1), and its south-west node.
    private int square, west, south, size;

    [MethodImpl(Hot)]
    public void Cut(List<int> squares)
    {
        for (int i = 0; i < squares.Count; i++)
        {
            lattice.Prefetch(squares[Math.Min(i + 12, squares.Count - 1)]);
            square = squares[i];
            var (row, column) = Math.DivRem(square, lattice.Columns + 1);
            if (SelectSquare(column, row))
            {
                CutBox();
            }
            else if (lattice.ReachesEdge)
            {
                CutQuarters(column, row);
            }
            else if (isBand)
            {
                AddRimsOfNeighbors(column, row);
            }
        }
    }

    [MethodImpl(Inline)]
    private static (int East, int North) Across(int side) => side switch { 0 => (0, -1), 1 => (1, 0), 2 => (0, 1), _ => (-1, 0) };

    /// <summary>False if a corner has no value.</summary>
    [MethodImpl(Inline)]
    private bool SelectSquare(int column, int row)
    {
        (west, south, size) = (2 * column - 1, 2 * row - 1, 2);
        (corners[0], corners[1], corners[2], corners[3]) = (lattice.Cell(column - 1, row - 1), lattice.Cell(column, row - 1), lattice.Cell(column, row),
            lattice.Cell(column - 1, row));
        return !(double.IsNaN(corners[0]) | double.IsNaN(corners[1]) | double.IsNaN(corners[2]) | double.IsNaN(corners[3]));
    }

    [MethodImpl(Hot)]
    private void CutQuarters(int column, int row)
    {
        for (int quarter = 0; quarter < 4; quarter++)
        {
            (west, south, size) = (2 * column - 1 + (quarter & 1), 2 * row - 1 + (quarter >> 1), 1);
            if (double.IsNaN(lattice.Cell(west >> 1, south >> 1)))
            {
                continue;
            }

            (corners[0], corners[1]) = (lattice.ValueAt(west, south), lattice.ValueAt(west + 1, south));
            (corners[3], corners[2]) = (lattice.ValueAt(west, south + 1), lattice.ValueAt(west + 1, south + 1));
            CutBox();
            for (int side = 0; isBand && side < 4; side++)
            {
                if (double.IsNaN(lattice.Cell((west + Across(side).East) >> 1, (south + Across(side).North) >> 1)))
                {
                    AddRim(side);
                }
            }
        }
    }

    /// <summary>Without quarters, the rim runs between a square that lacks a corner and the whole squares beside it.</summary>
    [MethodImpl(Hot)]
    private void AddRimsOfNeighbors(int column, int row)
    {
        for (int side = 0; side < 4; side++)
        {
            if (SelectSquare(column - Across(side).East, row - Across(side).North))
            {
                AddRim(side);
            }
        }
    }

    [MethodImpl(Inline)]
    private void CutBox()
    {
        if (isBand && step > 0)
        {
            AddChords(step - 1, reversed: false);
        }

        if (step < lattice.Cuts.Length)
        {
            AddChords(step, reversed: isBand);
        }
    }

    /// <summary>Going round the box, each chord runs from a side that falls below the level to one that rises above it.</summary>
    [MethodImpl(Inline)]
    private void AddChords(int level, bool reversed)
    {
        double cut = lattice.Cuts[level];
        int above = (corners[0] >= cut ? 1 : 0) | (corners[1] >= cut ? 2 : 0) | (corners[2] >= cut ? 4 : 0) | (corners[3] >= cut ? 8 : 0);
        int nextAbove = (above >> 1) | ((above & 1) << 3);
        if (above is 5 or 10)
        {
            int falling = above == 5 ? 0 : 1, turn = Middle() >= lattice.Levels[level] ? 1 : 3;
            AddChord(falling, (falling + turn) & 3, level, reversed);
            AddChord(falling + 2, (falling + 2 + turn) & 3, level, reversed);
        }
        else if (above != nextAbove)
        {
            AddChord(int.TrailingZeroCount(above & ~nextAbove), int.TrailingZeroCount(~above & nextAbove), level, reversed);
        }
    }

    [MethodImpl(Inline)]
    private double Middle() => corners[0] + corners[1] + corners[3] + corners[2] is var sum && double.IsFinite(sum)
        ? sum / 4
        : corners[0] / 4 + corners[1] / 4 + corners[3] / 4 + corners[2] / 4;

    [MethodImpl(Hot)]
    private void AddChord(int fromSide, int toSide, int level, bool reversed)
    {
        Vertex from = Crossing(reversed ? toSide : fromSide, level), to = Crossing(reversed ? fromSide : toSide, level);
        if (from.X != to.X && from.Y != to.Y)
        {
            graph.Add(from, to, square);
        }
        else if (from != to)
        {
            AddUpright(from, to);
        }
    }

    /// <summary>
    /// A chord that has fallen onto a side is broken at every vertex that any contour has there. Its pieces then match
    /// those of the neighbouring box exactly, and either cancel with them or border them.
    /// </summary>
    [MethodImpl(Apart)]
    private void AddUpright(Vertex from, Vertex to)
    {
        bool alongX = from.Y == to.Y;
        int side = alongX
            ? (from.Y == lattice.Y[south] ? 0 : from.Y == lattice.Y[south + size] ? 2 : -1)
            : (from.X == lattice.X[west] ? 3 : from.X == lattice.X[west + size] ? 1 : -1);
        if (side >= 0)
        {
            stops.Clear();
            int a = lattice.StepOf(Corner(side).Value), b = lattice.StepOf(Corner(side + 1).Value);
            for (int level = Math.Min(a, b); level < Math.Max(a, b); level++)
            {
                stops.Add(alongX ? Crossing(side, level).X : Crossing(side, level).Y);
            }

            if (size == 2 && lattice.IsHalved(side & 1, side == 1 ? west + 2 : west, side == 2 ? south + 2 : south))
            {
                stops.Add(alongX ? lattice.X[west + 1] : lattice.Y[south + 1]);
            }

            stops.Sort();
            var (at, end) = alongX ? (from.X, to.X) : (from.Y, to.Y);
            for (int i = 0; i < stops.Count; i++)
            {
                double stop = stops[at < end ? i : stops.Count - 1 - i];
                if (stop > Math.Min(at, end) && stop < Math.Max(at, end))
                {
                    var next = alongX ? new Vertex(stop, from.Y) : new Vertex(from.X, stop);
                    graph.Add(from, next, square);
                    (from, at) = (next, stop);
                }
            }
        }

        graph.Add(from, to, square);
    }

    /// <summary>The part of a side that is in the band.</summary>
    [MethodImpl(Hot)]
    private void AddRim(int side)
    {
        int a = lattice.StepOf(Corner(side).Value), b = lattice.StepOf(Corner(side + 1).Value);
        if (step >= Math.Min(a, b) && step <= Math.Max(a, b))
        {
            var from = a == step ? Corner(side).At : Crossing(side, a < step ? step - 1 : step);
            var to = b == step ? Corner(side + 1).At : Crossing(side, b < step ? step - 1 : step);
            if (from != to)
            {
                graph.Add(from, to, square);
            }
        }
    }

    [MethodImpl(Inline)]
    private (Vertex At, double Value) Corner(int corner) =>
        (new(lattice.X[(corner & 3) is 1 or 2 ? west + size : west], lattice.Y[(corner & 3) >= 2 ? south + size : south]), corners[corner & 3]);

    [MethodImpl(Inline)]
    private Vertex Crossing(int side, int level)
    {
        // Which side it is cannot be predicted, so tables stand in for branches.
        ReadOnlySpan<int> firstEnd = [0, 1, 3, 0], secondEnd = [1, 2, 2, 3], east = [0, 1, 0, 0], north = [0, 0, 1, 0];
        int i = west + east[side] * size, j = south + north[side] * size, axis = side & 1;
        double a = corners[firstEnd[side]], b = corners[secondEnd[side]];
        Span<double> place = [lattice.X[i], lattice.Y[j]];
        place[axis] = size == 2 ? lattice.CrossSide(axis, i, j, a, b, level) : lattice.CrossStep(axis, i, j, a, b, level);
        return new(place[0], place[1]);
    }
}
