namespace GeoGrid;

/// <summary>Finds the points that lie on a place. It remembers the last place, since repeated points come one after another.</summary>
internal sealed class Coincidence(Space space, double smoothing2)
{
    private readonly PointSearch search = new(space, new() { Radius = 1.000001e-10 });
    private (double X, double Y) place = (double.NaN, double.NaN);
    private Total hits, twins;

    /// <summary>The mean of the points so near that the place takes their value, or NaN.</summary>
    [MethodImpl(Hot)]
    public double MeanAt((double X, double Y, int LeftOut) at)
    {
        MoveTo(at.X, at.Y);
        return Without(hits, at.LeftOut).Mean;
    }

    /// <summary>The other points at exactly the place of the one left out.</summary>
    [MethodImpl(Hot)]
    public Total TwinsOf(int point)
    {
        MoveTo(space.Tree.X[point], space.Tree.Y[point]);
        return Without(twins, point);
    }

    [MethodImpl(Inline)]
    private Total Without(Total total, int point) =>
        point < 0 || total.Count == 0 ? total : total with { Count = total.Count - 1, Excess = total.Excess - (space.Tree.Values[point] - total.Origin) };

    [MethodImpl(Hot)]
    private void MoveTo(double x, double y)
    {
        if (place == (x, y))
        {
            return;
        }

        var found = search.Find(x, y);
        (place, hits, twins) = ((x, y), default, default);
        for (int i = 0; i < found.Count; i++)
        {
            hits = found.Distances2[i] + smoothing2 < IdwOptions.Hit2 ? hits.With(found.Values[i]) : hits;
            twins = found.Distances2[i] == 0 ? twins.With(found.Values[i]) : twins;
        }
    }

    /// <summary>Values, summed relative to the first.</summary>
    public readonly record struct Total(int Count, double Origin, double Excess)
    {
        public double Mean => Count == 0 ? double.NaN : Origin + Excess / Count;

        public Total With(double value) => Count == 0 ? new(1, value, 0) : new(Count + 1, Origin, Excess + (value - Origin));
    }
}
