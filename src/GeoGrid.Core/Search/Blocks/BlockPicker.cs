namespace GeoGrid;

/// <summary>
/// Picks the nearest points for a block of places at once. The tree is walked once, for the candidates that any of the places
/// can need. They are narrowed down for each part of the block, and ranked for eight places at a time. One for each thread.
/// </summary>
/// <param name="k">The rank that decides which points count.</param>
internal abstract class BlockPicker<TLanes>(int k, bool leavesOneOut)
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>Ranking costs candidates × k. Beyond this, the heaps of the search for one place are faster.</summary>
    public const int MostRanked = 256;

    protected readonly int k = k;

    /// <summary>So many points must be at hand for k of them to be left.</summary>
    protected readonly int needed = k + (leavesOneOut ? 1 : 0);
    protected readonly double[] limits = Lanes.Allocate(Panel.Width), counts = Lanes.Allocate(Panel.Width);
    protected double[] keys = [];
    private readonly Ranking ranking = new(k);
    private readonly List<Candidates> byDepth = [];

    /// <summary>Starts at depth 0. False if there are so many candidates that a smaller block would be faster.</summary>
    public abstract bool Gather(in Extent bounds);

    /// <summary>Keeps, at the next depth, those candidates that a part of the block can need.</summary>
    public abstract void Narrow(in Extent bounds, int depth);

    /// <summary>Adds the neighbours of the places from <paramref name="first"/> on to the panel.</summary>
    public abstract void Pick(PlaceBatch places, int first, int depth, Panel panel);

    [MethodImpl(Inline)]
    public Candidates At(int depth)
    {
        while (byDepth.Count <= depth)
        {
            byDepth.Add(new());
        }

        return byDepth[depth];
    }

    [MethodImpl(Inline)]
    protected Candidates Emptied(int depth, int room)
    {
        var list = At(depth);
        list.Count = 0;
        list.Reserve(room);
        return list;
    }

    [MethodImpl(Inline)]
    protected void ReserveKeys(int rows) => Lanes.Reserve(ref keys, (rows + 1) * Panel.Width);

    /// <summary>Passes over each place's own point, and sets the limits to the k-th least keys.</summary>
    [MethodImpl(Hot)]
    protected void Rank(Candidates list, PlaceBatch places, int first)
    {
        for (int lane = 0; needed > k && lane < Panel.Width; lane += TLanes.Count)
        {
            var leftOut = TLanes.Load(places.LeftOut, first + lane);
            for (int i = 0, at = lane; i < list.Count; i++, at += Panel.Width)
            {
                var isOwn = TLanes.AtMost(TLanes.Abs(TLanes.All(list.Points[i]) - leftOut), default);
                TLanes.Select(isOwn, TLanes.All(double.PositiveInfinity), TLanes.Load(keys, at)).Store(keys, at);
            }
        }

        ranking.Limits(keys, list.Count, limits);
    }

    /// <summary>Adds the candidates whose keys are within the limits, which must be finite, and sets the counts.</summary>
    [MethodImpl(Apart)]
    protected unsafe void Take(Candidates list, double[] distances2, Panel panel)
    {
        panel.Reserve(list.Count + 1);
        var (from, to, within, rows, start) = (keys, panel.Distances2, limits, panel.Rows, panel.Rows);
        var infinity = TLanes.All(double.PositiveInfinity);
        fixed (double* values = list.Values, points = list.Points, toValues = panel.Values, toPoints = panel.Points)
        {
            for (int i = 0, count = list.Count; i < count; i++)
            {
                TLanes any = default;
                for (int lane = 0; lane < Panel.Width; lane += TLanes.Count)
                {
                    var isTaken = TLanes.AtMost(TLanes.Load(from, i * Panel.Width + lane), TLanes.Load(within, lane));
                    TLanes.Select(isTaken, TLanes.Load(distances2, i * Panel.Width + lane), infinity).Store(to, rows * Panel.Width + lane);
                    any |= isTaken;
                }

                toValues[rows] = values[i];
                toPoints[rows] = points[i];
                rows += (any.Bits + 255) >> 8;
            }
        }

        panel.Rows = rows;
        for (int lane = 0; lane < Panel.Width; lane += TLanes.Count)
        {
            TLanes count = default;
            for (int row = start; row < rows; row++)
            {
                count += TLanes.All(1) & TLanes.Less(TLanes.Load(to, row * Panel.Width + lane), infinity);
            }

            count.Store(counts, lane);
            (TLanes.Load(panel.Counts, lane) + count).Store(panel.Counts, lane);
        }
    }
}
