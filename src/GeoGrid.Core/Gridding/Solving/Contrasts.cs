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
    public void Measure(Sites points, Anchors anchors, Radial radial)
    {
        for (int anchor = 0; anchor < anchors.Count; anchor++)
        {
            int point = anchors.Sites[anchor];
            for (int i = 0; i < Sites.Count; i += TLanes.Count)
            {
                Distance2(TLanes.Load(Sites.X, i), TLanes.Load(Sites.Y, i), TLanes.Load(Sites.Z, i), points, point).Store(Pulls[anchor], i);
            }

            radial.Apply(Pulls[anchor], 0, Sites.Count);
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
    [MethodImpl(Hot)]
    public void Fill(Strip strip, int firstSite, Sites points, (int From, int To) columns, Radial radial, double[]? nearest2 = null)
    {
        for (int lane = 0; lane < Height; lane += TLanes.Count)
        {
            var least = FillDistances(strip.Items, strip.Column(columns.From) + lane, firstSite + lane, points, columns.From, columns.To);
            if (nearest2 is not null)
            {
                TLanes.Min(least, TLanes.Load(nearest2, lane)).Store(nearest2, lane);
            }
        }

        radial.Apply(strip.Items, strip.Column(columns.From), (columns.To - columns.From) * Height);
    }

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

    /// <summary>Stores the squared distances of one vector of sites from a run of points, a column apart, and returns the least.</summary>
    [MethodImpl(Inline)]
    private unsafe TLanes FillDistances(double[] items, int start, int site, Sites points, nint from, nint to)
    {
        TLanes x = TLanes.Load(Sites.X, site), y = TLanes.Load(Sites.Y, site), z = TLanes.Load(Sites.Z, site), least = TLanes.All(double.PositiveInfinity);
        fixed (double* pointX = points.X, pointY = points.Y, pointZ = points.Z)
        {
            for (nint point = from; point < to; point++, start += Height)
            {
                TLanes dx = x - TLanes.All(pointX[point]), dy = y - TLanes.All(pointY[point]), dz = z - TLanes.All(pointZ[point]);
                var distance2 = TLanes.MultiplyAdd(dx, dx, TLanes.MultiplyAdd(dy, dy, dz * dz));
                distance2.Store(items, start);
                least = TLanes.Min(least, distance2);
            }
        }

        return least;
    }

    [MethodImpl(Inline)]
    private static TLanes Distance2(TLanes x, TLanes y, TLanes z, Sites points, int point)
    {
        TLanes dx = x - TLanes.All(points.X[point]), dy = y - TLanes.All(points.Y[point]), dz = z - TLanes.All(points.Z[point]);
        return TLanes.MultiplyAdd(dx, dx, TLanes.MultiplyAdd(dy, dy, dz * dz));
    }
}
