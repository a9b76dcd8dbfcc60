using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GeoGrid;

/// <summary>Eight lanes, on AVX-512. Elsewhere they work too, slowly, so that any machine can test this width.</summary>
internal readonly struct Lanes512(Vector512<double> value) : ILanes<Lanes512>
{
    private readonly Vector512<double> v = value;

    public static int Count => Vector512<double>.Count;

    public static Lanes512 Indices
    {
        [MethodImpl(Inline)]
        get => new(Vector512<double>.Indices);
    }

    public int Bits
    {
        [MethodImpl(Inline)]
        get => (int)v.ExtractMostSignificantBits();
    }

    public double Least
    {
        [MethodImpl(Inline)]
        get
        {
            var four = Vector256.MinNative(v.GetLower(), v.GetUpper());
            var two = Vector128.MinNative(four.GetLower(), four.GetUpper());
            return double.MinNative(two[0], two[1]);
        }
    }

    public double Greatest
    {
        [MethodImpl(Inline)]
        get
        {
            var four = Vector256.MaxNative(v.GetLower(), v.GetUpper());
            var two = Vector128.MaxNative(four.GetLower(), four.GetUpper());
            return double.MaxNative(two[0], two[1]);
        }
    }

    public double Sum
    {
        [MethodImpl(Inline)]
        get => Vector512.Sum(v);
    }

    [MethodImpl(Inline)]
    public static Lanes512 All(double value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static Lanes512 Load(double[] source, int index) => new(Vector512.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(source), (uint)index));

    [MethodImpl(Inline)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a.v + b.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a.v - b.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator /(Lanes512 a, Lanes512 b) => new(a.v / b.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator &(Lanes512 a, Lanes512 b) => new(a.v & b.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator |(Lanes512 a, Lanes512 b) => new(a.v | b.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator <<(Lanes512 a, int bits) => new(a.v << bits);

    [MethodImpl(Inline)]
    public static Lanes512 operator >>>(Lanes512 a, int bits) => new(a.v >>> bits);

    [MethodImpl(Inline)]
    public static Lanes512 MultiplyAdd(Lanes512 a, Lanes512 b, Lanes512 c) => new(Vector512.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static Lanes512 LessProduct(Lanes512 a, Lanes512 b, Lanes512 c) =>
        new(Avx512F.IsSupported ? Avx512F.FusedMultiplyAddNegated(a.v, b.v, c.v) : Vector512.MultiplyAddEstimate(-a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static Lanes512 Min(Lanes512 a, Lanes512 b) => new(Vector512.MinNative(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes512 Max(Lanes512 a, Lanes512 b) => new(Vector512.MaxNative(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes512 Less(Lanes512 a, Lanes512 b) => new(Vector512.LessThan(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes512 AtMost(Lanes512 a, Lanes512 b) => new(Vector512.LessThanOrEqual(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes512 Abs(Lanes512 a) => new(Vector512.Abs(a.v));

    [MethodImpl(Inline)]
    public static Lanes512 Sqrt(Lanes512 a) => new(Vector512.Sqrt(a.v));

    [MethodImpl(Inline)]
    public static Lanes512 Select(Lanes512 mask, Lanes512 whereSet, Lanes512 elsewhere) => new(Vector512.ConditionalSelect(mask.v, whereSet.v, elsewhere.v));

    [MethodImpl(Inline)]
    public void Store(double[] target, int index) => v.StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(target), (uint)index);

    [MethodImpl(Inline)]
    public void Pack(Lanes512 mask, double[] target, int index)
    {
        if (Avx512F.IsSupported)
        {
            new Lanes512(Avx512F.Compress(v, mask.v, v)).Store(target, index);
            return;
        }

        for (int lane = 0, bits = mask.Bits; lane < Count; index += bits >> lane++ & 1)
        {
            target[index] = v[lane];
        }
    }

    /// <summary>
    /// With a 14-bit guess y and e = 1 − a·y², the answer is y·(1 − e)^(−1/2). Its series reaches the last bit in three
    /// terms, and keeps the slow divider idle.
    /// </summary>
    [MethodImpl(Inline)]
    public static Lanes512 InverseSqrt(Lanes512 a)
    {
        var y = new Lanes512(GuessInverseSqrt(a.v));
        var e = All(1) - a * y * y;
        return MultiplyAdd(y * e, MultiplyAdd(MultiplyAdd(All(5.0 / 16), e, All(3.0 / 8)), e, All(0.5)), y);
    }

    /// <summary>As <see cref="InverseSqrt"/>, with e = 1 − a·y⁴ and the series of (1 − e)^(−1/4).</summary>
    [MethodImpl(Inline)]
    public static Lanes512 InverseFourthRoot(Lanes512 a)
    {
        var root = GuessInverseSqrt(a.v);
        var y = new Lanes512(root * GuessInverseSqrt(root));
        var square = y * y;
        var e = All(1) - a * square * square;
        var series = MultiplyAdd(MultiplyAdd(MultiplyAdd(All(195.0 / 2048), e, All(15.0 / 128)), e, All(5.0 / 32)), e, All(0.25));
        return MultiplyAdd(y * e, series, y);
    }

    [MethodImpl(Inline)]
    private static Vector512<double> GuessInverseSqrt(Vector512<double> a) =>
        Avx512F.IsSupported ? Avx512F.ReciprocalSqrt14(a) : Vector512<double>.One / Vector512.Sqrt(a);
}
