using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;

namespace GeoGrid;

/// <summary>
/// Tells from a store's index alone which blocks a search can need for the places in a box. Blocks that lie wholly in a sector
/// and hold enough points are its rivals, and whatever they beat from every place of the box is left out.
/// </summary>
internal sealed class BlockChoice(PointStore store, SearchOptions search, bool isInDegrees)
{
    /// <summary>The farthest that a point can be from a place and still give it its value.</summary>
    private const double Hit = 2e-10;
    private const int MostHalvings = 5;
    private readonly StoreNode[] nodes = store.Nodes;
    private readonly UnitVectors vectors = new();
    private readonly IPreparedGeometry? barriers = search.Barrier is { } shapes && !isInDegrees
        ? PreparedGeometryFactory.Prepare(new MultiLineString(
            [.. NetTopologySuite.Geometries.Utilities.LinearComponentExtracter.GetLines(shapes).Select(line => new LineString(line.Coordinates))]))
        : null;

    private bool IsOnGlobe => search.Distance == DistanceKind.GreatCircle;

    /// <summary>Whether the index can bound the search at all.</summary>
    public bool IsBounded => search.Window == SearchWindow.Cell || (search.Radius is not null && search.GrowBy is null)
        || (!search.TakesEveryPoint && (search.Barrier is null || barriers is not null) && !(IsOnGlobe && search.SectorCount > 1 && search.GrowBy is null));

    /// <param name="box">For the window of a cell, with the cells' whole area.</param>
    public List<int> For(Extent box)
    {
        HashSet<int> blocks = [];
        if (search.Window == SearchWindow.Cell)
        {
            double slack = 1e-14 * box.Magnitude;
            Collect(0, blocks, bounds => ((double[])(IsOnGlobe ? [-720, -360, 0, 360, 720] : [0])).Any(turn => bounds.From(turn, 0).From(box).Nearest2 <= slack * slack));
            return [.. blocks.Order()];
        }

        Collect(0, blocks, bounds => bounds.From(box).Nearest2 == 0);
        Add(box, blocks, MostHalvings);
        return [.. blocks.Order()];
    }

    /// <summary>Every place of the box has so many points within this distance. Infinite if the index cannot tell.</summary>
    public double ReachOf(Extent box, int count) => Rivals(box, count, new(0, 1, 0), new(new()))?.Max(bounds => Farthest(bounds, box)) ?? double.PositiveInfinity;

    /// <summary>Rivals bound the search the better, the smaller the box is beside a block. So a large box is taken in quarters.</summary>
    private void Add(Extent box, HashSet<int> blocks, int halvings)
    {
        HashSet<int> own = [];
        var window = search.GrowBy is { } step ? Grown(box, step) : new Window(search);
        for (int sector = 0; sector < (IsOnGlobe ? 1 : search.SectorCount); sector++)
        {
            var wedge = new Wedge(sector, search.SectorCount, search.Angle ?? 0);
            bool isRanked = search.SectorCapacity < int.MaxValue && search.GrowBy is null && !(IsOnGlobe && !(wedge.IsWhole && window.IsCircle));
            var rivals = isRanked ? Rivals(box, search.SectorCapacity, wedge, window) : null;
            Collect(0, own, IsOnGlobe ? OnGlobe(box, window, rivals) : OnPlane(box, window, wedge, rivals));
        }

        bool isFixed = search.SectorCapacity == int.MaxValue && search.GrowBy is null;
        own.ExceptWith(blocks);
        if (isFixed || halvings == 0 || own.All(block => nodes[block].Bounds.Size > 2 * box.Size))
        {
            blocks.UnionWith(own);
            return;
        }

        foreach (var corner in CornersOf(box))
        {
            Add(new Extent(corner.X, corner.Y, corner.X, corner.Y).Union(new(box.CenterX, box.CenterY, box.CenterX, box.CenterY)), blocks, halvings - 1);
        }
    }

    private static Coordinate[] CornersOf(Extent box) => [new(box.XMin, box.YMin), new(box.XMax, box.YMin), new(box.XMin, box.YMax), new(box.XMax, box.YMax)];

    private static double Arc(Globe.Cap one, Globe.Cap other, int sign)
    {
        static double Angle(double chord) => 2 * Math.Asin(Math.Min(chord / 2, 1));
        return Globe.Radius * Math.Max(Angle(one.ChordTo(other)) + sign * (Angle(one.Chord) + Angle(other.Chord) + 1e-7), 0);
    }

    private double Nearest(Extent bounds, Extent box) => IsOnGlobe ? Arc(vectors.CapOf(bounds), vectors.CapOf(box), -1) : Math.Sqrt(bounds.From(box).Nearest2);

    private double Farthest(Extent bounds, Extent box) => IsOnGlobe ? Arc(vectors.CapOf(bounds), vectors.CapOf(box), 1) : Math.Sqrt(bounds.From(box).Farthest2);

    /// <summary>A window that holds those of all the places, however far they grow.</summary>
    private Window Grown(Extent box, double step)
    {
        double first = search.Radius!.Value, aspect = (search.Radius2 ?? first) / first;
        double radius = Math.Max(first, ReachOf(box, search.MinPoints ?? 1) / Math.Min(aspect, 1) + step) * (1 + 1e-9);
        return double.IsFinite(radius) ? new(search with { Radius = radius, Radius2 = radius * aspect }) : new(new());
    }

    private Func<Extent, bool> OnGlobe(Extent box, Window window, List<Extent>? rivals)
    {
        double reach = Math.Min(Math.Sqrt(window.Reach2), rivals?.Max(bounds => Farthest(bounds, box)) ?? double.PositiveInfinity);
        return bounds => Nearest(bounds, box) <= reach;
    }

    private static Func<Extent, bool> OnPlane(Extent box, Window window, Wedge wedge, List<Extent>? rivals)
    {
        double[] radii2 = [.. CornersOf(box).Select(corner => rivals?.Max(bounds => bounds.From(corner.X, corner.Y).Farthest2) * (1 + 1e-9) ?? double.PositiveInfinity)];
        var discs = new CornerDiscs(radii2[0], radii2[1], radii2[2], radii2[3]);
        return bounds => bounds.From(box) is var offsets && (offsets.Nearest2 <= Hit * Hit || (offsets.Nearest2 <= window.Reach2 && window.MayTouch(offsets)
            && (wedge.IsWhole || wedge.Deepest(offsets) >= -1e-12 * Math.Sqrt(offsets.Farthest2)) && discs.Touch(bounds, box)));
    }

    /// <summary>The bounds of the nearest blocks that surely count for every place, and together hold so many places. Null if there are none.</summary>
    private List<Extent>? Rivals(Extent box, int count, Wedge wedge, Window window)
    {
        var center = new Extent(box.CenterX, box.CenterY, box.CenterX, box.CenterY);
        PriorityQueue<int, double> pending = new([(0, 0)]);
        List<Extent> rivals = [];

        // On the globe, two longitudes can be one place, and a pole is one place for all.
        long wanting = IsOnGlobe ? 2L * count : count;
        for (int tries = 0; wanting > 0 && tries < 4000 + 2L * count && pending.TryDequeue(out int index, out _); tries++)
        {
            var node = nodes[index];
            var offsets = node.Bounds.From(box);
            if (!IsOnGlobe && (offsets.Nearest2 > window.Reach2 || !(wedge.IsWhole || wedge.Deepest(offsets) > 0)))
            {
                continue;
            }

            for (int child = node.FirstChild; child < node.FirstChild + node.Children; child++)
            {
                pending.Enqueue(child, nodes[child].IsBlock ? Farthest(nodes[child].Bounds, center) : Nearest(nodes[child].Bounds, center));
            }

            if (node.IsBlock && IsSure(node.Bounds, box, wedge, window))
            {
                rivals.Add(node.Bounds);
                wanting -= node.Means.Places;
            }
        }

        return wanting > 0 ? null : rivals;
    }

    private bool IsSure(Extent bounds, Extent box, Wedge wedge, Window window)
    {
        var offsets = bounds.From(box);
        bool isInSector = wedge.IsWhole
            || CornersOf(offsets).All(corner => wedge.Deepest(new(corner.X, corner.Y, corner.X, corner.Y)) > 1e-12 * Math.Sqrt(offsets.Farthest2));
        return isInSector && (window.IsCircle || window.HoldsAll(offsets)) && (search.Barrier is null
            || barriers?.Intersects(new NetTopologySuite.Algorithm.ConvexHull([.. CornersOf(bounds), .. CornersOf(box)], GeometryFactory.Default).GetConvexHull()) == false);
    }

    private void Collect(int index, HashSet<int> blocks, Func<Extent, bool> mayCount)
    {
        var node = nodes[index];
        if (!mayCount(node.Bounds))
        {
            return;
        }

        blocks.UnionWith(node.IsBlock ? [index] : []);
        for (int child = node.FirstChild; child < node.FirstChild + node.Children; child++)
        {
            Collect(child, blocks, mayCount);
        }
    }
}
