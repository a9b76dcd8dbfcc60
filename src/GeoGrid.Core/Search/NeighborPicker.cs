namespace GeoGrid;

/// <summary>Applies the limits on counts and sectors to the points of one window, in whatever order they are offered.</summary>
internal sealed class NeighborPicker
{
    private readonly Compass compass;
    private readonly Shortlist[] sectors;
    private readonly PointTree tree;
    private readonly int minPoints, maxPoints, minPerSector;
    private readonly Shortlist lastRound;

    public NeighborPicker(SearchOptions options, PointTree tree)
    {
        compass = new(options.SectorCount, options.Angle ?? 0);
        sectors = [.. Enumerable.Range(0, compass.Sectors).Select(_ => new Shortlist(options.SectorCapacity))];
        lastRound = new(compass.Sectors);
        this.tree = tree;
        (minPoints, maxPoints, minPerSector) = (options.MinPoints ?? 0, options.MaxPoints ?? int.MaxValue, options.MinPointsPerSector ?? 0);
    }

    /// <summary>No point with a larger squared distance can be picked any more. With sectors, <see cref="Wants"/> knows better.</summary>
    public double Reach2 => sectors.Length == 1 ? sectors[0].Reach : double.PositiveInfinity;

    [MethodImpl(Inline)]
    public void Clear()
    {
        foreach (var sector in sectors)
        {
            sector.Clear();
        }
    }

    [MethodImpl(Inline)]
    public void Offer(int point, double dx, double dy, double distance2) => sectors[compass.SectorOf(dx, dy)].Offer(new(distance2, tree.OrderOf(point), point));

    /// <summary>Whether a point in the rectangle of offsets, and no nearer than that, could still be picked.</summary>
    [MethodImpl(Inline)]
    public bool Wants(in Extent offsets, double least2) => sectors.Length == 1 ? least2 <= sectors[0].Reach : SomeSectorWants(offsets, least2);

    [MethodImpl(Hot)]
    public void Finish(Neighbors neighbors)
    {
        int total = 0, fewest = int.MaxValue;
        foreach (var sector in sectors)
        {
            (total, fewest) = (total + sector.Count, Math.Min(fewest, sector.Count));
        }

        neighbors.Count = 0;
        if (total > maxPoints)
        {
            TakeInRounds(neighbors);
        }
        else
        {
            foreach (var sector in sectors)
            {
                for (int i = 0; i < sector.Count; i++)
                {
                    neighbors.Add(sector[i].Point, sector[i].Key);
                }
            }
        }

        // The maximum always leaves room for the rounds that the minimum per sector needs.
        neighbors.AreEnough = neighbors.Count >= minPoints && fewest >= minPerSector;
    }

    [MethodImpl(Hot)]
    private bool SomeSectorWants(in Extent offsets, double least2)
    {
        var (sector, last) = compass.SectorsOf(offsets);
        while (least2 > sectors[sector].Reach)
        {
            if (sector == last)
            {
                return false;
            }

            sector = sector + 1 == sectors.Length ? 0 : sector + 1;
        }

        return true;
    }

    [MethodImpl(Hot)]
    private void TakeInRounds(Neighbors neighbors)
    {
        foreach (var sector in sectors)
        {
            sector.Sort();
        }

        for (int round = 0; neighbors.Count < maxPoints; round++)
        {
            lastRound.Clear();
            foreach (var sector in sectors)
            {
                if (round < sector.Count)
                {
                    lastRound.Offer(sector[round]);
                }
            }

            lastRound.Sort();
            for (int i = 0; i < lastRound.Count && neighbors.Count < maxPoints; i++)
            {
                neighbors.Add(lastRound[i].Point, lastRound[i].Key);
            }
        }
    }
}
