using System.Numerics;

namespace GeoGrid;

/// <summary>All the points in the windows of a small block of places, on a plane. It finds what <see cref="PointSearch"/> finds. One for each thread.</summary>
internal sealed class WindowBlock<TLanes>(PointTree tree, SearchOptions options)
    where TLanes : struct, ILanes<TLanes>
{
    private readonly Window window = new(options);
    private readonly int minPoints = Math.Max(options.MinPoints ?? 0, options.MinPointsPerSector ?? 0);
    private readonly Neighbors found = new(new PlanarSpace(tree));
    private readonly Candidates list = new();

    /// <summary>Prepares <see cref="Find"/> for the places in the bounds.</summary>
    [MethodImpl(Hot)]
    public void Gather(in Extent bounds)
    {
        list.Count = 0;
        list.Reserve(0);
        Gather(0, bounds);
        list.Close<TLanes>();
        found.Reserve(list.Count);
    }

    [MethodImpl(Inline)]
    public Neighbors Find(PlaceBatch places, int place)
    {
        found.Place = (places.X[place], places.Y[place], (int)places.LeftOut[place]);
        TLanes placeX = TLanes.All(places.X[place]), placeY = TLanes.All(places.Y[place]), leftOut = TLanes.All(places.LeftOut[place]);
        var reach2 = TLanes.All(window.Reach2);
        var (x, y, values, points, count) = (list.X, list.Y, list.Values, list.Points, list.Count);
        double[] toDistances2 = found.Distances2, toValues = found.Values, toPoints = found.Points;
        bool isCircle = window.IsCircle, leavesOneOut = places.LeftOut[place] >= 0;
        int taken = 0;
        for (int i = 0; i < count; i += TLanes.Count)
        {
            TLanes dx = TLanes.Load(x, i) - placeX, dy = TLanes.Load(y, i) - placeY, point = TLanes.Load(points, i);
            var distance2 = dx * dx + dy * dy;
            var inside = TLanes.AtMost(distance2, reach2);
            if (!isCircle)
            {
                inside &= window.Contains(dx, dy);
            }

            if (leavesOneOut)
            {
                inside &= TLanes.Less(default, TLanes.Abs(point - leftOut));
            }

            distance2.Pack(inside, toDistances2, taken);
            TLanes.Load(values, i).Pack(inside, toValues, taken);
            point.Pack(inside, toPoints, taken);
            taken += BitOperations.PopCount((uint)inside.Bits);
        }

        (found.Count, found.AreEnough) = (taken, taken >= minPoints);
        return found;
    }

    [MethodImpl(Hot)]
    private void Gather(int index, in Extent bounds)
    {
        ref readonly var node = ref tree.Nodes[index];
        var offsets = node.Bounds.From(bounds);
        if (offsets.Nearest2 > window.Reach2 || !window.MayTouch(offsets))
        {
            return;
        }

        for (int child = node.FirstChild; child < node.FirstChild + node.Children; child++)
        {
            Gather(child, bounds);
        }

        int end = node.IsLeaf ? node.Start + node.Count : node.Start;
        list.Reserve(end - node.Start);
        for (int i = node.Start; i < end; i += TLanes.Count)
        {
            TLanes x = TLanes.Load(tree.X, i), y = TLanes.Load(tree.Y, i);
            var wanted = Lanes.First<TLanes>(end - i) & window.MayHoldFromAny(x, y, bounds);
            list.Add(wanted, x, y, TLanes.Load(tree.Values, i), TLanes.All(i) + TLanes.Indices);
        }
    }
}
