namespace GeoGrid;

/// <summary>
/// Shares each place out between the finest detail and a ladder of coarser resolutions. Among the points the finest has all of it.
/// Out in a gap it goes to the three levels whose clusters are nearest to about a sixth of the gap's width, by the weights of a
/// quadratic B-spline. The shares vary as smoothly as the gaps do, and add up to 1.
/// </summary>
internal sealed class Resolutions
{
    private const double OctavesInLevel = 1.5;

    /// <summary>The binary logarithm of a gap's width over the resolution that it is given.</summary>
    private const double OctavesBelowWidth = 2.7;

    /// <summary>The finest detail fades out between these binary logarithms of the width over the grain. Scattered points stay below both.</summary>
    private const double FadeStart = 1.4, FadeEnd = 3.4;

    private readonly double diagonal;

    /// <summary>For each place, its level with a fraction, and the share of all the coarse levels together.</summary>
    private readonly double[] levels, coarseShares;

    /// <param name="gaps">What <see cref="GapMeter"/> gave. Its arrays are taken over.</param>
    /// <param name="diagonal">Of the layer, which is the resolution of level 0.</param>
    /// <param name="extraOctaves">Larger systems stay fine this much farther out.</param>
    [MethodImpl(Hot)]
    public Resolutions(Estimates gaps, double diagonal, double extraOctaves)
    {
        (levels, coarseShares, this.diagonal) = (gaps.Values, gaps.Errors!, diagonal);
        double top = Math.Log2(diagonal), least = double.PositiveInfinity, greatest = double.NegativeInfinity;
        for (int slot = 0; slot < levels.Length; slot++)
        {
            double width = levels[slot] - extraOctaves, grain = coarseShares[slot];
            double fade = Math.Clamp((width - grain - FadeStart) / (FadeEnd - FadeStart), 0, 1);
            coarseShares[slot] = fade * fade * (3 - 2 * fade);
            levels[slot] = Math.Max(top - width + OctavesBelowWidth, 0) / OctavesInLevel;
            if (fade > 0)
            {
                (least, greatest) = (Math.Min(least, levels[slot]), Math.Max(greatest, levels[slot]));
            }
        }

        int first = (int)Math.Round(least) - 1, last = (int)Math.Round(greatest) + 1;
        Levels = least <= greatest ? [.. Enumerable.Range(first, last - first + 1)] : [];
    }

    /// <summary>Those that may have a share of some place, the coarsest first.</summary>
    public int[] Levels { get; }

    public Detail DetailOf(int level) => new(diagonal * Math.Pow(2, -level * OctavesInLevel));

    /// <summary>NaN for a slot that has no place.</summary>
    [MethodImpl(Inline)]
    public double FinestShare(int slot) => 1 - coarseShares[slot];

    [MethodImpl(Inline)]
    public double Share(int slot, int level)
    {
        double apart = Math.Abs(levels[slot] - level);
        double weight = apart < 0.5 ? 0.75 - apart * apart : apart < 1.5 ? (1.5 - apart) * (1.5 - apart) / 2 : 0;
        return coarseShares[slot] * weight;
    }

    /// <summary>That of the finest detail and of all coarser levels.</summary>
    [MethodImpl(Inline)]
    public double ShareBefore(int slot, int level) => FinestShare(slot) + Share(slot, level - 1) + Share(slot, level - 2);
}
