namespace GeoGrid;

/// <summary>The points that kriging works on: those that have a drift, each place once.</summary>
internal sealed class Survey
{
    private readonly int sourceCount;

    /// <summary>The positions in the source of the points that have a drift. Null if all do.</summary>
    private readonly int[]? kept;

    private double? diagonal;

    public Survey(PointLayer source, KrigingMethod method, Work work)
    {
        SearchScope.CheckDistance(source, method.Search.Distance, work);
        bool isOnGlobe = method.Search.Distance == DistanceKind.GreatCircle;
        Basis = new(!isOnGlobe && source.Crs is { IsGeographic: true }, method.Logarithmic);
        var layer = source;
        GridSampler[] drift = [.. method.Drift.Select(grid => new GridSampler(grid))];
        foreach (var (grid, sampler) in method.Drift.Zip(drift))
        {
            layer = WithDrift(layer, grid, sampler, ref kept, work);
        }

        (sourceCount, Points) = (source.Count, new(layer, isOnGlobe));
        if (Layer.Count < layer.Count)
        {
            work.Verbose(Invariant($"The {layer.Count:N0} points of {layer.Name} lie at {Layer.Count:N0} places. Each place counts once, with its mean."));
        }

        if (method.Trend == KrigingTrend.Linear)
        {
            Spread.RequireArea(Layer, "nothing fixes a trend across it. Leave -Trend out");
        }

        Embedding = new(new(Layer, isOnGlobe), method.Trend == KrigingTrend.Linear, drift);
    }

    public DistinctPoints Points { get; }

    public PointLayer Layer => Points.Layer;

    /// <summary>It is not stretched.</summary>
    public Embedding Embedding { get; }

    public VariogramBasis Basis { get; }

    /// <summary>The terms of the trend, with the constant.</summary>
    public int TermCount => Embedding.NewSites().Terms.Length + 1;

    /// <summary>Of the points' bounds.</summary>
    public double Diagonal => diagonal ??= MeasureDiagonal();

    /// <summary>At most so many of the points, in a shuffled order that is the same in every run.</summary>
    [MethodImpl(Hot)]
    public PointLayer Sample(int most)
    {
        int[] order = [.. Enumerable.Range(0, Layer.Count)];
        int count = Math.Min(most, order.Length);
        for (int i = 0; i < count; i++)
        {
            int other = i + (int)(Mixing.Of((ulong)i) % (ulong)(order.Length - i));
            (order[i], order[other]) = (order[other], order[i]);
        }

        return Layer.Picked(order.AsSpan(0, count));
    }

    public Sites SitesOf(PointLayer points) => Embedding.SitesOf(points.X, points.Y, points.Values, points.Count);

    /// <summary>Turns predictions of the places, each left out, into those of the source's points.</summary>
    /// <param name="nugget">The variance by which points at one place differ.</param>
    public Estimates LeaveOneOut(Estimates ofPlaces, double nugget)
    {
        double[] errors = Points.ForEachPoint((place, others) => others == 0 ? ofPlaces.Errors![place] : Math.Sqrt(nugget + nugget / others));
        return new(InSourceOrder(Points.LeaveOneOut(ofPlaces.Values)), InSourceOrder(errors));
    }

    private double MeasureDiagonal()
    {
        const int SampledOnGlobe = 20_000;
        if (!Embedding.Frame.IsOnGlobe)
        {
            return double.Hypot(Layer.Extent.Width, Layer.Extent.Height);
        }

        var bounds = SitesOf(Sample(SampledOnGlobe)).Bounds();
        return Math.Min(bounds.Diagonal, 2 * Globe.Radius);
    }

    /// <summary>With NaN for the points that have no drift.</summary>
    private double[] InSourceOrder(double[] ofKept)
    {
        if (kept is null)
        {
            return ofKept;
        }

        double[] all = [.. Enumerable.Repeat(double.NaN, sourceCount)];
        for (int i = 0; i < kept.Length; i++)
        {
            all[kept[i]] = ofKept[i];
        }

        return all;
    }

    private static PointLayer WithDrift(PointLayer layer, Grid grid, GridSampler sampler, ref int[]? kept, Work work)
    {
        if (layer.Crs is { } crs && grid.Crs is { } other && !crs.IsSameAs(other))
        {
            throw Errors.CrsMismatch.Error($"{layer.Name} is in {crs}, but -Drift {grid.Name} is in {other}. Reproject the grid with Convert-Grid -TargetCrs.");
        }

        double[] drifts = [.. layer.X.Zip(layer.Y, (x, y) => sampler.At(x, y, Resampling.Bilinear))];
        int[] covered = [.. Enumerable.Range(0, layer.Count).Where(i => !double.IsNaN(drifts[i]))];
        if (covered.Length == 0)
        {
            throw GriddingErrors.UnusableDrift.Error(
                $"-Drift {grid.Name} spans {grid.Extent}, and has no value at any point of {layer.Name}, which spans {layer.Extent}. Give a grid that covers the points.");
        }

        double least = covered.Min(i => drifts[i]), greatest = covered.Max(i => drifts[i]);
        if (greatest - least <= 1e-13 * Math.Max(greatest, -least))
        {
            throw GriddingErrors.UnusableDrift.Error(Invariant($"-Drift {grid.Name} is {least:G6} at every point of {layer.Name}, so it explains nothing. Leave it out."));
        }

        if (covered.Length == layer.Count)
        {
            return layer;
        }

        work.Warn(Invariant($"-Drift {grid.Name} has no value at {layer.Count - covered.Length:N0} of the {layer.Count:N0} points of {layer.Name}, ") +
            "so they are left out. To use them, give a grid that covers them.");
        kept = kept is { } earlier ? Array.ConvertAll(covered, i => earlier[i]) : covered;
        return layer.Picked(covered);
    }
}
