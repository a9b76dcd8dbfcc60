namespace GeoGrid;

/// <summary>
/// Functions of whole vectors, good to a few units in the last place. Unlike the runtime's own Log and Exp they spend
/// nothing on negative, infinite or subnormal arguments, and they inline into a kernel. The polynomials of Log2 and Exp2
/// interpolate at Chebyshev nodes, which takes fewer terms than the power series.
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
        var even = Step(Step(Step(TLanes.All(0.24291664882901742), t2, 0.3206163895036508), t2, 0.5770780172464439), t2, 2.885390081777927);
        var odd = Step(Step(TLanes.All(0.26144420376798555), t2, 0.4121984020294519), t2, 0.9617966939243343);
        return TLanes.MultiplyAdd(s, TLanes.MultiplyAdd(odd, t, even), k);
    }

    /// <summary>2^a, with a held within ±900 so that no product with it is subnormal, which is slow on many processors.</summary>
    [MethodImpl(Inline)]
    public static TLanes Exp2(TLanes a)
    {
        a = TLanes.Max(TLanes.Min(a, TLanes.All(900)), TLanes.All(-900));
        var shifted = a + TLanes.All(Shifter + 1023);
        var x = a - (shifted - TLanes.All(Shifter + 1023));
        var x2 = x * x;
        var even = Step(Step(TLanes.All(7.072585949269223e-9), x2, 1.321544258792169e-6), x2, 1.540353044173605e-4);
        var odd = Step(Step(TLanes.All(4.4549605981865186e-10), x2, 1.0178062445845774e-7), x2, 1.525273382983612e-5);
        even = Step(Step(Step(even, x2, 0.009618129107606888), x2, 0.24022650695910097), x2, 1);
        odd = Step(Step(Step(odd, x2, 0.0013333558146416936), x2, 0.0555041086648216), x2, 0.6931471805599453);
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
