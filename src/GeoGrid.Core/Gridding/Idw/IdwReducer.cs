namespace GeoGrid;

/// <summary>Σwz / Σw over the neighbours. Distances are taken relative to the nearest, so no weight is above 1 at any power.</summary>
internal sealed class IdwReducer<TLanes, TWeight>(TWeight weight, IdwOptions options, Space space) : Reducer
    where TLanes : struct, ILanes<TLanes>
    where TWeight : struct, IWeight<TLanes>
{
    private readonly double smoothing2 = options.Smoothing2;
    private readonly Coincidence hits = new(space, options.Smoothing2);

    [MethodImpl(Hot)]
    public override double Reduce(Neighbors neighbors)
    {
        int count = neighbors.Count;
        if (count == 0)
        {
            return double.NaN;
        }

        double[] distances2 = neighbors.Distances2, values = neighbors.Values;
        double least = Series.Bounds(distances2, count).Least + smoothing2;
        if (least < IdwOptions.Hit2 && hits.MeanAt(neighbors.Place) is var own && !double.IsNaN(own))
        {
            return own;
        }

        if (!neighbors.AreEnough)
        {
            return double.NaN;
        }

        // Values are taken relative to the first, so that equal values give exactly that value.
        TLanes scale = TLanes.All(1 / least), origin = TLanes.All(values[0]), weights = TLanes.All(0), weighted = weights;
        for (int i = 0; i < count; i += TLanes.Count)
        {
            var used = Lanes.First<TLanes>(count - i);
            var w = weight.Of((TLanes.Load(distances2, i) + TLanes.All(smoothing2)) * scale) & used;
            weights += w;
            weighted = TLanes.MultiplyAdd(w, (TLanes.Load(values, i) - origin) & used, weighted);
        }

        return values[0] + weighted.Sum / weights.Sum;
    }

    [MethodImpl(Hot)]
    public override unsafe bool TryReduce(Panel panel, double[] values)
    {
        var (distances2, rows, kernel) = (panel.Distances2, panel.Rows, weight);
        fixed (double* pointValues = panel.Values)
        {
            for (int lane = 0; lane < Panel.Width; lane += TLanes.Count)
            {
                TLanes floor = TLanes.All(smoothing2), least = panel.Nearest(lane, out TLanes nearestValue) + floor, origin = nearestValue;
                TLanes scale = TLanes.All(1) / least, weights = default, weighted = default;
                for (int row = 0; row < rows; row++)
                {
                    var distance2 = TLanes.Load(distances2, row * Panel.Width + lane);
                    var w = kernel.Of((distance2 + floor) * scale) & TLanes.Less(distance2, TLanes.All(double.PositiveInfinity));
                    weights += w;
                    weighted = TLanes.MultiplyAdd(w, TLanes.All(pointValues[row]) - origin, weighted);
                }

                TLanes.Select(TLanes.Less(least, TLanes.All(IdwOptions.Hit2)), TLanes.All(double.NaN), origin + weighted / weights).Store(values, lane);
            }
        }

        return true;
    }
}
