using System.Numerics;

namespace GeoGrid;

/// <summary>The function x + c₁·sin 2x + c₂·sin 4x + …, summed by Clenshaw's recurrence.</summary>
internal sealed class SineSeries
{
    private readonly double[] terms;

    /// <param name="polynomials">The j-th holds the factors of nʲ, nʲ⁺¹ and so on that add up to cⱼ.</param>
    public SineSeries(double n, params double[][] polynomials)
    {
        terms = new double[polynomials.Length];
        for (int j = 0; j < terms.Length; j++)
        {
            for (int k = 0; k < polynomials[j].Length; k++)
            {
                terms[j] += polynomials[j][k] * Math.Pow(n, j + k + 1);
            }
        }
    }

    [MethodImpl(Inline)]
    public double At(double x)
    {
        var (sin, cos) = Math.SinCos(2 * x);
        double next = 0, afterNext = 0;
        for (int j = terms.Length - 1; j >= 0; j--)
        {
            (next, afterNext) = (terms[j] + 2 * cos * next - afterNext, next);
        }

        return x + sin * next;
    }

    /// <param name="sin">Of 2z, as is <paramref name="cos"/>.</param>
    [MethodImpl(Inline)]
    public Complex At(Complex z, Complex sin, Complex cos)
    {
        Complex twiceCos = cos + cos, next = 0, afterNext = 0;
        for (int j = terms.Length - 1; j >= 0; j--)
        {
            (next, afterNext) = (terms[j] + twiceCos * next - afterNext, next);
        }

        return z + sin * next;
    }
}
