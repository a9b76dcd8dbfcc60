namespace GeoGrid;

/// <summary>A normal prior on the logarithm of a ratio.</summary>
internal readonly record struct LogPrior(double Median, double Deviation)
{
    public double At(double score) => Median * Math.Exp(Deviation * score);

    public double ScoreOf(double ratio) => Math.Log(ratio / Median) / Deviation;
}

/// <param name="Range">The prior of its effective range over the survey's diagonal.</param>
/// <param name="AxesSupport">From 0 to 1, a factor on how far the prior lets its axes differ.</param>
internal sealed record StructureForm(Family Family, LogPrior Range, double AxesSupport = 0);

/// <summary>
/// A form of variogram with a prior on its parameters. The fit sees each parameter as a standard normal score, which this turns
/// into a variogram. The scores are: the nugget's; the first range's; for a second structure, its range's and its sill's; and then,
/// with axes, two for each structure. Every prior is on a ratio, so no unit or origin can change a fit.
/// </summary>
internal sealed record VariogramForm(StructureForm[] Structures, double Diagonal)
{
    private const int NuggetScore = 0, RangeScore = 1, SecondSillScore = 3;

    /// <summary>Of ln(ratio) · (cos 2θ, sin 2θ), where θ is the angle of the axes.</summary>
    private const double AxesDeviation = 0.45;

    /// <summary>Beyond these scores the priors fall off slowly, so that clear evidence of precise values or of long axes is followed.</summary>
    private const double NuggetTail = 2, AxesTail = 4;

    private const double LeastNugget = 1e-12, LeastRatio = 0.02;

    /// <summary>Of the nugget over the first partial sill.</summary>
    private static readonly LogPrior NuggetPrior = new(0.2, 1.5);

    /// <summary>Of the second partial sill over the first.</summary>
    public LogPrior SecondSill { get; init; } = new(1, 1.5);

    public bool HasAxes { get; init; }

    /// <summary>Whether the second structure stands for a slope across the whole survey.</summary>
    public bool HasSlope { get; init; }

    /// <summary>Its first partial sill is 1.</summary>
    public Variogram At(double[] scores)
    {
        var structures = new VariogramStructure[Structures.Length];
        for (int i = 0; i < structures.Length; i++)
        {
            var (family, range, support) = Structures[i];
            int axesScore = 2 * (Structures.Length + i);
            var (ratio, angle) = HasAxes ? AxesAt(scores[axesScore], scores[axesScore + 1], support) : (1, 0);
            double meanRange = Diagonal * range.At(scores[RangeScore + i]) / family.Reach;
            double partialSill = i == 0 ? 1 : SecondSill.At(scores[SecondSillScore]);
            structures[i] = new(family.Model, partialSill, meanRange / Math.Sqrt(ratio)) { Smoothness = family.Smoothness, Angle = angle, Ratio = ratio };
        }

        double nugget = scores[NuggetScore] < 0 ? WithLongTail(scores[NuggetScore], NuggetTail) : scores[NuggetScore];
        return new(structures) { Nugget = LeastNugget + NuggetPrior.At(nugget) };
    }

    /// <summary>The score at which the first structure has this effective range.</summary>
    public double ScoreOfRange(double effectiveRange) => Structures[0].Range.ScoreOf(effectiveRange / Diagonal);

    private static (double Ratio, double Angle) AxesAt(double cosine, double sine, double support)
    {
        double ratio = Math.Exp(-AxesDeviation * support * WithLongTail(double.Hypot(cosine, sine), AxesTail));
        double angle = (90 * double.Atan2Pi(sine, cosine) + 180) % 180;
        return ratio == 1 ? (1, 0) : (Math.Max(ratio, LeastRatio), angle);
    }

    private static double WithLongTail(double score, double tail) => score * (1 + score * score / (tail * tail));
}
