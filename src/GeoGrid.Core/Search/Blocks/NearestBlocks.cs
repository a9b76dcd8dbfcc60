namespace GeoGrid;

/// <summary>A search that ranks points, for blocks of places: a picker for each sector. It finds what <see cref="PointSearch"/> finds. One for each thread.</summary>
internal sealed class NearestBlocks<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private const int MostSectors = 16;
    private readonly BlockPicker<TLanes>[] pickers;
    private readonly NeighborPicker tieBreaker;
    private readonly Window window;
    private readonly Neighbors found;
    private readonly int minPoints, maxPoints;

    /// <summary>A place with fewer points needs its own search: its window must grow, or its other sectors must give more.</summary>
    private readonly int fewestThatHold;

    private NearestBlocks(BlockPicker<TLanes>[] pickers, Space space, SearchOptions options, int fewestThatHold)
    {
        (this.pickers, this.fewestThatHold, tieBreaker, window, found) = (pickers, fewestThatHold, new(options, space.Tree), new(options), new(space));
        (minPoints, maxPoints) = (options.MinPoints ?? 0, options.MaxPoints ?? int.MaxValue);
    }

    public Panel Panel { get; } = new();

    /// <summary>Null for a search that ranks nothing, or that only <see cref="PointSearch"/> can do.</summary>
    public static NearestBlocks<TLanes>? For(SearchOptions options, Space space, Globe? globe, bool leavesOneOut)
    {
        int sectors = options.SectorCount, fewest = options.GrowBy is null ? 0 : options.MinPoints ?? 0;
        if (options.MaxPoints is { } most && (most - 1) / sectors + 1 is var share && share < options.SectorCapacity)
        {
            (options, fewest) = (options with { MaxPointsPerSector = share }, most);
        }

        bool isRanked = options.SectorCapacity <= BlockPicker<TLanes>.MostRanked && sectors <= MostSectors;
        bool onlyGrows = options is { GrowBy: not null, SectorCount: 1, SectorCapacity: int.MaxValue, MinPointsPerSector: null, MinPoints: <= BlockPicker<TLanes>.MostRanked };
        BlockPicker<TLanes>[]? pickers = globe switch
        {
            null when isRanked => [.. Enumerable.Range(0, sectors).Select(sector => new PlanePicker<TLanes>(space.Tree, options, sector, leavesOneOut))],
            null when onlyGrows => [new GrowthPicker<TLanes>(space.Tree, options, leavesOneOut)],
            not null when isRanked && sectors == 1 && new Window(options).IsCircle => [new GlobePicker<TLanes>(globe, options, leavesOneOut)],
            _ => null,
        };
        return pickers is null ? null : new(pickers, space, options, fewest);
    }

    /// <inheritdoc cref="BlockPicker{TLanes}.Gather"/>
    [MethodImpl(Hot)]
    public bool Gather(in Extent bounds)
    {
        foreach (var picker in pickers)
        {
            if (!picker.Gather(bounds))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The candidates of an average sector.</summary>
    [MethodImpl(Inline)]
    public int CandidatesAt(int depth)
    {
        int count = 0;
        foreach (var picker in pickers)
        {
            count += picker.At(depth).Count;
        }

        return count / pickers.Length;
    }

    [MethodImpl(Hot)]
    public void Narrow(in Extent bounds, int depth)
    {
        foreach (var picker in pickers)
        {
            picker.Narrow(bounds, depth);
        }
    }

    /// <summary>Fills the panel for the places from <paramref name="first"/> on.</summary>
    [MethodImpl(Hot)]
    public void Pick(PlaceBatch places, int first, int depth)
    {
        Panel.Clear();
        foreach (var picker in pickers)
        {
            picker.Pick(places, first, depth, Panel);
        }

        for (int lane = 0; lane < Panel.Width; lane += TLanes.Count)
        {
            var count = TLanes.Load(Panel.Counts, lane);
            Panel.Tied |= TLanes.Less(TLanes.All(maxPoints), count).Bits << lane;
            Panel.Thin |= TLanes.Less(count, TLanes.All(minPoints)).Bits << lane;
            Panel.Doubtful |= TLanes.Less(count, TLanes.All(fewestThatHold)).Bits << lane;
        }
    }

    /// <summary>The neighbours of one of the panel's places, or null if it needs a search of its own.</summary>
    [MethodImpl(Hot)]
    public Neighbors? Find(PlaceBatch places, int place)
    {
        int lane = place % Panel.Width;
        if ((Panel.Doubtful >> lane & 1) != 0)
        {
            return null;
        }

        found.Place = (places.X[place], places.Y[place], (int)places.LeftOut[place]);
        Panel.CopyTo(lane, found);
        if ((Panel.Tied >> lane & 1) != 0)
        {
            BreakTies();
        }

        return found.Count < fewestThatHold ? null : found;
    }

    [MethodImpl(Hot)]
    private void BreakTies()
    {
        tieBreaker.Clear();
        found.Space.MoveTo(found.Place.X, found.Place.Y);
        for (int i = 0; i < found.Count; i++)
        {
            double distance2 = found.Space.Locate((int)found.Points[i], double.PositiveInfinity, out double dx, out double dy);
            if (window.Contains(dx, dy, distance2))
            {
                tieBreaker.Offer((int)found.Points[i], dx, dy, distance2);
            }
        }

        tieBreaker.Finish(found);
    }
}
