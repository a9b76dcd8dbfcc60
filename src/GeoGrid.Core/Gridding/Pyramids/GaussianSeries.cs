namespace GeoGrid;

/// <summary>
/// The weight q^(−power/2) as a sum of Gaussians whose variances rise by a fixed ratio: the trapezoid rule on the integral of
/// the gamma function. Terms count from the narrowest that the cells can carry. Lengths are in cells.
/// Every error here is a fraction of the weight, and if all come to e, a weighted mean is within e/2 of the value range.
/// The shares of e are 0.15 for the series, 0.45 for sampling, 0.2 for cut tails, 0.1 for the polynomial and 0.1 for rounding.
/// </summary>
internal sealed class GaussianSeries
{
    private const int HighestDegree = 41;
    private readonly double halfPower, ratio, factor, firstVariance;

    public GaussianSeries(double power, double smoothing2, double tolerance)
    {
        (halfPower, Smoothing2, Error) = (power / 2, smoothing2, 1.9 * tolerance);
        do
        {
            TermsPerLevel++;
            ratio = Math.Pow(4, 1.0 / TermsPerLevel);
        }
        while (Ripple(out factor) > 0.15 * Error);

        // Sampling a product of Gaussians of joint variance v is off by 2·exp(−2π²v), on two axes and at four steps at most.
        LeastJointVariance = Math.Log(16 / (0.45 * Error)) / (2 * Math.PI * Math.PI);
        firstVariance = LeastJointVariance / (1 - 1 / ratio);
        Cut = Math.Max(ExponentBelow(0.03 * Error), Math.Log(100 / Error));
        CoreReach2 = 2 * Variance(-1) * ExponentBelow(0.1 * Error);
    }

    public double Smoothing2 { get; }

    public double Error { get; }

    /// <summary>The terms in which the width doubles.</summary>
    public int TermsPerLevel { get; }

    /// <summary>Two Gaussians of variances a and b can be convolved on a lattice if ab / (a + b) is this many squared spacings.</summary>
    public double LeastJointVariance { get; }

    /// <summary>A Gaussian may be cut off where it has fallen to exp(−Cut).</summary>
    public double Cut { get; }

    /// <summary>Beyond this squared distance, smoothing included, the terms from 0 on make up the whole weight.</summary>
    public double CoreReach2 { get; }

    public double Variance(int term) => firstVariance * Math.Pow(ratio, term);

    public double Reach(double variance) => Math.Sqrt(2 * Cut * variance);

    /// <summary>What a normal density of the term's variance is multiplied by.</summary>
    public double Mass(int term) => Smoothing2 > 2 * Variance(term) * (Cut + 40) ? 0 : 2 * Math.PI * Variance(term) * Term(term, Smoothing2);

    /// <summary>Whether the terms from this one on are as good as constant up to that squared distance.</summary>
    public bool IsFlat(int term, double farthest2) =>
        (farthest2 + Smoothing2) / (2 * Variance(term)) is < 1 and var exponent && 3 * factor * Math.Pow(exponent, halfPower + 1) < 0.03 * Error;

    /// <summary>The sum of the terms from this one on, at no distance.</summary>
    public double Rest(int term) => Term(term, 0) / (1 - Math.Pow(ratio, -halfPower));

    /// <summary>
    /// The sum of the terms from 0 on within the core, as a polynomial in 2q / <see cref="CoreReach2"/> − 1 with an even
    /// number of coefficients, the highest first. Null if rounding keeps it from being good enough.
    /// </summary>
    public double[]? FitCore()
    {
        double[] checks = [.. Enumerable.Range(0, 128).Select(i => CoreReach2 * (1 + double.CosPi(i / 128.0)) / 2)];
        double[] truths = [.. checks.Select(q => SumFrom(0, q))];
        for (int count = 8; count <= HighestDegree + 1; count += 2)
        {
            double[] coefficients = Interpolate(count);
            double Miss(int i) => coefficients.Aggregate((sum, next) => sum * (2 * checks[i] / CoreReach2 - 1) + next) - truths[i];
            if (Enumerable.Range(0, checks.Length).All(i => Math.Abs(Miss(i)) * Math.Pow(checks[i], halfPower) <= 0.1 * Error))
            {
                return coefficients;
            }
        }

        return null;
    }

    /// <summary>Newton's form through Chebyshev nodes, multiplied out. The nodes keep away from 0, where the weight dwarfs any error.</summary>
    private double[] Interpolate(int count)
    {
        double skipped = Math.Min(0.012 * halfPower, 0.1);
        double[] nodes = [.. Enumerable.Range(0, count).Select(i => skipped + (1 - skipped) * double.CosPi((i + 0.5) / count))];
        double[] terms = [.. nodes.Select(node => SumFrom(0, CoreReach2 * (node + 1) / 2))];
        for (int order = 1; order < count; order++)
        {
            for (int i = count - 1; i >= order; i--)
            {
                terms[i] = (terms[i] - terms[i - 1]) / (nodes[i] - nodes[i - order]);
            }
        }

        for (int order = count - 2; order >= 0; order--)
        {
            for (int i = order; i < count - 1; i++)
            {
                terms[i] -= nodes[order] * terms[i + 1];
            }
        }

        Array.Reverse(terms);
        return terms;
    }

    private double Term(int term, double q) => factor * Math.Pow(2 * Variance(term), -halfPower) * Math.Exp(-q / (2 * Variance(term)));

    private double SumFrom(int term, double q) => Series(q / (2 * Variance(term))) * factor * Math.Pow(2 * Variance(term), -halfPower);

    /// <summary>Σ ratio^(−k·power/2) · exp(−exponent / ratio^k), over k from 0.</summary>
    private double Series(double exponent)
    {
        double sum = 0, share = 1, fall = Math.Pow(ratio, -halfPower);
        for (; exponent * share > 1e-17 * sum; exponent /= ratio, share *= fall)
        {
            sum += share * Math.Exp(-exponent);
        }

        return sum + share / (1 - fall);
    }

    /// <summary>The whole series swings about the weight like a sine in ln q. Four samples give its middle and its amplitude.</summary>
    private double Ripple(out double normalizer)
    {
        double[] samples = [.. Enumerable.Range(0, 4).Select(i => 200 * Math.Pow(ratio, i / 4.0)).Select(t => Series(t) * Math.Pow(t, halfPower))];
        normalizer = 1 / samples.Average();
        return double.Hypot(samples[0] - samples[2], samples[1] - samples[3]) / 2 * normalizer;
    }

    /// <summary>The exponent from which on a term is at most that share of the weight.</summary>
    private double ExponentBelow(double share)
    {
        double exponent = halfPower + 2;
        while (factor * Math.Pow(exponent, halfPower) * Math.Exp(-exponent) > share)
        {
            exponent += 0.125;
        }

        return exponent;
    }
}
