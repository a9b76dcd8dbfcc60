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

    /// <summary>The variogram that this method would fit to a layer, with its lags.</summary>
    public Variogram Fit(PointLayer layer, VariogramChoice choice, Work work)
    {
        Validate();
        var sample = new Survey(Logarithmic ? Logarithms.Of(layer) : layer, this, work);
        return VariogramFit.Of(sample, choice, work) with { Lags = Lags.Of(sample, work) };
    }
}
