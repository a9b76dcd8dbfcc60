using System.Runtime.Intrinsics;

namespace GeoGrid;

/// <summary>A box in a <see cref="Frame"/>. A position is X, Y, Z and a fourth number that is always 0.</summary>
internal readonly record struct Box(Vector256<double> Low, Vector256<double> High)
{
    public Vector256<double> Sides => High - Low;

    public Vector256<double> Center => Low + Sides * 0.5;

    public double Diagonal => Math.Sqrt(Length2(Sides));

    [MethodImpl(Inline)]
    public static double Length2(Vector256<double> offset) => Vector256.Sum(offset * offset);

    [MethodImpl(Inline)]
    public static Box At(Vector256<double> position) => new(position, position);

    [MethodImpl(Inline)]
    public Box Union(in Box other) => new(Vector256.MinNative(Low, other.Low), Vector256.MaxNative(High, other.High));

    [MethodImpl(Inline)]
    public Box Grown(Vector256<double> margin) => new(Low - margin, High + margin);

    [MethodImpl(Inline)]
    public bool Touches(in Box other) => Vector256.LessThanOrEqualAll(Vector256.MaxNative(Low, other.Low), Vector256.MinNative(High, other.High));

    [MethodImpl(Inline)]
    public bool Holds(in Box other) => Vector256.LessThanOrEqualAll(Low, other.Low) && Vector256.LessThanOrEqualAll(other.High, High);

    /// <summary>The other box with each corner moved to the nearest place in this one.</summary>
    [MethodImpl(Inline)]
    public Box Clamp(in Box other) => new(Vector256.ClampNative(other.Low, Low, High), Vector256.ClampNative(other.High, Low, High));

    /// <summary>The squared distance between the nearest places of the two.</summary>
    [MethodImpl(Inline)]
    public double Gap2(in Box other) => Length2(Vector256.MaxNative(Vector256.MaxNative(Low - other.High, other.Low - High), Vector256<double>.Zero));
}
