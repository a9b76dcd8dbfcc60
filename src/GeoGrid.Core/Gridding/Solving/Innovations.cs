namespace GeoGrid;

/// <summary>
/// The errors with which points are predicted from those before them, and their variances. Under the model the errors are
/// independent, so they give its likelihood: the prediction error decomposition.
/// </summary>
internal sealed class Innovations(int capacity)
{
    private double logVariances, squares;

    public double[] Errors { get; } = Lanes.Allocate(capacity);

    public double[] Variances { get; } = Lanes.Allocate(capacity);

    public int Count { get; private set; }

    /// <summary>The factor on all variances that fits best.</summary>
    public double Scale => squares / Count;

    /// <summary>−2 times the logarithm of the likelihood at that scale, less a constant.</summary>
    public double Deviance => logVariances + Count * Math.Log(Scale);

    /// <summary>Of the errors in their own deviations. It is 3 for normal ones, and far more where a few stand out.</summary>
    public double Kurtosis() => Enumerable.Range(0, Count).Average(i => Math.Pow(Errors[i] * Errors[i] / (Scale * Variances[i]), 2));

    public void Clear() => (Count, logVariances, squares) = (0, 0, 0);

    [MethodImpl(Inline)]
    public void Add(double error, double variance)
    {
        Errors[Count] = error;
        Variances[Count] = variance;
        logVariances += Math.Log(variance);
        squares += error * error / variance;
        Count++;
    }
}
