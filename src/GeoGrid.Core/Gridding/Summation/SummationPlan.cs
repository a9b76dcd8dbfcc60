namespace GeoGrid;

/// <summary>
/// Decides how the tolerance is kept. If every weight is within a fraction e of the truth, the weighted mean is within
/// about e/2 of the value range, because weights are positive. A weight is interpolated along four axes, two at its
/// source and two at its target; each gets 0.4 of the tolerance, which takes 0.8 of it. Dropping faint points takes 0.1.
/// </summary>
internal sealed class SummationPlan
{
    public const int HighestOrder = 20, FewestForFast = 400;
    public const double WidestGap = 100;

    private SummationPlan(Rung[] ladder, double faint2, double finest, string description) =>
        (Ladder, Faint2, Finest, Description) = (ladder, faint2, finest, description);

    /// <summary>Rules of rising order, and so of falling gap. Empty for the direct sum.</summary>
    public Rung[] Ladder { get; }

    /// <summary>Points whose squared distance is this many times that of some nearer point weigh too little to matter, all together.</summary>
    public double Faint2 { get; }

    /// <summary>Whether weights fall so fast that dropping faint points saves more than interpolation does.</summary>
    public bool IsSteep => Faint2 < 2000;

    /// <summary>Nodes nearer to a patch than this fraction of its size would show the rounding of their coordinates.</summary>
    public double Finest { get; }

    public string Description { get; }

    public double Tolerance { get; private init; }

    public static SummationPlan For(IdwOptions options, int points, int places)
    {
        double tolerance = Math.Min(options.Tolerance ?? IdwOptions.DefaultTolerance, 0.01), power = options.Power;
        if (tolerance == 0)
        {
            return Direct("-Tolerance is 0");
        }

        if (Math.Min(points, places) < FewestForFast || (double)points * places < 1e6)
        {
            return Direct("it is cheaper for so few points or places");
        }

        // The top rung is the lowest order that lets boxes act across a gap of about their own size.
        double error = 0.4 * tolerance;
        double Weight(double distance, double gap) => Math.Pow(distance / gap, -power);
        int top = 3;
        while (top < (tolerance < 1e-9 ? HighestOrder : 16) && !(WorstError(new(top), Weight, gap: 1.2) <= error))
        {
            top++;
        }

        Rung[] ladder = [.. ((double[])[0.42, 0.55, 0.7, 0.85, 1]).Select(share => Math.Max(2, (int)Math.Round(share * top))).Distinct()
            .Select(order => LeastGap(new(order), Weight, error)).Where(rung => rung.Gap < WidestGap)];
        return ladder.Length == 0 || tolerance < 1e-12
            ? Direct(Invariant($"rounding would exceed -Tolerance {tolerance} in the fast sum"))
            : new(ladder, Math.Pow(10 * points / tolerance, 2 / power), 1e-14 * Math.Max(power, 1) / tolerance,
                Invariant($"fast summation with up to {ladder[^1].Rule.Order} x {ladder[^1].Rule.Order} nodes a box, within {tolerance} of the value range"))
            { Tolerance = tolerance };
    }

    /// <summary>The lowest rung on which a box can act across the gap, or -1. Smoothing counts as distance.</summary>
    [MethodImpl(Inline)]
    public int RungFor(double size, double gap2)
    {
        for (int rung = 0; rung < Ladder.Length; rung++)
        {
            if (gap2 > Ladder[rung].Gap * size * (Ladder[rung].Gap * size))
            {
                return rung;
            }
        }

        return -1;
    }

    private static SummationPlan Direct(string reason) => new([], double.PositiveInfinity, 0, $"the direct sum, because {reason}");

    /// <param name="weight">Of a distance, relative to the weight at the gap.</param>
    public static Rung LeastGap(Chebyshev rule, Func<double, double, double> weight, double error)
    {
        double low = 0.25, high = WidestGap;
        while (high > 1.01 * low)
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = WorstError(rule, weight, middle) <= error ? (low, middle) : (middle, high);
        }

        return new(rule, high);
    }

    /// <summary>
    /// The largest relative error of a weight interpolated along a unit side, for a point anywhere at the gap from it:
    /// abreast of the side, or on the arc around its end. The error peaks midway between nodes and at the ends.
    /// </summary>
    [MethodImpl(Hot)]
    private static double WorstError(Chebyshev rule, Func<double, double, double> weight, double gap)
    {
        int order = rule.Order, lanes = NativeLanes.Count;
        double[] bases = Lanes.Allocate((order + 1) * order * lanes), atNodes = new double[order];
        for (int peak = 0; peak <= order; peak++)
        {
            rule.Basis(NativeLanes.All((1 - double.CosPi((double)peak / order)) / 2), bases, peak * order * lanes, lanes);
        }

        double worst = 0;
        for (int step = 0; step <= 16; step++)
        {
            var (sin, cos) = double.SinCosPi(Math.Max(step - 10, 0) / 12.0);
            double x = 0.5 + Math.Min(step, 10) / 20.0 + gap * sin, y = gap * cos;
            double Weight(double u) => weight(Math.Sqrt((x - u) * (x - u) + y * y), gap);
            for (int i = 0; i < order; i++)
            {
                atNodes[i] = Weight(rule.Nodes[i]);
            }

            for (int peak = 0; peak <= order; peak++)
            {
                double sum = 0;
                for (int i = 0; i < order; i++)
                {
                    sum += bases[(peak * order + i) * lanes] * atNodes[i];
                }

                worst = Math.Max(worst, Math.Abs(sum / Weight((1 - double.CosPi((double)peak / order)) / 2) - 1));
            }
        }

        return worst;
    }

    /// <param name="Gap">The least distance, in box sides, at which the rule is good enough.</param>
    public readonly record struct Rung(Chebyshev Rule, double Gap);
}
