namespace GeoGrid;

/// <summary>
/// The points of Vecchia's likelihood. In a shuffled order, each target is predicted from the nearest of the points before it,
/// which early targets have far off and late ones close by. Every stretch of the order gives some targets, so every scale of
/// distance has its say, and the work hardly grows with the layer.
/// </summary>
internal static class VecchiaSample
{
    /// <summary>A target's neighbours, and then the target.</summary>
    public const int RunLength = Neighbors + 1;

    private const int Neighbors = 24, TargetsInLevel = 250;

    /// <summary>The finest levels tell most about what kriging needs, so they give more targets.</summary>
    private const int FineLevels = 2, TargetsInFineLevel = 1000;

    /// <summary>Every other target of the coarser levels goes without so many of its nearest points, as a place in a gap does.</summary>
    private const int SkippedForGap = 8;

    /// <summary>Each level has this many times the points of the one before.</summary>
    private const double Growth = 1.5;

    public static PointLayer Of(Survey survey, Work work)
    {
        var shuffled = survey.Sample(int.MaxValue);
        List<(int From, int To)> levels = [];
        for (int to = shuffled.Count; to > Neighbors; to = levels[^1].From)
        {
            levels.Add((Math.Max((int)(to / Growth), Neighbors), to));
        }

        var runs = new List<int>[levels.Count];
        var alone = work.Quietly() with { ThrottleLimit = 1 };
        work.For("Finding neighbours", levels.Count, level =>
        {
            var (from, to) = levels[level];
            bool isFine = level < FineLevels;
            int firstTarget = Math.Max(from, to - (isFine ? TargetsInFineLevel : TargetsInLevel));
            runs[level] = Runs(shuffled, firstTarget, to, hasGaps: !isFine, survey.Embedding.Frame.IsOnGlobe, alone);
        });
        return shuffled.Picked([.. runs.SelectMany(run => run)]);
    }

    [MethodImpl(Hot)]
    private static List<int> Runs(PointLayer shuffled, int firstTarget, int end, bool hasGaps, bool isOnGlobe, Work work)
    {
        var tree = new PointTree(new(shuffled.Name, "", null, shuffled.X[..end], shuffled.Y[..end], shuffled.Values[..end]), work);
        Space space = isOnGlobe ? new SphereSpace(new(tree)) : new PlanarSpace(tree);
        var search = new PointSearch(space, new() { MaxPoints = 3 * (Neighbors + SkippedForGap) });
        var earlier = new Shortlist(Neighbors + SkippedForGap);
        List<int> runs = [];
        for (int target = firstTarget; target < end; target++)
        {
            var found = search.Find(shuffled.X[target], shuffled.Y[target]);
            earlier.Clear();
            for (int i = 0; i < found.Count; i++)
            {
                int rank = tree.Ids[(int)found.Points[i]];
                if (rank < target)
                {
                    earlier.Offer(new(found.Distances2[i], rank, rank));
                }
            }

            if (earlier.Count >= Neighbors)
            {
                earlier.Sort();
                int skipped = hasGaps && target % 2 == 0 ? earlier.Count - Neighbors : 0;
                runs.AddRange(Enumerable.Range(skipped, Neighbors).Select(i => (int)earlier[i].Id));
                runs.Add(target);
            }
        }

        return runs;
    }
}
