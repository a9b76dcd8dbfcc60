namespace GeoGrid;

internal abstract class MetricReducer : Reducer
{
    /// <summary>The value of an empty window.</summary>
    protected virtual double OfNone => double.NaN;

    public static MetricReducer For(Metric metric, Work work) => metric switch
    {
        Metric.Average => new AverageMetric(),
        Metric.Nearest => new NearestMetric(),
        Metric.Minimum => new MinimumMetric(),
        Metric.Maximum => new MaximumMetric(),
        Metric.Range => new RangeMetric(),
        Metric.Count => new CountMetric(),
        Metric.Sum => new SumMetric(),
        Metric.Median => new MedianMetric(),
        Metric.StandardDeviation => new StandardDeviationMetric(),
        Metric.NearestDistance => new NearestDistanceMetric(),
        Metric.AverageDistance => new AverageDistanceMetric(),
        Metric.AveragePointDistance => new AveragePointDistanceMetric(work),
        _ => throw new ArgumentOutOfRangeException(nameof(metric)),
    };

    [MethodImpl(Hot)]
    public sealed override double Reduce(Neighbors neighbors) => !neighbors.AreEnough ? double.NaN : neighbors.Count == 0 ? OfNone : Of(neighbors);

    /// <summary>The metric of one or more points.</summary>
    protected abstract double Of(Neighbors points);
}
