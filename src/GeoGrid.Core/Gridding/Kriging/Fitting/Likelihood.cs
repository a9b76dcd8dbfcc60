namespace GeoGrid;

/// <summary>
/// The restricted likelihood of a survey under a variogram. For few points it is exact. For many it is the approximation of
/// Vecchia (1988), on the points of a <see cref="VecchiaSample"/>.
/// </summary>
internal sealed class Likelihood
{
    private const int MostExact = 500;

    /// <summary>All points; or for each target, its neighbours and then itself.</summary>
    private readonly Sites sites;

    public Likelihood(Survey survey, Work work)
    {
        IsExact = survey.Layer.Count <= MostExact;
        sites = survey.SitesOf(IsExact ? survey.Layer : VecchiaSample.Of(survey, work));
    }

    public bool IsExact { get; }

    /// <summary>The most innovations that a variogram can have.</summary>
    public int Count => IsExact ? sites.Count : sites.Count / VecchiaSample.RunLength;

    /// <summary>From one point to the other, for each pair that the likelihood compares directly.</summary>
    [MethodImpl(Hot)]
    public List<(double East, double North)> Offsets()
    {
        List<(double East, double North)> offsets = [];
        int run = IsExact ? sites.Count : VecchiaSample.RunLength;
        for (int later = 0; later < sites.Count; later++)
        {
            bool isPredicted = IsExact || later % run == run - 1;
            for (int earlier = later - later % run; isPredicted && earlier < later; earlier++)
            {
                offsets.Add((sites.X[later] - sites.X[earlier], sites.Y[later] - sites.Y[earlier]));
            }
        }

        return offsets;
    }

    public Innovations Of(Variogram variogram)
    {
        var innovations = new Innovations(Count);
        NewMeasure()(variogram, innovations);
        return innovations;
    }

    /// <summary>
    /// Whether values differ between the parts of a layer by more than chance would make them. Vecchia's likelihood hardly sees that,
    /// since it gives each target the mean of its own neighbours. So this tests whether that mean tells anything about the target.
    /// </summary>
    /// <param name="ofNugget">The innovations under a nugget alone.</param>
    public bool HidesStructure(Innovations ofNugget)
    {
        const double SignificantScore = 3;
        if (IsExact)
        {
            return false;
        }

        var residuals = sites.Copy();
        residuals.TakeTrendOff();
        double sum = 0, squares = 0;
        for (int target = 0; target < Count; target++)
        {
            double own = residuals.Values[(target + 1) * VecchiaSample.RunLength - 1];
            double product = own * (own - ofNugget.Errors[target]);
            sum += product;
            squares += product * product;
        }

        return sum > SignificantScore * Math.Sqrt(squares);
    }

    /// <summary>A function for one thread. It takes the sill as 1, so that the scale of the innovations is the best sill.</summary>
    public Action<Variogram, Innovations> NewMeasure()
    {
        if (!IsExact)
        {
            var systems = SmallSystems.WithTerms(sites.Terms.Length);
            return (variogram, innovations) => Approximate(systems, variogram, innovations);
        }

        var system = RadialSystem.Over(sites.Copy());
        return (variogram, innovations) =>
        {
            Array.Fill(system.Points.Noise, variogram.UnitNoise);

            // Other anchors would add another constant to the likelihood, so the first is always the same.
            system.Solve(variogram.UnitCovariance(Stretch.None), focus: sites[0]);
            system.ListInnovations(innovations);
        };
    }

    [MethodImpl(Hot)]
    private void Approximate(SmallSystems systems, Variogram variogram, Innovations innovations)
    {
        const int Run = VecchiaSample.RunLength, Neighbors = Run - 1;
        var covariance = variogram.UnitCovariance(Stretch.None);
        double noise = variogram.UnitNoise;
        Span<int> members = stackalloc int[Neighbors];
        innovations.Clear();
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

            systems.Factor(covariance, noise);
            systems.Estimate(covariance, noise);
            for (int lane = 0; lane < lanes; lane++)
            {
                double measured = sites.Values[first + lane * Run + Neighbors];
                innovations.Add(measured - systems.Values[lane], Math.Max(systems.Variances[lane], noise));
            }
        }
    }
}
