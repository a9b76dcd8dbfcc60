using System.Numerics;

namespace GeoGrid;

/// <summary>
/// The planar search without sectors for a small block of places at once. The tree is walked once, for the candidates that
/// any of the places can need; the rest is done on whole vectors. It finds what <see cref="PointSearch"/> finds.
/// </summary>
internal sealed class BlockSearch<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>Ranking costs candidates × k. Beyond this, the heaps of the search for one place are faster.</summary>
    private const int MostRanked = 256;

    private readonly PointTree tree;
    private readonly Window window;
    private readonly int maxPoints, minPoints;
    private readonly PointSearch centerSearch;
    private readonly NeighborPicker tieBreaker;
    private readonly Neighbors found;
    private readonly double[] ranks;
    private double[] x = [], y = [], values = [], points = [], reaches2 = [];
    private int count;

    public BlockSearch(PointTree tree, SearchOptions options, bool leavesOneOut)
    {
        (this.tree, window, maxPoints) = (tree, new(options), options.SectorCapacity);
        minPoints = Math.Max(options.MinPoints ?? 0, options.MinPointsPerSector ?? 0);
        var space = new PlanarSpace(tree);
        int ranked = IsRanked ? maxPoints + (leavesOneOut ? 1 : 0) : 1;
        centerSearch = new(space, options with { MaxPoints = ranked, MaxPointsPerSector = null, MinPoints = ranked, MinPointsPerSector = null, GrowBy = null });
        (tieBreaker, found, ranks) = (new(options, tree), new(space), Lanes.Allocate(ranked * TLanes.Count));
    }

    private bool IsRanked => maxPoints != int.MaxValue;

    /// <summary>Whether so few of the candidates count that a branch to pass over the others is predictable, and pays.</summary>
    private bool IsCrowded => count > 160 && count / 14 > maxPoints;

    public static bool Serves(SearchOptions options) =>
        options.SectorCount == 1 && options.Distance != DistanceKind.GreatCircle && options.SectorCapacity is <= MostRanked or int.MaxValue;

    /// <summary>Prepares <see cref="Find"/> for the places. False if there are so many candidates that a smaller block would be faster.</summary>
    [MethodImpl(Hot)]
    public bool Gather(PlaceBatch places, in Extent bounds)
    {
        count = 0;
        var discs = IsRanked ? DiscsAround(bounds) : CornerDiscs.Everywhere;
        if (!Gather(0, bounds, discs, IsRanked ? 512 + 16 * maxPoints : int.MaxValue))
        {
            return false;
        }

        found.Reserve(count);
        if (IsRanked)
        {
            Lanes.Reserve(ref reaches2, places.Count);
            for (int first = 0; first < places.Count; first += TLanes.Count)
            {
                Rank(places, first);
            }
        }

        return true;
    }

    [MethodImpl(Inline)]
    public Neighbors Find(PlaceBatch places, int place)
    {
        found.Place = (places.X[place], places.Y[place], (int)places.LeftOut[place]);
        TLanes placeX = TLanes.All(places.X[place]), placeY = TLanes.All(places.Y[place]), leftOut = TLanes.All(places.LeftOut[place]);
        var reach2 = TLanes.All(IsRanked ? reaches2[place] : window.Reach2);
        double[] toDistances2 = found.Distances2, toValues = found.Values, toPoints = found.Points;
        bool isCircle = window.IsCircle, leavesOneOut = places.LeftOut[place] >= 0;
        bool isCrowded = IsCrowded;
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
                inside &= Differs(point, leftOut);
            }

            if (isCrowded && inside.Bits == 0)
            {
                continue;
            }

            distance2.Pack(inside, toDistances2, taken);
            TLanes.Load(values, i).Pack(inside, toValues, taken);
            point.Pack(inside, toPoints, taken);
            taken += BitOperations.PopCount((uint)inside.Bits);
        }

        found.Count = taken;
        if (taken > maxPoints)
        {
            BreakTies();
        }

        found.AreEnough = found.Count >= minPoints;
        return found;
    }

    [MethodImpl(Inline)]
    private static TLanes Differs(TLanes a, TLanes b) => TLanes.Less(TLanes.All(0), TLanes.Abs(a - b));

    /// <summary>
    /// The k points nearest to the centre beat any point that is farther than all of them from each of the four corners:
    /// the difference of two squared distances is linear in the place, so what holds at the corners holds between them.
    /// That needs them to be in every place's window, unless the window is a circle, which never prefers a farther point.
    /// </summary>
    [MethodImpl(Hot)]
    private CornerDiscs DiscsAround(in Extent bounds)
    {
        var nearest = centerSearch.Find(bounds.CenterX, bounds.CenterY);
        Span<double> radii2 = [0, 0, 0, 0];
        bool holds = nearest.AreEnough;
        for (int i = 0; holds && i < nearest.Count; i++)
        {
            for (int corner = 0; corner < 4; corner++)
            {
                double dx = tree.X[(int)nearest.Points[i]] - ((corner & 1) == 0 ? bounds.XMin : bounds.XMax);
                double dy = tree.Y[(int)nearest.Points[i]] - (corner < 2 ? bounds.YMin : bounds.YMax);
                radii2[corner] = double.MaxNative(radii2[corner], dx * dx + dy * dy);
                holds &= window.IsCircle || window.Contains(dx * (1 + 1e-9), dy * (1 + 1e-9), 0);
            }
        }

        double rounding = 1e-14 * (radii2[0] + radii2[1] + radii2[2] + radii2[3]);
        return holds ? new(radii2[0] + rounding, radii2[1] + rounding, radii2[2] + rounding, radii2[3] + rounding) : CornerDiscs.Everywhere;
    }

    [MethodImpl(Hot)]
    private bool Gather(int index, in Extent bounds, in CornerDiscs discs, int limit)
    {
        ref readonly var node = ref tree.Nodes[index];
        if (node.IsLeaf)
        {
            AddCandidates(node.Start, node.Start + (IsRanked && node.IsOnePlace ? Math.Min(node.Count, maxPoints + 1) : node.Count), bounds, discs);
            return count <= limit;
        }

        double reach2 = double.MinNative(window.Reach2, discs.Largest2);
        for (int child = node.FirstChild; child < node.FirstChild + node.Children; child++)
        {
            var box = tree.Nodes[child].Bounds;
            var offsets = box.From(bounds);
            if (offsets.Nearest2 <= reach2 && window.MayTouch(offsets) && discs.Touch(box, bounds) && !Gather(child, bounds, discs, limit))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Hot)]
    private void AddCandidates(int start, int end, in Extent bounds, in CornerDiscs discs)
    {
        if (points.Length < count + end - start + 2 * Lanes.Padding)
        {
            int room = count + end - start + Lanes.Padding;
            Lanes.Reserve(ref x, room);
            Lanes.Reserve(ref y, room);
            Lanes.Reserve(ref values, room);
            Lanes.Reserve(ref points, room);
        }

        var zero = TLanes.All(0);
        for (int i = start; i < end; i += TLanes.Count)
        {
            TLanes px = TLanes.Load(tree.X, i), py = TLanes.Load(tree.Y, i);
            TLanes west = px - TLanes.All(bounds.XMin), east = TLanes.All(bounds.XMax) - px, south = py - TLanes.All(bounds.YMin),
                north = TLanes.All(bounds.YMax) - py;
            TLanes gapX = TLanes.Min(TLanes.Min(west, east), zero), gapY = TLanes.Min(TLanes.Min(south, north), zero);
            (west, east, south, north) = (west * west, east * east, south * south, north * north);
            var wanted = Lanes.First<TLanes>(end - i) & TLanes.AtMost(gapX * gapX + gapY * gapY, TLanes.All(window.Reach2))
                & (TLanes.AtMost(west + south, TLanes.All(discs.SouthWest2)) | TLanes.AtMost(east + south, TLanes.All(discs.SouthEast2))
                    | TLanes.AtMost(west + north, TLanes.All(discs.NorthWest2)) | TLanes.AtMost(east + north, TLanes.All(discs.NorthEast2)));
            px.Pack(wanted, x, count);
            py.Pack(wanted, y, count);
            TLanes.Load(tree.Values, i).Pack(wanted, values, count);
            (TLanes.All(i) + TLanes.Indices).Pack(wanted, points, count);
            count += BitOperations.PopCount((uint)wanted.Bits);
        }

        // The lanes past the last candidate are out of every window.
        TLanes.All(double.NaN).Store(x, count);
    }

    /// <summary>
    /// Finds the k-th least squared distance for a vector of places. Each candidate sinks through the sorted ranks by a
    /// minimum and a maximum for each rank, with no branch; two sink together to halve the loads and stores.
    /// </summary>
    [MethodImpl(Hot)]
    private void Rank(PlaceBatch places, int first)
    {
        TLanes placeX = TLanes.Load(places.X, first), placeY = TLanes.Load(places.Y, first), leftOut = TLanes.Load(places.LeftOut, first);
        bool isPlain = window.IsCircle && places.LeftOut[first] < 0;
        double[] best = ranks;
        int last = (maxPoints - 1) * TLanes.Count;
        bool passesOver = last > 0 && IsCrowded;
        var worst = TLanes.All(window.Reach2);
        for (int rank = 0; rank < last; rank += TLanes.Count)
        {
            worst.Store(best, rank);
        }

        for (int i = 0; i < count; i += 2)
        {
            var a = Distance2(i, placeX, placeY, leftOut, isPlain);
            var b = i + 1 < count ? Distance2(i + 1, placeX, placeY, leftOut, isPlain) : worst;
            if (passesOver && TLanes.Less(TLanes.Min(a, b), worst).Bits == 0)
            {
                continue;
            }

            for (int rank = 0; rank < last; rank += TLanes.Count)
            {
                var held = TLanes.Load(best, rank);
                var lesser = TLanes.Min(held, a);
                TLanes.Min(lesser, b).Store(best, rank);
                (a, b) = (TLanes.Max(held, a), TLanes.Max(lesser, b));
            }

            worst = TLanes.Min(worst, TLanes.Min(a, b));
        }

        worst.Store(reaches2, first);
    }

    /// <summary>Infinite in the lanes for which the candidate does not count.</summary>
    [MethodImpl(Inline)]
    private TLanes Distance2(int candidate, TLanes placeX, TLanes placeY, TLanes leftOut, bool isPlain)
    {
        TLanes dx = TLanes.All(x[candidate]) - placeX, dy = TLanes.All(y[candidate]) - placeY;
        var distance2 = dx * dx + dy * dy;
        if (isPlain)
        {
            return distance2;
        }

        var counts = Differs(TLanes.All(points[candidate]), leftOut);
        return TLanes.Select(window.IsCircle ? counts : counts & window.Contains(dx, dy), distance2, TLanes.All(double.PositiveInfinity));
    }

    [MethodImpl(Hot)]
    private void BreakTies()
    {
        tieBreaker.Clear();
        for (int i = 0; i < found.Count; i++)
        {
            tieBreaker.Offer((int)found.Points[i], 0, 0, found.Distances2[i]);
        }

        tieBreaker.Finish(found);
    }

    /// <summary>The squared radii of four discs, centred on the corners of a block.</summary>
    private readonly record struct CornerDiscs(double SouthWest2, double SouthEast2, double NorthWest2, double NorthEast2)
    {
        public static CornerDiscs Everywhere => new(double.PositiveInfinity, 0, 0, 0);

        public double Largest2 => double.MaxNative(double.MaxNative(SouthWest2, SouthEast2), double.MaxNative(NorthWest2, NorthEast2));

        [MethodImpl(Inline)]
        public bool Touch(in Extent box, in Extent block) =>
            box.From(block.XMin, block.YMin).Nearest2 <= SouthWest2 || box.From(block.XMax, block.YMin).Nearest2 <= SouthEast2
            || box.From(block.XMin, block.YMax).Nearest2 <= NorthWest2 || box.From(block.XMax, block.YMax).Nearest2 <= NorthEast2;
    }
}
