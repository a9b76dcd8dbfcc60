namespace GeoGrid;

internal sealed class CountMetric : MetricReducer
{
    protected override double OfNone => 0;

    [MethodImpl(Hot)]
    protected override double Of(Neighbors points) => points.Count;
}

internal sealed class SumMetric : MetricReducer
{
    [MethodImpl(Hot)]
    protected override double Of(Neighbors points) => Series.SumAbove(points.Values, points.Count, 0);
}

internal sealed class AverageMetric : MetricReducer
{
    [MethodImpl(Hot)]
    protected override double Of(Neighbors points) => Series.Mean(points.Values, points.Count);
}

internal sealed class NearestMetric : MetricReducer
{
    [MethodImpl(Hot)]
    protected override double Of(Neighbors points) => points.Values[points.IndexOfNearest()];

    /// <summary>Serves the places that have just one point, where no tie can be.</summary>
    [MethodImpl(Hot)]
    public override bool TryReduce(Panel panel, double[] values)
    {
        for (int lane = 0; lane < Panel.Width; lane += NativeLanes.Count)
        {
            panel.Nearest(lane, out NativeLanes value);
            NativeLanes.Select(NativeLanes.Less(NativeLanes.Load(panel.Counts, lane), NativeLanes.All(2)), value, NativeLanes.All(double.NaN)).Store(values, lane);
        }

        return true;
    }
}

internal sealed class MinimumMetric : MetricReducer
{
    [MethodImpl(Hot)]
    protected override double Of(Neighbors points) => Series.Bounds(points.Values, points.Count).Least;
}

internal sealed class MaximumMetric : MetricReducer
{
    [MethodImpl(Hot)]
    protected override double Of(Neighbors points) => Series.Bounds(points.Values, points.Count).Greatest;
}

internal sealed class RangeMetric : MetricReducer
{
    [MethodImpl(Hot)]
    protected override double Of(Neighbors points)
    {
        var (least, greatest) = Series.Bounds(points.Values, points.Count);
        return greatest - least;
    }
}

internal sealed class StandardDeviationMetric : MetricReducer
{
    /// <summary>Two passes over values less the first, so that a large common offset costs no digits.</summary>
    [MethodImpl(Hot)]
    protected override double Of(Neighbors points)
    {
        double first = points.Values[0], mean = Series.SumAbove(points.Values, points.Count, first) / points.Count, squares = 0;
        foreach (double value in points.Values.AsSpan(0, points.Count))
        {
            squares += (value - first - mean) * (value - first - mean);
        }

        return Math.Sqrt(squares / points.Count);
    }
}

internal sealed class MedianMetric : MetricReducer
{
    [MethodImpl(Hot)]
    protected override double Of(Neighbors points) => Series.Median(points.Values, points.Count);
}
