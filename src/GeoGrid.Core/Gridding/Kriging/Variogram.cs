namespace GeoGrid;

public enum VariogramModel
{
    Spherical,
    Exponential,
    Gaussian,
    Matern,
}

/// <summary>Half the mean squared difference of the pairs of points in one band of distances, and their mean distance.</summary>
public readonly record struct VariogramLag(double Distance, double Semivariance, long Pairs);

/// <summary>How values differ with distance: γ(0) = 0, and otherwise Nugget + PartialSill · f(h / Range).</summary>
public sealed record Variogram
{
    internal Variogram(VariogramModel model, double partialSill, double range) => (Model, PartialSill, Range) = (model, partialSill, range);

    /// <summary>That of the layer it was fitted to, or else the model's.</summary>
    public string Name
    {
        get => field ?? $"{Model}";
        internal init;
    }

    public VariogramModel Model { get; internal init; }

    public double PartialSill { get; internal init; }

    /// <summary>Along the major axis.</summary>
    public double Range { get; internal init; }

    public double Nugget { get; internal init; }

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

    /// <summary>Empty unless it was fitted.</summary>
    public IReadOnlyList<VariogramLag> Lags { get; internal init; } = [];

    /// <summary>Null unless it was fitted.</summary>
    internal VariogramBasis? Basis { get; init; }

    internal double Sill => PartialSill + Nugget;

    internal Stretch Stretch => new(Range, Angle, Ratio);

    /// <summary>The covariance for a sill of 1.</summary>
    internal Radial UnitRadial => RadialWith(Sill > 0 ? PartialSill / Sill : 0);

    /// <summary>The nugget for a sill of 1. A trace of one keeps the equations of close points solvable, and changes no value that matters.</summary>
    internal double UnitNoise => Sill > 0 ? Math.Max(Nugget / Sill, Model == VariogramModel.Gaussian ? 1e-10 : 1e-13) : 1;

    /// <summary>γ at a distance along the major axis.</summary>
    public double SemivarianceAt(double distance) => distance == 0 ? 0 : Nugget - RadialWith(PartialSill).At(distance / Range);

    public override string ToString()
    {
        string model = Smoothness is { } smoothness ? Invariant($"Matern (smoothness {smoothness})") : $"{Model}";
        string axes = Ratio == 1 ? "" : Invariant($" along {Angle:F0}° from east and {Brief(Range * Ratio)} across");
        return Invariant($"{model} with partial sill {Brief(PartialSill)}, nugget {Brief(Nugget)} and range {Brief(Range)}{axes}");
    }

    /// <summary>Four digits or a whole number, so that a range in metres has no exponent.</summary>
    internal static string Brief(double number) => number is >= 1000 and < 1e9 ? Invariant($"{number:F0}") : Invariant($"{number:G4}");

    internal Radial RadialWith(double sill) => Model switch
    {
        VariogramModel.Spherical => Radial.Spherical(sill),
        VariogramModel.Gaussian => Radial.Gaussian(sill),
        _ => Radial.Matern(sill, Smoothness ?? 0.5),
    };

    internal void Validate()
    {
        Require.Defined<VariogramModel>(Model, nameof(Model));
        Require.Within(PartialSill, 0, 1e250, nameof(PartialSill));
        Require.Within(Nugget, 0, 1e250, nameof(Nugget));
        Require.Length(Range, nameof(Range));
        Require.Finite(Angle, nameof(Angle));
        Require.Within(Ratio, 1e-6, 1, nameof(Ratio));
        Require.NoConflict(Smoothness is not null && Model != VariogramModel.Matern, $"-Smoothness belongs to -Model Matern, and not to {Model}. Leave it out.");
        if (Smoothness is not (null or 0.5 or 1.5 or 2.5))
        {
            throw Errors.InvalidOption.Error(Invariant($"-Smoothness is {Smoothness}, but must be 0.5, 1.5 or 2.5."));
        }
    }
}

/// <summary>What a fitted variogram's numbers mean.</summary>
internal readonly record struct VariogramBasis(bool IsInDegrees, bool IsLogarithmic);
