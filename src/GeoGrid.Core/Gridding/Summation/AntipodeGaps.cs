namespace GeoGrid;

/// <summary>
/// How far a box must be from an antipode, in its own sides, for each rung. There the weight is a shallow cone, the shallower
/// the smaller the box, so the gaps are less than from a point itself. Each axis gets 0.045 of the tolerance.
/// </summary>
internal sealed class AntipodeGaps(SummationPlan plan, IdwOptions options)
{
    public const double LongestSide = 1.6;

    /// <summary>For sides up to the longest, half of it, a quarter and so on.</summary>
    private readonly double[][] bySide = [.. Enumerable.Range(0, 7).Select(halvings => plan.Ladder.Select(rung => SummationPlan.LeastGap(
        rung.Rule, Cone(options.Power * Math.ScaleB(LongestSide, -halvings)), 0.045 * plan.Tolerance).Gap).ToArray())];

    /// <summary>The lowest rung from the given one on that is good enough, or -1.</summary>
    [MethodImpl(Inline)]
    public int RungFrom(int rung, double side, double gap2)
    {
        int halvings = 0;
        for (double longest = LongestSide / 2; halvings < bySide.Length - 1 && side <= longest; longest /= 2)
        {
            halvings++;
        }

        for (double[] gaps = bySide[halvings]; side <= LongestSide && rung < gaps.Length; rung++)
        {
            if (gaps[rung] < SummationPlan.WidestGap && gap2 > gaps[rung] * side * (gaps[rung] * side))
            {
                return rung;
            }
        }

        return -1;
    }

    /// <summary>On the far half of the globe, the logarithm of the weight rises by at most 2·power/π a radian.</summary>
    private static Func<double, double, double> Cone(double powerTimesSide) => (distance, gap) => Math.Exp(2 / Math.PI * powerTimesSide * (distance - gap));
}
