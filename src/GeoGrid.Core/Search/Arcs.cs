namespace GeoGrid;

/// <summary>Angles on the unit sphere from their chords, for whole vectors, by a series with only as many terms as the longest needs.</summary>
internal static class Arcs
{
    /// <summary>A quarter turn and a bit. Beyond it the series is slow.</summary>
    public const double LongestChord2 = 2.4;

    /// <summary>θ² = Σ 2c^n / (n²·C(2n, n)) over n from 1, for the squared chord c.</summary>
    private static readonly double[] Coefficients = MakeCoefficients(80);

    [MethodImpl(Inline)]
    public static TLanes Chord2<TLanes>(TLanes x, TLanes y, TLanes z, double toX, double toY, double toZ)
        where TLanes : struct, ILanes<TLanes>
    {
        TLanes dx = x - TLanes.All(toX), dy = y - TLanes.All(toY), dz = z - TLanes.All(toZ);
        return TLanes.MultiplyAdd(dx, dx, TLanes.MultiplyAdd(dy, dy, dz * dz));
    }

    /// <summary>The number of terms that keeps the relative error of θ² within the limit.</summary>
    [MethodImpl(Inline)]
    public static int TermsFor(double chord2, double error)
    {
        var (coefficients, terms) = (Coefficients, 2);
        for (double power = chord2 * chord2; terms < coefficients.Length && coefficients[terms] * power > error * (1 - chord2 / 4); power *= chord2)
        {
            terms++;
        }

        return terms;
    }

    public static ReadOnlySpan<double> Series(int terms) => Coefficients.AsSpan(0, terms);

    [MethodImpl(Inline)]
    public static TLanes Angle2<TLanes>(TLanes chord2, int terms)
        where TLanes : struct, ILanes<TLanes>
    {
        double[] coefficients = Coefficients;
        var sum = TLanes.All(coefficients[terms - 1]);
        for (int n = terms - 2; n >= 0; n--)
        {
            sum = TLanes.MultiplyAdd(sum, chord2, TLanes.All(coefficients[n]));
        }

        return sum * chord2;
    }

    private static double[] MakeCoefficients(int count)
    {
        double[] coefficients = new double[count];
        coefficients[0] = 1;
        for (int n = 1; n < count; n++)
        {
            coefficients[n] = coefficients[n - 1] * n * n / ((2.0 * n + 1) * (2 * n + 2));
        }

        return coefficients;
    }
}
