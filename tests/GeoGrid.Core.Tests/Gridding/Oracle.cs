namespace GeoGrid.Tests.Gridding;

/// <summary>The definitions of the search, the metrics and IDW, written plainly, with a look at every point for every place.</summary>
internal sealed class Oracle(PointLayer layer, SearchOptions search)
{
    private readonly PointValue[] points = layer.GetPoints();

    public double Idw(double x, double y, IdwOptions idw, int leftOut = -1, Func<PointValue, bool>? inCell = null)
    {
        var all = SeenFrom(x, y, leftOut);
        double Smoothed(Seen p) => Math.Sqrt(p.Distance2 + idw.Smoothing * idw.Smoothing);
        if (all.Any(p => Smoothed(p) < 1e-10))
        {
            return all.Where(p => Smoothed(p) < 1e-10).Average(p => p.Point.Value);
        }

        if (Pick(all, inCell) is not { Count: > 0 } picked)
        {
            return double.NaN;
        }

        double nearest = picked.Min(Smoothed), weights = 0, weighted = 0;
        foreach (var p in picked)
        {
            double weight = Math.Pow(Smoothed(p) / nearest, -idw.Power);
            (weights, weighted) = (weights + weight, weighted + weight * (p.Point.Value - layer.Minimum));
        }

        return layer.Minimum + weighted / weights;
    }

    public double Summarize(double x, double y, Metric metric, Func<PointValue, bool>? inCell = null)
    {
        var picked = Pick(SeenFrom(x, y, -1), inCell);
        if (picked is not { Count: > 0 })
        {
            return picked is not null && metric == Metric.Count ? 0 : double.NaN;
        }

        double[] values = [.. picked.Select(p => p.Point.Value).Order()];
        double mean = values.Average();
        var nearest = picked.MinBy(p => (p.Distance2, p.Id))!;
        return metric switch
        {
            Metric.Average => mean,
            Metric.Nearest => nearest.Point.Value,
            Metric.Minimum => values[0],
            Metric.Maximum => values[^1],
            Metric.Range => values[^1] - values[0],
            Metric.Count => values.Length,
            Metric.Sum => values.Sum(),
            Metric.Median => (values[(values.Length - 1) / 2] + values[values.Length / 2]) / 2,
            Metric.StandardDeviation => Math.Sqrt(values.Average(value => (value - mean) * (value - mean))),
            Metric.NearestDistance => Math.Sqrt(nearest.Distance2),
            Metric.AverageDistance => picked.Average(p => Math.Sqrt(p.Distance2)),
            _ => picked.SelectMany(a => picked.Where(b => b.Id > a.Id).Select(b => Math.Sqrt(See(a.Point.X, a.Point.Y, b.Id).Distance2)))
                .DefaultIfEmpty(double.NaN).Average(),
        };
    }

    /// <summary>Null if the place stays empty.</summary>
    public PointValue[]? Neighbors(double x, double y) => Pick(SeenFrom(x, y, -1), null)?.Select(p => p.Point).ToArray();

    private List<Seen> SeenFrom(double x, double y, int leftOut) =>
        [.. Enumerable.Range(0, points.Length).Where(id => id != leftOut).Select(id => See(x, y, id))];

    private Seen See(double x, double y, int id)
    {
        var point = points[id];
        double dx = point.X - x, dy = point.Y - y, distance2 = dx * dx + dy * dy;
        if (search.Distance == DistanceKind.GreatCircle)
        {
            double from = double.DegreesToRadians(y), to = double.DegreesToRadians(point.Y), turn = double.DegreesToRadians(dx);
            double east = Math.Cos(to) * Math.Sin(turn), north = Math.Cos(from) * Math.Sin(to) - Math.Sin(from) * Math.Cos(to) * Math.Cos(turn);
            double distance = 6_371_008.8 * Math.Atan2(
                double.Hypot(east, north), Math.Sin(from) * Math.Sin(to) + Math.Cos(from) * Math.Cos(to) * Math.Cos(turn));
            (dx, dy, distance2) = (distance * Math.Sin(Math.Atan2(east, north)), distance * Math.Cos(Math.Atan2(east, north)), distance * distance);
        }

        return new(id, point, dx, dy, distance2);
    }

    /// <summary>Null if the place stays empty.</summary>
    private List<Seen>? Pick(List<Seen> all, Func<PointValue, bool>? inCell)
    {
        var inside = all.FindAll(p => inCell?.Invoke(p.Point) ?? (search.Radius is not { } radius || IsInside(p, radius)));
        for (int steps = 1; search.GrowBy is { } step && inside.Count < search.MinPoints; steps++)
        {
            inside = all.FindAll(p => IsInside(p, search.Radius!.Value + steps * step));
        }

        int sectors = search.Sectors ?? (search.MinPointsPerSector is null && search.MaxPointsPerSector is null ? 1 : 4);
        var taken = inside.OrderBy(p => p.Distance2).GroupBy(p => SectorOf(p, sectors))
            .SelectMany(sector => sector.Take(search.MaxPointsPerSector ?? int.MaxValue).Select((p, round) => (p, round)))
            .OrderBy(pair => (pair.round, pair.p.Distance2, pair.p.Id)).Take(search.MaxPoints ?? int.MaxValue).Select(pair => pair.p).ToList();
        bool isThin = search.MinPointsPerSector > 0
            && Enumerable.Range(0, sectors).Any(sector => taken.Count(p => SectorOf(p, sectors) == sector) < search.MinPointsPerSector);
        return isThin || taken.Count < search.MinPoints ? null : taken;
    }

    /// <summary>The slack keeps lattice points that are exactly on the border inside, whatever this arithmetic rounds to.</summary>
    private bool IsInside(Seen p, double r1)
    {
        double r2 = r1 * (search.Radius2 ?? search.Radius!.Value) / search.Radius!.Value, angle = double.DegreesToRadians(search.Angle ?? 0);
        double u = (p.Dx * Math.Cos(angle) + p.Dy * Math.Sin(angle)) / r1, v = (p.Dy * Math.Cos(angle) - p.Dx * Math.Sin(angle)) / r2;
        return (search.Window == SearchWindow.Block ? Math.Max(Math.Abs(u), Math.Abs(v)) : u * u + v * v) <= 1 + 1e-13;
    }

    private int SectorOf(Seen p, int sectors) =>
        p.Distance2 == 0 ? 0 : (int)((double.RadiansToDegrees(Math.Atan2(p.Dy, p.Dx)) - (search.Angle ?? 0) + 720 + 1e-11) * sectors / 360) % sectors;

    private sealed record Seen(int Id, PointValue Point, double Dx, double Dy, double Distance2);
}
