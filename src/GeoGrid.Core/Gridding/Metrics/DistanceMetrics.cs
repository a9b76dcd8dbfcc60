namespace GeoGrid;

internal sealed class NearestDistanceMetric : MetricReducer
{
    [MethodImpl(Hot)]
    protected override double Of(Neighbors points) => Math.Sqrt(points.Distances2[points.IndexOfNearest()]);
}

internal sealed class AverageDistanceMetric : MetricReducer
{
    [MethodImpl(Hot)]
    protected override double Of(Neighbors points) => Series.SumOfRoots(points.Distances2, points.Count) / points.Count;
}

internal sealed class AveragePointDistanceMetric(Work work) : MetricReducer
{
    private double[] distances2 = [], x = [], y = [];

    /// <summary>One point makes no pair, and leaves the cell empty.</summary>
    [MethodImpl(Hot)]
    protected override double Of(Neighbors points)
    {
        Lanes.Reserve(ref distances2, points.Count);
        Lanes.Reserve(ref x, points.Count);
        Lanes.Reserve(ref y, points.Count);
        double sum = 0;
        for (int i = 0; i < points.Count; i++)
        {
            work.ThrowIfCancelled();
            int point = (int)points.Points[i];
            (x[i], y[i]) = (points.Space.Tree.X[point], points.Space.Tree.Y[point]);
            sum += points.Space is SphereSpace sphere ? ToEarlier(sphere, points, i) : ToEarlier(i);
        }

        return points.Count < 2 ? double.NaN : sum / (points.Count * (points.Count - 1.0) / 2);
    }

    [MethodImpl(Hot)]
    private static double ToEarlier(SphereSpace sphere, Neighbors points, int index)
    {
        double sum = 0;
        for (int i = 0; i < index; i++)
        {
            sum += sphere.Between((int)points.Points[index], (int)points.Points[i]);
        }

        return sum;
    }

    [MethodImpl(Inline)]
    private double ToEarlier(int index)
    {
        for (int i = 0; i < index; i += NativeLanes.Count)
        {
            NativeLanes dx = NativeLanes.Load(x, i) - NativeLanes.All(x[index]), dy = NativeLanes.Load(y, i) - NativeLanes.All(y[index]);
            (dx * dx + dy * dy).Store(distances2, i);
        }

        return Series.SumOfRoots(distances2, index);
    }
}
