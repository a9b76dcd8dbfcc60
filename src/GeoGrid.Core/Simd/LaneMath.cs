namespace GeoGrid;

/// <summary>
/// Functions of whole vectors, good to a few units in the last place. Unlike the runtime's own Log and Exp they spend
/// nothing on negative, infinite or subnormal arguments, and they inline into a kernel.
/// </summary>
internal static class LaneMath<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>2^52. Added to a small whole number, it leaves that number in the low bits.</summary>
    private const double Shifter = 4503599627370496;

    /// <summary>For positive a. With a = m·2^k and m near 1, ln m = 2·atanh((m − 1)/(m + 1)).</summary>
    [MethodImpl(Inline)]
    public static TLanes Log2(TLanes a)
    {
        var exponentBits = (a * TLanes.All(1.4142135623730951)) >>> 52;
        var k = (exponentBits | TLanes.All(Shifter)) - TLanes.All(Shifter + 1023);
        var power = exponentBits << 52;
        var s = (a - power) / (a + power);
        var t = s * s;
        var t2 = t * t;
        var even = Step(Step(Step(Step(TLanes.All(1.0 / 17), t2, 1.0 / 13), t2, 1.0 / 9), t2, 1.0 / 5), t2, 1);
        var odd = Step(Step(Step(Step(TLanes.All(1.0 / 19), t2, 1.0 / 15), t2, 1.0 / 11), t2, 1.0 / 7), t2, 1.0 / 3);
        return TLanes.MultiplyAdd(s * TLanes.All(2.8853900817779268), TLanes.MultiplyAdd(odd, t, even), k);
    }

    /// <summary>2^a, with a held within ±900 so that no product with it is subnormal, which is slow on many processors.</summary>
    [MethodImpl(Inline)]
    public static TLanes Exp2(TLanes a)
    {
        a = TLanes.Max(TLanes.Min(a, TLanes.All(900)), TLanes.All(-900));
        var shifted = a + TLanes.All(Shifter + 1023);
        var x = (a - (shifted - TLanes.All(Shifter + 1023))) * TLanes.All(0.6931471805599453);
        var x2 = x * x;
        var even = Step(
            Step(Step(Step(Step(Step(TLanes.All(1.0 / 479001600), x2, 1.0 / 3628800), x2, 1.0 / 40320), x2, 1.0 / 720), x2, 1.0 / 24), x2, 0.5), x2, 1);
        var odd = Step(Step(Step(Step(Step(TLanes.All(1.0 / 39916800), x2, 1.0 / 362880), x2, 1.0 / 5040), x2, 1.0 / 120), x2, 1.0 / 6), x2, 1);
        return TLanes.MultiplyAdd(odd, x, even) * (shifted << 52);
    }

    /// <summary>e^−a, for a of 0 or more.</summary>
    [MethodImpl(Inline)]
    public static TLanes Decay(TLanes a) => Exp2(a * TLanes.All(-1.4426950408889634));

    /// <summary>The angle whose squared sine is <paramref name="sine2"/>, at most 1/2. Halving the angle once shortens the series.</summary>
    [MethodImpl(Inline)]
    public static TLanes AsinOfRoot(TLanes sine2)
    {
        var one = TLanes.All(1);
        var half2 = sine2 / (TLanes.All(2) * (one + TLanes.Sqrt(one - sine2)));
        var series = TLanes.All(0);
        foreach (double coefficient in AsinSeries)
        {
            series = Step(series, half2, coefficient);
        }

        return TLanes.All(2) * TLanes.Sqrt(half2) * series;
    }

    /// <summary>C(2n, n) / (4^n·(2n + 1)), from n = 16 down to 0.</summary>
    private static ReadOnlySpan<double> AsinSeries =>
    [
        0.004240907093679363, 0.004660143486915096, 0.005153309682319905, 0.005740037670841924, 0.006447210311889649, 0.0073125258735988454,
        0.008390335809616815, 0.009761609529194078, 0.011551800896139705, 0.01396484375, 0.017352764423076924, 0.022372159090909092,
        0.030381944444444444, 0.044642857142857144, 0.075, 0.16666666666666666, 1.0,
    ];

    [MethodImpl(Inline)]
    private static TLanes Step(TLanes sum, TLanes x, double coefficient) => TLanes.MultiplyAdd(sum, x, TLanes.All(coefficient));
}
