namespace GeoGrid;

public enum VariogramModel
{
    Spherical,
    Exponential,
    Gaussian,
    Matern,
}

/// <summary>One term of a variogram: PartialSill · f(h / Range), where the model gives f.</summary>
public sealed record VariogramStructure
{
    internal VariogramStructure(VariogramModel model, double partialSill, double range) =>
        (Model, PartialSill, Range) = (model, partialSill, range);

    public VariogramModel Model { get; internal init; }

    public double PartialSill { get; internal init; }

    /// <summary>Along the major axis.</summary>
    public double Range { get; internal init; }

    /// <summary>Matérn's κ. Null for the other models.</summary>
    public double? Smoothness { get; internal init; }

    /// <summary>Of the major axis, in degrees counter-clockwise from east.</summary>
    public double Angle { get; internal init; }

    /// <summary>The minor range over the major.</summary>
    public double Ratio { get; internal init; } = 1;

    /// <summary>Where a spherical model reaches its partial sill, and the others 95% of it.</summary>
    public double EffectiveRange => Range * (Model, Smoothness) switch
    {
        (VariogramModel.Spherical, _) => 1,
        (VariogramModel.Gaussian, _) => Math.Sqrt(Math.Log(20)),
        (VariogramModel.Matern, 1.5) => 4.743864518390578,
        (VariogramModel.Matern, 2.5) => 5.918649346310188,
        _ => Math.Log(20),
    };

    internal Stretch Stretch => new(Range, Angle, Ratio);

    internal string ModelName => Smoothness is { } smoothness ? Invariant($"Matern (smoothness {smoothness})") : $"{Model}";

    /// <summary>The range, and both axes where they differ.</summary>
    internal string RangeText =>
        Ratio == 1 ? Brief(Range) : Invariant($"{Brief(Range)} along {Angle:F0}° from east and {Brief(Range * Ratio)} across");

    public override string ToString() => $"{ModelName} with partial sill {Brief(PartialSill)} and range {RangeText}";

    /// <param name="angle">The direction of the distance, in degrees counter-clockwise from east.</param>
    internal double SemivarianceAt(double distance, double angle)
    {
        var (across, along) = double.SinCosPi((angle - Angle) % 360 / 180);
        return -RadialWith(PartialSill).At(distance / Range * double.Hypot(along, across / Ratio));
    }

    internal Radial RadialWith(double sill) => Model switch
    {
        VariogramModel.Spherical => Radial.Spherical(sill),
        VariogramModel.Gaussian => Radial.Gaussian(sill),
        _ => Radial.Matern(sill, Smoothness ?? 0.5),
    };

    internal void Validate()
    {
        Require.Defined<VariogramModel>(Model, nameof(Model));
        Require.Within(PartialSill, 0, Variogram.LargestSill, nameof(PartialSill));
        Require.Length(Range, nameof(Range));
        Require.Finite(Angle, nameof(Angle));
        Require.Within(Ratio, 1e-6, 1, nameof(Ratio));
        Require.NoConflict(
            Smoothness is not null && Model != VariogramModel.Matern,
            $"-Smoothness belongs to -Model Matern, and not to {Model}. Leave it out.");
        if (Smoothness is not (null or 0.5 or 1.5 or 2.5))
        {
            throw Errors.InvalidOption.Error(Invariant($"-Smoothness is {Smoothness}, but must be 0.5, 1.5 or 2.5."));
        }
    }
}
