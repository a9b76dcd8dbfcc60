namespace GeoGrid;

/// <summary>
/// How some sites stand to the anchors. With w their weights and g their pulls, the covariance of two contrasts is
/// K(i, j) − Σ (w(i)·g(j) + g(i)·w(j)), summed over the anchors.
/// </summary>
internal sealed class Contrasts<TLanes>(Sites sites)
    where TLanes : struct, ILanes<TLanes>
{
    private const int Height = Strips.Height;

    public Sites Sites { get; } = sites;

    public double[][] Weights { get; } = [.. Enumerable.Repeat<double[]>([], sites.Terms.Length + 1)];

    /// <summary>For anchor a, K(i, a) − ½ Σ K(a, b)·w_b(i).</summary>
    public double[][] Pulls { get; } = [.. Enumerable.Repeat<double[]>([], sites.Terms.Length + 1)];

    [MethodImpl(Hot)]
    public void Reserve()
    {
        for (int anchor = 0; anchor < Weights.Length; anchor++)
        {
            Lanes.Reserve(ref Weights[anchor], Sites.Count + Height);
            Lanes.Reserve(ref Pulls[anchor], Sites.Count + Height);
            Weights[anchor].AsSpan(Sites.Count, Height).Clear();
            Pulls[anchor].AsSpan(Sites.Count, Height).Clear();
        }
    }

    /// <summary>Starts each pull as the covariance with its anchor.</summary>
    [MethodImpl(Hot)]
    public void Measure(Sites points, Anchors anchors, Covariance covariance)
    {
        for (int anchor = 0; anchor < anchors.Count; anchor++)
        {
            int point = anchors.Sites[anchor];
            for (int first = 0; first < Sites.Count; first += Height)
            {
                // A strip whose one column falls on these sites' pulls.
                var onPulls = new Strip(Pulls[anchor], first - point * Height);
                Fill(onPulls, first, new(points, point, point + 1), covariance);
            }
        }
    }

    /// <param name="between">The covariances of the anchors with each other.</param>
    [MethodImpl(Hot)]
    public void FinishPulls(double[,] between, int anchors)
    {
        for (int anchor = 0; anchor < anchors; anchor++)
        {
            for (int other = 0; other < anchors; other++)
            {
                Series.AddScaled(Pulls[anchor], Weights[other], -between[anchor, other] / 2, Sites.Count);
            }
        }
    }

    /// <summary>Fills columns of a strip with the covariances of 24 of these sites with the points. It lowers each site's least squared distance.</summary>
    [MethodImpl(Inline)]
    public void Fill(Strip strip, int firstSite, StripColumns columns, Covariance covariance, double[]? nearest2 = null) =>
        CovarianceStrips<TLanes>.Fill(strip, new(Sites, firstSite), columns, covariance, nearest2);

    /// <summary>Turns the covariances in a strip into those of the contrasts.</summary>
    [MethodImpl(Hot)]
    public void TakeTrendOff(Strip strip, int firstSite, Contrasts<TLanes> points, (int From, int To) columns, int anchors)
    {
        for (int anchor = 0; anchor < anchors; anchor++)
        {
            double[] weights = points.Weights[anchor], pulls = points.Pulls[anchor];
            for (int lane = 0; lane < Height; lane += TLanes.Count)
            {
                TLanes weight = TLanes.Load(Weights[anchor], firstSite + lane), pull = TLanes.Load(Pulls[anchor], firstSite + lane);
                for (int column = columns.From; column < columns.To; column++)
                {
                    int at = strip.Column(column) + lane;
                    var rest = TLanes.LessProduct(weight, TLanes.All(pulls[column]), TLanes.Load(strip.Items, at));
                    TLanes.LessProduct(pull, TLanes.All(weights[column]), rest).Store(strip.Items, at);
                }
            }
        }
    }
}
