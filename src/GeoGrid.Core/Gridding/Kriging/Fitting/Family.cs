namespace GeoGrid;

/// <summary>A model for a structure, and how much less likely than the exponential one it is held to be, in deviance.</summary>
/// <remarks>A model that is too smooth errs more than one that is too rough, and the spherical likelihood has many chance peaks.</remarks>
internal sealed record Family(VariogramModel Model, double? Smoothness, double Handicap)
{
    public static Family Exponential { get; } = new(VariogramModel.Exponential, null, Handicap: 0);

    /// <summary>The exponential model by its other name.</summary>
    public static Family Matern12 { get; } = new(VariogramModel.Matern, 0.5, Handicap: 0);

    public static Family Matern32 { get; } = new(VariogramModel.Matern, 1.5, Handicap: 3);

    public static Family Matern52 { get; } = new(VariogramModel.Matern, 2.5, Handicap: 6);

    public static Family Spherical { get; } = new(VariogramModel.Spherical, null, Handicap: 4);

    public static Family Gaussian { get; } = new(VariogramModel.Gaussian, null, Handicap: 10);

    /// <summary>The effective range over the range.</summary>
    public double Reach { get; } = new VariogramStructure(Model, 1, 1) { Smoothness = Smoothness }.EffectiveRange;

    public static Family[] Of(VariogramModel model) => model switch
    {
        VariogramModel.Spherical => [Spherical],
        VariogramModel.Exponential => [Exponential],
        VariogramModel.Gaussian => [Gaussian],
        _ => [Matern12, Matern32, Matern52],
    };
}
