namespace GeoGrid;

/// <summary>
/// Makes the segments of one band, with the band on their left, or of one line. A band's boundary is the contour of its lower
/// level, the contour of its upper level reversed, and its share of the rim. Corners and sides are numbered counter-clockwise
/// from the south-west corner and the south side.
/// </summary>
internal sealed class SquareCutter(Lattice lattice, SegmentGraph graph, int step, bool isBand)
{
    private readonly List<double> stops = [];

    // The box being cut: a whole square (size 2) or a quarter (size 1), its south-west node, and its corners' values.
    private int square, west, south, size;
    private double southWest, southEast, northEast, northWest;

    [MethodImpl(Hot)]
    public void Cut(List<int> squares)
    {
        foreach (int number in squares)
        {
            square = number;
            var (row, column) = Math.DivRem(number, lattice.Columns + 1);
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

    private static (int East, int North) Across(int side) => side switch { 0 => (0, -1), 1 => (1, 0), 2 => (0, 1), _ => (-1, 0) };

    /// <summary>False if a corner has no value.</summary>
    [MethodImpl(Inline)]
    private bool SelectSquare(int column, int row)
    {
        (west, south, size) = (2 * column - 1, 2 * row - 1, 2);
        (southWest, southEast, northEast, northWest) = (lattice.Cell(column - 1, row - 1), lattice.Cell(column, row - 1), lattice.Cell(column, row), lattice.Cell(column - 1, row));
        return !(double.IsNaN(southWest) | double.IsNaN(southEast) | double.IsNaN(northEast) | double.IsNaN(northWest));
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

            (southWest, southEast) = (lattice.ValueAt(west, south), lattice.ValueAt(west + 1, south));
            (northWest, northEast) = (lattice.ValueAt(west, south + 1), lattice.ValueAt(west + 1, south + 1));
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
        if (isBand)
        {
            AddChords(step - 1, reversed: false);
        }

        AddChords(step, reversed: isBand);
    }

    /// <summary>Going round the box, each chord runs from a side that falls below the level to one that rises above it.</summary>
    [MethodImpl(Inline)]
    private void AddChords(int level, bool reversed)
    {
        double cut = lattice.Cuts[level];
        int above = (southWest >= cut ? 1 : 0) | (southEast >= cut ? 2 : 0) | (northEast >= cut ? 4 : 0) | (northWest >= cut ? 8 : 0);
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

    private double Middle() => southWest + southEast + northWest + northEast is var sum && double.IsFinite(sum) ? sum / 4 : southWest / 4 + southEast / 4 + northWest / 4 + northEast / 4;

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
    [MethodImpl(Hot)]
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

            if (size == 2 && lattice.IsHalved(alongX, side == 1 ? west + 2 : west, side == 2 ? south + 2 : south))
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

    private (Vertex At, double Value) Corner(int corner) => (corner & 3) switch
    {
        0 => (new(lattice.X[west], lattice.Y[south]), southWest),
        1 => (new(lattice.X[west + size], lattice.Y[south]), southEast),
        2 => (new(lattice.X[west + size], lattice.Y[south + size]), northEast),
        _ => (new(lattice.X[west], lattice.Y[south + size]), northWest),
    };

    [MethodImpl(Inline)]
    private Vertex Crossing(int side, int level)
    {
        var (i, j, a, b) = side switch
        {
            0 => (west, south, southWest, southEast),
            1 => (west + size, south, southEast, northEast),
            2 => (west, south + size, northWest, northEast),
            _ => (west, south, southWest, northWest),
        };
        bool alongX = (side & 1) == 0;
        double at = size == 2 ? lattice.CrossSide(alongX, i, j, a, b, level) : lattice.CrossStep(alongX, i, j, a, b, level);
        return alongX ? new(at, lattice.Y[j]) : new(lattice.X[i], at);
    }
}
