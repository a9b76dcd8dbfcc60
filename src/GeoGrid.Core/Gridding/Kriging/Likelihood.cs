namespace GeoGrid;

/// <summary>
/// The restricted likelihood of a survey under a variogram. For few points it is exact. For many it is Vecchia's: in a shuffled
/// order, each point is kriged from its nearest forerunners, which early ones have far off and late ones close by.
/// </summary>
internal sealed class Likelihood
{
    private const int MostExact = 500, Neighbors = 24, TargetsInLevel = 250;

    /// <summary>Each level has this many times the points of the one before.</summary>
    private const double Growth = 1.5;

    /// <summary>All points; or for each target, its neighbours and then itself.</summary>
    private readonly Sites sites;

    public Likelihood(Survey survey, Work work)
    {
        IsExact = survey.Layer.Count <= MostExact;
        sites = IsExact ? survey.SitesOf(survey.Layer) : survey.SitesOf(Conditioned(survey, work));
    }

    public bool IsExact { get; }

    /// <summary>A function for one thread. It takes the sill as 1, so that the scale of the misfit is the best sill.</summary>
    public Func<Variogram, Misfit> NewMeasure()
    {
        var stretched = new Sites(sites.Terms.Length, sites.Count);
        var (whole, small) = (RadialSystem.Over(stretched), SmallSystems.WithTerms(sites.Terms.Length));
        return variogram =>
        {
            stretched.Become(sites, variogram.Stretch, variogram.UnitNoise);
            if (!IsExact)
            {
                return Approximate(small, stretched, variogram);
            }

            // Other anchors would add another constant to the likelihood, so the first is always the same.
            whole.Solve(variogram.UnitRadial, focus: stretched[0]);
            return whole.Misfit();
        };
    }

    [MethodImpl(Hot)]
    private static Misfit Approximate(SmallSystems systems, Sites sites, Variogram variogram)
    {
        const int Run = Neighbors + 1;
        var (radial, noise) = (variogram.UnitRadial, variogram.UnitNoise);
        Span<int> members = stackalloc int[Neighbors];
        Misfit misfit = default;
        systems.Resize(Neighbors);
        for (int first = 0; first < sites.Count; first += systems.Count * Run)
        {
            int lanes = Math.Min(systems.Count, (sites.Count - first) / Run);
            for (int lane = 0; lane < lanes; lane++)
            {
                for (int i = 0; i < Neighbors; i++)
                {
                    members[i] = first + lane * Run + i;
                }

                systems.SetPoints(lane, sites, members);
                systems.SetPlace(lane, sites, first + lane * Run + Neighbors);
            }

            systems.Factor(radial);
            systems.Estimate(radial, noise);
            for (int lane = 0; lane < lanes; lane++)
            {
                misfit = misfit.With(systems.Values[lane] - sites.Values[first + lane * Run + Neighbors], Math.Max(systems.Variances[lane], noise));
            }
        }

        return misfit;
    }

    /// <summary>Every level gives some targets, so that every scale of distance has its say, and the work hardly grows with the layer.</summary>
    private static PointLayer Conditioned(Survey survey, Work work)
    {
        var shuffled = survey.Sample(int.MaxValue);
        List<(int From, int To)> levels = [];
        for (int to = shuffled.Count; to > Neighbors; to = levels[^1].From)
        {
            levels.Add((Math.Max((int)(to / Growth), Neighbors), to));
        }

        // The finest levels tell most about what kriging needs, so they get more.
        var runs = new List<int>[levels.Count];
        var alone = work.Quietly() with { ThrottleLimit = 1 };
        work.For("Finding neighbours", levels.Count, level =>
            runs[level] = Runs(shuffled, levels[level], level < 2 ? 4 * TargetsInLevel : TargetsInLevel, survey.Embedding.Frame.IsOnGlobe, alone));
        return shuffled.Picked([.. runs.SelectMany(run => run)]);
    }

    [MethodImpl(Hot)]
    private static List<int> Runs(PointLayer shuffled, (int From, int To) level, int mostTargets, bool isOnGlobe, Work work)
    {
        var tree = new PointTree(new(shuffled.Name, "", null, shuffled.X[..level.To], shuffled.Y[..level.To], shuffled.Values[..level.To]), work);
        Space space = isOnGlobe ? new SphereSpace(new(tree)) : new PlanarSpace(tree);
        var search = new PointSearch(space, new() { MaxPoints = 3 * Neighbors });
        var forerunners = new Shortlist(Neighbors);
        List<int> runs = [];
        for (int target = Math.Max(level.From, level.To - mostTargets); target < level.To; target++)
        {
            var found = search.Find(shuffled.X[target], shuffled.Y[target]);
            forerunners.Clear();
            for (int i = 0; i < found.Count; i++)
            {
                if (tree.Ids[(int)found.Points[i]] is var rank && rank < target)
                {
                    forerunners.Offer(new(found.Distances2[i], rank, rank));
                }
            }

            if (forerunners.Count == Neighbors)
            {
                forerunners.Sort();
                runs.AddRange([.. Enumerable.Range(0, Neighbors).Select(i => (int)forerunners[i].Id), target]);
            }
        }

        return runs;
    }
}
