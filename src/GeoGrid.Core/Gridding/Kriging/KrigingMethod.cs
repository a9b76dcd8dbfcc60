namespace GeoGrid;

public enum KrigingTrend
{
    None,

    /// <summary>A plane in the coordinates.</summary>
    Linear,
}

/// <summary>Ordinary kriging, or universal with a trend or drift.</summary>
internal sealed record KrigingMethod : Method
{
    /// <summary>Null to fit one to each layer.</summary>
    public Variogram? Variogram { get; init; }

    public KrigingTrend Trend { get; init; }

    public IReadOnlyList<Grid> Drift { get; init; } = [];

    public bool WithErrors { get; init; }

    public override void Validate()
    {
        Search.Validate();
        Require.Defined<KrigingTrend>(Trend, nameof(Trend));
        Variogram?.Validate();
    }

    public override Surface Prepare(PointLayer layer, Work work) => new KrigingSurface(new(layer, this, work), this, work);

    /// <summary>A drift leaves points out, and on the globe the frame hangs on all points. Neither can be told from a store's index.</summary>
    public override Surface? PrepareOnStore(PointLayer layer, Work work)
    {
        bool isOnGlobe = Search.Distance == DistanceKind.GreatCircle;
        bool isGated = Search.MinPoints > 1 || Search.MinPointsPerSector > 0;
        if (Drift.Count > 0 || (isOnGlobe && (Trend != KrigingTrend.None || Variogram is not { Ratio: 1 }))
            || (Search.TakesEveryPoint && (isOnGlobe || isGated || !SolvedStore.Serves(layer))))
        {
            return null;
        }

        if (Trend == KrigingTrend.Linear && Variogram is not null)
        {
            StoreSamples.RequireArea(layer, "nothing fixes a trend across it. Leave -Trend out", work);
        }

        var variogram = Variogram ?? VariogramFit.Of(SurveyOf(layer, work), new(), work);
        KrigingSurface.CheckBasis(variogram, layer, this, work);
        if (!Search.TakesEveryPoint)
        {
            return SearchedStore.For(layer, this with { Variogram = variogram }, Search, work);
        }

        var embedding = new Embedding(new(layer, isOnGlobe: false) { Stretch = variogram.Stretch }, Trend == KrigingTrend.Linear, []);
        var model = new RadialModel(variogram.UnitRadial, embedding, variogram.UnitNoise, IsExact: true);
        var surface = new SolvedStore(layer, model, model.Nugget, Logarithmic, WithErrors ? variogram.Sill : null, work);
        return Logarithmic ? new Logarithms(surface) : surface;
    }

    /// <summary>The variogram that this method would fit to a layer, with its lags.</summary>
    public Variogram Fit(PointLayer layer, VariogramChoice choice, Work work)
    {
        Validate();
        var sample = SurveyOf(layer, work);
        return VariogramFit.Of(sample, choice, work) with { Lags = Lags.Of(sample, work) };
    }

    private Survey SurveyOf(PointLayer layer, Work work)
    {
        var points = StoreSamples.ToFit(layer, work);
        return new(Logarithmic ? Logarithms.Of(points) : points, this, work);
    }
}
