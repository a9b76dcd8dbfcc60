namespace GeoGrid;

/// <summary>What barriers hide from a place. Every decision is exact. One for each thread.</summary>
/// <param name="isOnGlobe">Whether a sight line takes the short way round. It is straight in longitude and latitude.</param>
internal sealed class Sight(Barriers barriers, bool isOnGlobe)
{
    private const int Left = 1, Right = 2;

    /// <summary>Where walls end on the sight line or run along it, and to which side they leave it.</summary>
    private readonly List<(double From, double To, int Sides)> touches = [];

    private double placeX, placeY;

    [MethodImpl(Inline)]
    public void MoveTo(double x, double y) => (placeX, placeY) = (x, y);

    [MethodImpl(Hot)]
    public bool Sees(double x, double y)
    {
        var line = LineTo(isOnGlobe ? Longitudes.Near(x, placeX) : x, y);
        touches.Clear();
        return Blocker(0, line, line.Bounds) < 0 && (touches.Count < 2 || !TouchesCross(line));
    }

    [MethodImpl(Hot)]
    public bool SeesEach(PointTree tree, Neighbors neighbors)
    {
        foreach (double point in neighbors.Points.AsSpan(0, neighbors.Count))
        {
            if (!Sees(tree.X[(int)point], tree.Y[(int)point]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>True only if the whole box is in sight.</summary>
    [MethodImpl(Hot)]
    public bool SeesAll(Extent box)
    {
        if (!TryBringNear(ref box))
        {
            return false;
        }

        var reach = box.Union(new(placeX, placeY, placeX, placeY));
        return IsFree(0, reach, null) || (Edges(box) is { } edges && IsFree(0, reach, edges));
    }

    /// <summary>True only if the whole box is hidden: one line runs right across the view of it, in front of it.</summary>
    [MethodImpl(Hot)]
    public bool SeesNone(Extent box)
    {
        if (!TryBringNear(ref box) || Edges(box) is not { } edges)
        {
            return false;
        }

        var line = LineTo(box.CenterX, box.CenterY);
        int start = Blocker(0, line, line.Bounds);
        return start >= 0 && Exit(start, isForward: true, edges, box) is > 0 and var ahead && (ahead | Exit(start, isForward: false, edges, box)) == (Left | Right);
    }

    [MethodImpl(Inline)]
    private static bool Overlap(in Extent a, in Extent b) => a.XMin <= b.XMax && b.XMin <= a.XMax && a.YMin <= b.YMax && b.YMin <= a.YMax;

    [MethodImpl(Inline)]
    private static double Along(in Wall line, double x, double y) => Math.Abs(line.BX - line.AX) >= Math.Abs(line.BY - line.AY) ? x : y;

    [MethodImpl(Inline)]
    private Wall LineTo(double x, double y) => new(placeX, placeY, x, y, -1, -1);

    [MethodImpl(Inline)]
    private bool TryBringNear(ref Extent box)
    {
        double turn = isOnGlobe ? 360 * Math.Round((box.CenterX - placeX) / 360) : 0;
        box = box with { XMin = box.XMin - turn, XMax = box.XMax - turn };
        return !isOnGlobe || (box.XMin > placeX - 180 && box.XMax < placeX + 180);
    }

    /// <summary>The sight lines to the outermost corners. Null from inside the box.</summary>
    [MethodImpl(Inline)]
    private (Wall Left, Wall Right)? Edges(in Extent box)
    {
        bool isWest = placeX < box.XMin, isEast = placeX > box.XMax, isSouth = placeY < box.YMin, isNorth = placeY > box.YMax;
        if (!(isWest || isEast || isSouth || isNorth))
        {
            return null;
        }

        var left = LineTo(isNorth || (isEast && !isSouth) ? box.XMax : box.XMin, isWest || (isNorth && !isEast) ? box.YMax : box.YMin);
        var right = LineTo(isSouth || (isEast && !isNorth) ? box.XMax : box.XMin, isEast || (isNorth && !isWest) ? box.YMax : box.YMin);
        return (left, right);
    }

    [MethodImpl(Hot)]
    private bool IsFree(int index, in Extent reach, in (Wall Left, Wall Right)? edges)
    {
        ref readonly var node = ref barriers.Nodes[index];
        if (!Overlap(node.Bounds, reach) || (edges is var (left, right) && (left.HasOnLeft(node.Bounds) || right.HasOnRight(node.Bounds))))
        {
            return true;
        }

        return !node.IsLeaf && IsFree(node.FirstChild, reach, edges) && IsFree(node.FirstChild + 1, reach, edges);
    }

    /// <summary>Follows a line from a wall in front of the box, and tells through which edges it first leaves the view. 0 if it ends, or in doubt.</summary>
    [MethodImpl(Hot)]
    private int Exit(int start, bool isForward, in (Wall Left, Wall Right) edges, in Extent box)
    {
        int index = start;
        do
        {
            ref readonly var wall = ref barriers.Walls[index];
            int parted = Math.Max(edges.Left.Parts(wall), wall.Parts(edges.Left)), partedRight = Math.Max(edges.Right.Parts(wall), wall.Parts(edges.Right));
            if (parted == 0 || partedRight == 0 || (Overlap(wall.Bounds, box) && !wall.HasOnLeft(box) && !wall.HasOnRight(box)))
            {
                return 0;
            }

            // The first wall may leave the view at both ends, and only the end that is being followed counts.
            var (endX, endY) = isForward ? (wall.BX, wall.BY) : (wall.AX, wall.AY);
            int sides = (parted < 0 && edges.Left.SideOf(endX, endY) > 0 ? Left : 0) | (partedRight < 0 && edges.Right.SideOf(endX, endY) < 0 ? Right : 0);
            if (sides != 0)
            {
                return sides;
            }

            index = isForward ? wall.After : wall.Before;
        }
        while (index >= 0 && index != start);
        return 0;
    }

    /// <summary>A wall that the line crosses between its ends, or -1. It notes the touches.</summary>
    [MethodImpl(Hot)]
    private int Blocker(int index, in Wall line, in Extent reach)
    {
        ref readonly var node = ref barriers.Nodes[index];
        if (!Overlap(node.Bounds, reach) || line.HasOnLeft(node.Bounds) || line.HasOnRight(node.Bounds))
        {
            return -1;
        }

        if (!node.IsLeaf)
        {
            return Blocker(node.FirstChild, line, reach) is >= 0 and var found ? found : Blocker(node.FirstChild + 1, line, reach);
        }

        foreach (int number in barriers.Order.AsSpan(node.Start, node.Count))
        {
            ref readonly var wall = ref barriers.Walls[number];
            int sideOfA = line.SideOf(wall.AX, wall.AY), sideOfB = line.SideOf(wall.BX, wall.BY);
            if (sideOfA * sideOfB < 0 && wall.Parts(line) < 0)
            {
                return number;
            }

            if (sideOfA * sideOfB == 0)
            {
                double a = Along(line, wall.AX, wall.AY), b = Along(line, wall.BX, wall.BY);
                (a, b) = (sideOfA == 0 ? a : b, sideOfB == 0 ? b : a);
                touches.Add((Math.Min(a, b), Math.Max(a, b), (sideOfA + sideOfB) switch { > 0 => Left, < 0 => Right, _ => 0 }));
            }
        }

        return -1;
    }

    /// <summary>A barrier that comes to the line from one side and leaves it to the other has crossed it, unless that is at an end of the line.</summary>
    private bool TouchesCross(in Wall line)
    {
        double start = Along(line, line.AX, line.AY), end = Along(line, line.BX, line.BY);
        touches.Sort();
        for (int next = 0; next < touches.Count;)
        {
            var (from, to, sides) = touches[next++];
            for (; next < touches.Count && touches[next].From <= to; next++)
            {
                (to, sides) = (Math.Max(to, touches[next].To), sides | touches[next].Sides);
            }

            if (sides == (Left | Right) && from > Math.Min(start, end) && to < Math.Max(start, end))
            {
                return true;
            }
        }

        return false;
    }
}
