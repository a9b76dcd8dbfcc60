namespace GeoGrid;

/// <summary>
/// How values differ with distance: γ(0) = 0, and otherwise the nugget plus all the structures. The model, partial sill, range,
/// smoothness and axes are those of the structure with the largest partial sill.
/// </summary>
public sealed record Variogram
{
    internal const double LargestSill = 1e250;

    /// <summary>A structure counts as reached at this share of its partial sill.</summary>
    private const double ReachedShare = 0.95;

    internal Variogram(params IEnumerable<VariogramStructure> structures) => Structures = [.. structures];

    /// <summary>That of the layer it was fitted to, or else its models'.</summary>
    public string Name
    {
        get => field ?? string.Join(" + ", Structures.Select(structure => structure.Model));
        internal init;
    }

    /// <summary>At least one.</summary>
    public IReadOnlyList<VariogramStructure> Structures { get; internal init; }

    public double Nugget { get; internal init; }

    /// <summary>The nugget and all the partial sills together.</summary>
    public double Sill => Nugget + StructuredSill;

    public VariogramModel Model => Largest.Model;

    public double PartialSill => Largest.PartialSill;

    /// <summary>Along the major axis.</summary>
    public double Range => Largest.Range;

    /// <summary>Matérn's κ. Null for the other models.</summary>
    public double? Smoothness => Largest.Smoothness;

    /// <summary>Of the major axis, in degrees counter-clockwise from east.</summary>
    public double Angle => Largest.Angle;

    /// <summary>The minor range over the major.</summary>
    public double Ratio => Largest.Ratio;

    /// <summary>Where a single spherical model reaches its partial sill, and anything else 95% of it, along the major axis.</summary>
    public double EffectiveRange => Structures is [var only] ? only.EffectiveRange : DistanceTo(Nugget + ReachedShare * StructuredSill);

    /// <summary>Empty unless it was fitted.</summary>
    public IReadOnlyList<VariogramLag> Lags { get; internal init; } = [];

    /// <summary>Null unless it was fitted and has axes.</summary>
    internal AxisLags? AxisLags { get; init; }

    /// <summary>Null unless it was fitted.</summary>
    internal VariogramBasis? Basis { get; init; }

    /// <summary>The major axis of the largest structure that has one. Null if none has.</summary>
    internal double? AxisAngle => Structures.Where(structure => structure.Ratio < 1).MaxBy(structure => structure.PartialSill)?.Angle;

    /// <summary>That of the shortest structure, which decides what counts as near.</summary>
    private Stretch Stretch => Structures.MinBy(structure => structure.EffectiveRange)!.Stretch;

    /// <summary>The nugget for a sill of 1. A trace of one keeps the equations of close points solvable, and changes no value that matters.</summary>
    internal double UnitNoise => Sill > 0 ? Math.Max(Nugget / Sill, IsGaussian ? 1e-10 : 1e-13) : 1;

    /// <summary>Whether no structure is rougher than the Gaussian model.</summary>
    internal bool IsGaussian => Structures.All(structure => structure.Model == VariogramModel.Gaussian);

    private double StructuredSill => Structures.Sum(structure => structure.PartialSill);

    private VariogramStructure Largest => Structures.MaxBy(structure => structure.PartialSill)!;

    /// <summary>Nests two variograms: their nuggets add up, and their structures follow one another.</summary>
    public static Variogram operator +(Variogram left, Variogram right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        Require.NoConflict(
            left.Basis is not null && right.Basis is not null && left.Basis != right.Basis,
            $"The variograms {left.Name} and {right.Name} were fitted to distances or values of different kinds, so they cannot be nested. " +
            "Give Get-Variogram the same -Distance and -Logarithmic for both.");

        // A variogram that is a nugget alone has a structure only for form's sake.
        var structures = left.Structures.Concat(right.Structures).Where(structure => structure.PartialSill > 0);
        return new(structures.DefaultIfEmpty(left.Largest))
        {
            Name = $"{left.Name} + {right.Name}",
            Nugget = left.Nugget + right.Nugget,
            Basis = left.Basis ?? right.Basis,
            Lags = left.Lags.Count > 0 ? left.Lags : right.Lags,
        };
    }

    /// <summary>γ at a distance along the major axis.</summary>
    public double SemivarianceAt(double distance) => SemivarianceAt(distance, Angle);

    /// <summary>γ at a distance in a direction, which is in degrees counter-clockwise from east.</summary>
    public double SemivarianceAt(double distance, double angle) =>
        distance == 0 ? 0 : Nugget + Structures.Sum(structure => structure.SemivarianceAt(distance, angle));

    public bool Equals(Variogram? other) =>
        other is not null
        && (Name, Nugget, Basis) == (other.Name, other.Nugget, other.Basis)
        && Structures.SequenceEqual(other.Structures)
        && Lags.SequenceEqual(other.Lags);

    public override int GetHashCode() => HashCode.Combine(Name, Nugget, Structures[0]);

    public override string ToString() => Structures is [var only]
        ? $"{only.ModelName} with partial sill {Brief(only.PartialSill)}, nugget {Brief(Nugget)} and range {only.RangeText}"
        : $"{string.Join(", plus ", Structures)}, plus nugget {Brief(Nugget)}";

    /// <summary>The model for a sill of 1, in a frame that this stretches.</summary>
    internal RadialModel UnitModel(Embedding embedding) =>
        new(UnitCovariance(Stretch), embedding with { Frame = embedding.Frame with { Stretch = Stretch } }, UnitNoise, IsExact: true);

    /// <summary>The covariance for a sill of 1, between positions that are already stretched by <paramref name="frame"/>.</summary>
    internal Covariance UnitCovariance(Stretch frame)
    {
        double sill = Sill;
        return new([.. Structures.Select(structure =>
            new CovariancePart(structure.RadialWith(sill > 0 ? structure.PartialSill / sill : 0), structure.Stretch.After(frame)))]);
    }

    internal void Validate()
    {
        foreach (var structure in Structures)
        {
            structure.Validate();
        }

        Require.Within(Nugget, 0, LargestSill, nameof(Nugget));
    }

    /// <summary>By bisection, since γ never falls.</summary>
    private double DistanceTo(double semivariance)
    {
        const int Halvings = 100;
        double near = 0, far = Structures.Max(structure => structure.EffectiveRange);
        for (int i = 0; i < Halvings; i++)
        {
            double middle = (near + far) / 2;
            (near, far) = SemivarianceAt(middle) < semivariance ? (middle, far) : (near, middle);
        }

        return far;
    }
}

/// <summary>What a fitted variogram's numbers mean.</summary>
internal readonly record struct VariogramBasis(bool IsInDegrees, bool IsLogarithmic);
