namespace GeoGrid;

/// <summary>
/// The whole search for one place at a time: it walks the tree, nearer nodes first, and skips each node that neither the
/// window nor the limits can take a point from. One for each thread.
/// </summary>
internal sealed class PointSearch
{
    private readonly Space space;
    private readonly Sight? sight;
    private readonly TreeNode[] nodes;
    private readonly Window firstWindow;
    private readonly NeighborPicker picker;
    private readonly double? growBy;
    private readonly Shortlist leastGauges;
    private readonly PointSearch? evenSearch;
    private readonly Neighbors found;
    private readonly int mostFromOnePlace, minPoints, maxPoints;
    private readonly bool needsOffsets;
    private (int Node, double Least)[] stack = new (int, double)[64];

    /// <summary>Whether a point was hidden from this place. Until one is, it does not pay to ask that of whole nodes.</summary>
    private bool metBarrier;

    public PointSearch(Space space, SearchOptions options, Sight? sight = null)
    {
        (this.sight, minPoints) = (sight, options.MinPoints ?? 0);
        (this.space, nodes, firstWindow, growBy) = (space, space.Tree.Nodes, new(options), options.GrowBy);
        picker = new(options, space.Tree);
        leastGauges = new(minPoints);
        mostFromOnePlace = Math.Min(options.SectorCapacity, space.Tree.Count) + 1;
        needsOffsets = options.SectorCount > 1 || !firstWindow.IsCircle;
        found = new(space);

        // One sector may have to give all the points, but nearly always an even share from each fills the maximum.
        if (options.MaxPoints is { } most && (most - 1) / options.SectorCount + 1 is var share && share < options.SectorCapacity)
        {
            (evenSearch, maxPoints) = (new(space, options with { MaxPointsPerSector = share }, sight), most);
        }
    }

    /// <summary>The result lasts until the next search.</summary>
    [MethodImpl(Hot)]
    public Neighbors Find(double x, double y, int leftOut = -1)
    {
        if (evenSearch?.Find(x, y, leftOut) is { } even && even.Count == maxPoints)
        {
            return even;
        }

        space.MoveTo(x, y);
        sight?.MoveTo(x, y);
        metBarrier = false;
        found.Place = (x, y, leftOut);
        return Collect(growBy is { } step ? Grow(step, leftOut) : firstWindow, leftOut);
    }

    [MethodImpl(Hot)]
    private Neighbors Collect(in Window window, int leftOut)
    {
        double windowReach2 = window.Reach2;
        picker.Clear();
        stack[0] = (0, space.Least2(0));
        for (int top = 1; top > 0;)
        {
            var (index, least2) = stack[--top];
            double reach2 = double.MinNative(windowReach2, picker.Reach2);
            if (least2 > reach2 || (needsOffsets && space.Offsets(index) is var offsets && !(window.MayTouch(offsets) && picker.Wants(offsets, least2))))
            {
                continue;
            }

            ref readonly var node = ref nodes[index];
            if (metBarrier && sight!.SeesNone(node.Bounds))
            {
                continue;
            }

            if (!node.IsLeaf)
            {
                top = PushChildren(node, top, reach2);
                continue;
            }

            bool isInSight = sight is null || sight.SeesAll(node.Bounds);
            int end = node.Start + (node.IsOnePlace ? Math.Min(node.Count, mostFromOnePlace) : node.Count);
            for (int point = node.Start; point < end; point++)
            {
                double dx, dy,
                    distance2 = space is PlanarSpace plane ? plane.Locate(point, reach2, out dx, out dy) : space.Locate(point, reach2, out dx, out dy);
                if (distance2 <= reach2 && point != leftOut && window.Contains(dx, dy, distance2) && (isInSight || Sees(point)))
                {
                    picker.Offer(point, dx, dy, distance2);
                    reach2 = double.MinNative(reach2, picker.Reach2);
                }
            }
        }

        picker.Finish(found);
        return found;
    }

    /// <summary>The window has grown enough when it holds the last of the points that would enter it first.</summary>
    [MethodImpl(Hot)]
    private Window Grow(double step, int leftOut)
    {
        leastGauges.Clear();
        stack[0] = (0, 0);
        for (int top = 1; top > 0;)
        {
            var (index, least2) = stack[--top];
            if (firstWindow.LeastGauge(least2) >= leastGauges.Reach || firstWindow.LeastGauge(space.Offsets(index)) >= leastGauges.Reach)
            {
                continue;
            }

            ref readonly var node = ref nodes[index];
            if (metBarrier && sight!.SeesNone(node.Bounds))
            {
                continue;
            }

            top = PushChildren(node, top, double.PositiveInfinity);
            for (int point = node.Start; node.IsLeaf && point < node.Start + node.Count; point++)
            {
                space.Locate(point, double.PositiveInfinity, out double dx, out double dy);
                if (point != leftOut && (sight is null || Sees(point)))
                {
                    leastGauges.Offer(new(firstWindow.Gauge(dx, dy), point, point));
                }
            }
        }

        if (leastGauges.Count < minPoints)
        {
            return firstWindow;
        }

        double distance2 = space.Locate(leastGauges[0].Point, double.PositiveInfinity, out double lastX, out double lastY);
        return firstWindow.GrownToHold(lastX, lastY, distance2, step);
    }

    [MethodImpl(Inline)]
    private bool Sees(int point)
    {
        bool isSeen = sight!.Sees(space.Tree.X[point], space.Tree.Y[point]);
        metBarrier |= !isSeen;
        return isSeen;
    }

    /// <summary>Pushes the children within reach so that the nearest is on top.</summary>
    [MethodImpl(Inline)]
    private int PushChildren(in TreeNode node, int top, double reach2)
    {
        if (top + 4 > stack.Length)
        {
            Array.Resize(ref stack, 2 * stack.Length);
        }

        int bottom = top;
        for (int child = node.FirstChild; child < node.FirstChild + node.Children; child++)
        {
            double least2 = space is PlanarSpace plane ? plane.Least2(child) : space.Least2(child);
            if (least2 <= reach2)
            {
                int slot = top++;
                for (; slot > bottom && stack[slot - 1].Least < least2; slot--)
                {
                    stack[slot] = stack[slot - 1];
                }

                stack[slot] = (child, least2);
            }
        }

        return top;
    }
}
