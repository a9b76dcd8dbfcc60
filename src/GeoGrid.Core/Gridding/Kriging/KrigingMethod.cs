namespace GeoGrid;

public enum KrigingTrend
{
    None,

    /// <summary>A plane in the coordinates.</summary>
    Linear,
}

/// <summary>Ordinary kriging, or universal with a trend or drift.</summary>
internal sealed record KrigingMethod : RadialMethod
{
    /// <summary>Null to fit one to each layer.</summary>
    public Variogram? Variogram { get; init; }

    /// <summary>What a fit must keep to.</summary>
    public VariogramChoice Choice { get; init; } = new();

    public KrigingTrend Trend { get; init; }

    public IReadOnlyList<Grid> Drift { get; init; } = [];

    public bool WithErrors { get; init; }

    public override bool FitsItself => Variogram is null;

    public override double UsualOvershoot => 1;

    public override string OvershootCure => Trend != KrigingTrend.None || Drift.Count > 0
        ? "A trend or drift does that far from the points that fix it. Give -ClipToHull or more neighbours, or leave it out."
        : "A smooth variogram does that between close points that differ, and far from all points. Give -ClipToHull, or a -Variogram with a larger -Nugget.";

    /// <summary>Whether the variogram is known to suit the layer, of which this may now see only a part.</summary>
    private bool IsSettled { get; init; }

    public override void Validate()
    {
        base.Validate();
        Require.Defined<KrigingTrend>(Trend, nameof(Trend));
        Require.Defined(Choice.Model, nameof(Choice.Model));
        Require.NoConflict(
            Variogram is not null && Choice != new VariogramChoice(),
            $"-{(Choice.Model is null ? "Isotropic" : "Model")} restricts the fit of a variogram, and with -Variogram there is no fit. Leave one of them out.");
        Variogram?.Validate();
    }

    public override Surface Prepare(PointLayer layer, Work work)
    {
        var survey = new Survey(layer, this, work);
        return new KrigingSurface(survey, VariogramFor(layer, new(survey), work), this, work);
    }

    /// <summary>A drift leaves points out, and on the globe the frame hangs on all points. Neither can be told from a store's index.</summary>
    public override Surface? PrepareOnStore(PointLayer layer, Work work)
    {
        bool isOnGlobe = Search.Distance == DistanceKind.GreatCircle;
        bool isGated = Search.MinPoints > 1 || Search.MinPointsPerSector > 0;
        if (Drift.Count > 0 || (isOnGlobe && (Trend != KrigingTrend.None || Variogram is not { AxisAngle: null }))
            || (Search.TakesEveryPoint && (isOnGlobe || isGated || !SolvedStore.Serves(layer))))
        {
            return null;
        }

        if (Trend == KrigingTrend.Linear && Variogram is not null)
        {
            StoreSamples.RequireArea(layer, "nothing fixes a trend across it. Leave -Trend out", work);
        }

        var variogram = VariogramFor(layer, new(() => SurveyOf(layer, work)), work);
        if (!Search.TakesEveryPoint)
        {
            return SearchedStore.For(layer, SettledOn(variogram), Search, work);
        }

        var embedding = new Embedding(new(layer, isOnGlobe: false), Trend == KrigingTrend.Linear, []);
        var model = variogram.UnitModel(embedding);
        var surface = new SolvedStore(layer, model, model.Nugget, Logarithmic, WithErrors ? variogram.Sill : null, work);
        return Logarithmic ? new Logarithms(surface) : surface;
    }

    public override Method FittedTo(PointLayer layer, Work work) => SettledOn(VariogramFit.Of(SurveyOf(layer, work), Choice, work));

    /// <summary>The variogram that this method would fit to a layer, with its lags.</summary>
    public Variogram Fit(PointLayer layer, Work work)
    {
        Validate();
        var survey = SurveyOf(layer, work);
        return Lags.AddedTo(VariogramFit.Of(survey, Choice, work), survey, work);
    }

    private KrigingMethod SettledOn(Variogram variogram) => this with { Variogram = variogram, Choice = new(), IsSettled = true };

    private Variogram VariogramFor(PointLayer layer, Lazy<Survey> survey, Work work)
    {
        if (Variogram is null)
        {
            return VariogramFit.Of(survey.Value, Choice, work);
        }

        if (!IsSettled)
        {
            GivenVariogram.Check(Variogram, layer, this, survey, work);
        }

        return Variogram;
    }

    private Survey SurveyOf(PointLayer layer, Work work)
    {
        var points = StoreSamples.ToFit(layer, work);
        return new(Logarithmic ? Logarithms.Of(points) : points, this, work);
    }
}
