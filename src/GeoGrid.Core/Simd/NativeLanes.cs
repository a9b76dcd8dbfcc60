using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GeoGrid;

/// <summary>Four lanes on AVX2, and two on Arm and on older x64 processors.</summary>
internal readonly struct NativeLanes(Vector<double> value) : ILanes<NativeLanes>
{
    private readonly Vector<double> v = value;

    public static int Count => Vector<double>.Count;

    public static NativeLanes Indices
    {
        [MethodImpl(Inline)]
        get => new(Vector<double>.Indices);
    }

    public int Bits
    {
        [MethodImpl(Inline)]
        get => (int)(Count == 4 ? v.AsVector256().ExtractMostSignificantBits() : v.AsVector128().ExtractMostSignificantBits());
    }

    public double Least
    {
        [MethodImpl(Inline)]
        get
        {
            var two = Count == 4 ? Vector128.MinNative(v.AsVector256().GetLower(), v.AsVector256().GetUpper()) : v.AsVector128();
            return double.MinNative(two[0], two[1]);
        }
    }

    public double Greatest
    {
        [MethodImpl(Inline)]
        get
        {
            var two = Count == 4 ? Vector128.MaxNative(v.AsVector256().GetLower(), v.AsVector256().GetUpper()) : v.AsVector128();
            return double.MaxNative(two[0], two[1]);
        }
    }

    public double Sum
    {
        [MethodImpl(Inline)]
        get => Vector.Sum(v);
    }

    [MethodImpl(Inline)]
    public static NativeLanes All(double value) => new(Vector.Create(value));

    [MethodImpl(Inline)]
    public static NativeLanes Load(double[] source, int index) => new(Vector.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(source), (uint)index));

    [MethodImpl(Inline)]
    public static NativeLanes operator +(NativeLanes a, NativeLanes b) => new(a.v + b.v);

    [MethodImpl(Inline)]
    public static NativeLanes operator -(NativeLanes a, NativeLanes b) => new(a.v - b.v);

    [MethodImpl(Inline)]
    public static NativeLanes operator *(NativeLanes a, NativeLanes b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static NativeLanes operator /(NativeLanes a, NativeLanes b) => new(a.v / b.v);

    [MethodImpl(Inline)]
    public static NativeLanes operator &(NativeLanes a, NativeLanes b) => new(a.v & b.v);

    [MethodImpl(Inline)]
    public static NativeLanes operator |(NativeLanes a, NativeLanes b) => new(a.v | b.v);

    [MethodImpl(Inline)]
    public static NativeLanes operator <<(NativeLanes a, int bits) => new(a.v << bits);

    [MethodImpl(Inline)]
    public static NativeLanes operator >>>(NativeLanes a, int bits) => new(a.v >>> bits);

    [MethodImpl(Inline)]
    public static NativeLanes MultiplyAdd(NativeLanes a, NativeLanes b, NativeLanes c) => new(Vector.MultiplyAddEstimate(a.v, b.v, c.v));

    /// <summary>The compiler does not fold a negation into the instruction, and it would take a register that the factorisation needs.</summary>
    [MethodImpl(Inline)]
    public static NativeLanes LessProduct(NativeLanes a, NativeLanes b, NativeLanes c) => new(Count == 4 && Fma.IsSupported
        ? Fma.MultiplyAddNegated(a.v.AsVector256(), b.v.AsVector256(), c.v.AsVector256()).AsVector()
        : Vector.MultiplyAddEstimate(-a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static NativeLanes Min(NativeLanes a, NativeLanes b) => new(Vector.MinNative(a.v, b.v));

    [MethodImpl(Inline)]
    public static NativeLanes Max(NativeLanes a, NativeLanes b) => new(Vector.MaxNative(a.v, b.v));

    [MethodImpl(Inline)]
    public static NativeLanes Less(NativeLanes a, NativeLanes b) => new(Vector.LessThan<double>(a.v, b.v));

    [MethodImpl(Inline)]
    public static NativeLanes AtMost(NativeLanes a, NativeLanes b) => new(Vector.LessThanOrEqual<double>(a.v, b.v));

    [MethodImpl(Inline)]
    public static NativeLanes Abs(NativeLanes a) => new(Vector.Abs(a.v));

    [MethodImpl(Inline)]
    public static NativeLanes Sqrt(NativeLanes a) => new(Vector.SquareRoot(a.v));

    [MethodImpl(Inline)]
    public static NativeLanes Select(NativeLanes mask, NativeLanes whereSet, NativeLanes elsewhere) =>
        new(Vector.ConditionalSelect(mask.v, whereSet.v, elsewhere.v));

    [MethodImpl(Inline)]
    public void Store(double[] target, int index) => v.StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(target), (uint)index);

    [MethodImpl(Inline)]
    public static NativeLanes InverseSqrt(NativeLanes a) => All(1) / Sqrt(a);

    [MethodImpl(Inline)]
    public static NativeLanes InverseFourthRoot(NativeLanes a) => All(1) / Sqrt(Sqrt(a));

    [MethodImpl(Inline)]
    public void Pack(NativeLanes mask, double[] target, int index)
    {
        var packed = Count == 4
            ? Vector256.ShuffleNative(v.AsVector256().AsInt32(), Vector256.LoadUnsafe(in HalvesByMask[0], (uint)mask.Bits * 8)).AsDouble().AsVector()
            : Vector.ConditionalSelect(mask.v, v, Vector128.Shuffle(v.AsVector128(), Vector128.Create(1L)).AsVector());
        new NativeLanes(packed).Store(target, index);
    }

    /// <summary>For each mask of four lanes, the 32-bit halves of the picked lanes, in order.</summary>
    private static ReadOnlySpan<int> HalvesByMask =>
    [
        0, 0, 0, 0, 0, 0, 0, 0,
        0, 1, 0, 0, 0, 0, 0, 0,
        2, 3, 0, 0, 0, 0, 0, 0,
        0, 1, 2, 3, 0, 0, 0, 0,
        4, 5, 0, 0, 0, 0, 0, 0,
        0, 1, 4, 5, 0, 0, 0, 0,
        2, 3, 4, 5, 0, 0, 0, 0,
        0, 1, 2, 3, 4, 5, 0, 0,
        6, 7, 0, 0, 0, 0, 0, 0,
        0, 1, 6, 7, 0, 0, 0, 0,
        2, 3, 6, 7, 0, 0, 0, 0,
        0, 1, 2, 3, 6, 7, 0, 0,
        4, 5, 6, 7, 0, 0, 0, 0,
        0, 1, 4, 5, 6, 7, 0, 0,
        2, 3, 4, 5, 6, 7, 0, 0,
        0, 1, 2, 3, 4, 5, 6, 7,
    ];
}
