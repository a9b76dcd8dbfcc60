namespace GeoGrid;

/// <summary>
/// One site for each term of the trend, which between them fix it. Taking the trend through the anchors off every value leaves
/// contrasts, whose covariance is positive definite even for a spline. A term that the others determine gets no anchor.
/// </summary>
internal sealed class Anchors
{
    private readonly List<Step> steps = [];

    /// <summary>The first is that of the constant.</summary>
    public List<int> Sites { get; } = [];

    public int Count => Sites.Count;

    /// <summary>Gauss–Jordan elimination of the terms, with the largest pivots. It leaves the weights as <see cref="Weigh"/> does.</summary>
    [MethodImpl(Hot)]
    public void Choose(Sites sites, int first, double[][] weights)
    {
        steps.Clear();
        Sites.Clear();
        Sites.Add(first);
        Weigh(sites, weights);
        for (int term = 0; term < sites.Terms.Length; term++)
        {
            double[] column = sites.Terms[term], atAnchors = [.. Sites.Select(site => column[site])];
            double[] rest = Rest(column, atAnchors, weights, sites.Count);
            int pivot = 0;
            for (int i = 1; i < sites.Count; i++)
            {
                pivot = Math.Abs(rest[i]) > Math.Abs(rest[pivot]) ? i : pivot;
            }

            var (least, greatest) = Series.Bounds(column, sites.Count);
            if (Math.Abs(rest[pivot]) > 1e-9 * (greatest - least) + 1e-13 * Math.Max(greatest, -least))
            {
                steps.Add(new(term, atAnchors, rest[pivot], [.. weights.Take(Count).Select(earlier => earlier[pivot])]));
                Sites.Add(pivot);
                Normalize(steps[^1], weights, sites.Count);
            }
        }
    }

    /// <summary>A column for each anchor: its share in the trend at each site.</summary>
    [MethodImpl(Hot)]
    public void Weigh(Sites sites, double[][] weights)
    {
        weights[0].AsSpan(0, sites.Count).Fill(1);
        foreach (var step in steps)
        {
            Rest(sites.Terms[step.Term], step.AtAnchors, weights, sites.Count);
            Normalize(step, weights, sites.Count);
        }
    }

    /// <summary>What the earlier anchors leave of a term, in the next free column.</summary>
    [MethodImpl(Hot)]
    private static double[] Rest(double[] term, double[] atAnchors, double[][] weights, int count)
    {
        double[] rest = weights[atAnchors.Length];
        for (int i = 0; i < count; i++)
        {
            rest[i] = term[i] - atAnchors[0];
        }

        for (int anchor = 1; anchor < atAnchors.Length; anchor++)
        {
            Series.AddScaled(rest, weights[anchor], atAnchors[0] - atAnchors[anchor], count);
        }

        return rest;
    }

    [MethodImpl(Hot)]
    private static void Normalize(Step step, double[][] weights, int count)
    {
        double[] rest = weights[step.AtAnchors.Length];
        for (int i = 0; i < count; i++)
        {
            rest[i] /= step.Pivot;
        }

        rest.AsSpan(count, Lanes.Padding).Clear();
        for (int anchor = 0; anchor < step.EarlierWeights.Length; anchor++)
        {
            Series.AddScaled(weights[anchor], rest, -step.EarlierWeights[anchor], count);
        }
    }

    private sealed record Step(int Term, double[] AtAnchors, double Pivot, double[] EarlierWeights);
}
