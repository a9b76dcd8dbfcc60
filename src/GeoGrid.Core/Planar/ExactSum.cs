namespace GeoGrid;

/// <summary>A sum without rounding, held as doubles of rising size whose bits do not overlap (a floating-point expansion).</summary>
/// <param name="room">One more than the number of terms to come, or <see cref="MostParts"/>.</param>
internal ref struct ExactSum(Span<double> room)
{
    /// <summary>Room for the 1,536 terms of an in-circle test.</summary>
    public const int MostParts = 1537;
    private readonly Span<double> room = room;
    private int count;

    public readonly ReadOnlySpan<double> Parts => room[..count];

    /// <summary>The sum, rounded. Its sign is exact.</summary>
    public readonly double Estimate
    {
        [MethodImpl(Inline)]
        get
        {
            double sum = 0;
            foreach (double part in Parts)
            {
                sum += part;
            }

            return sum;
        }
    }

    /// <summary>a − b as its rounded value and what rounding lost.</summary>
    [MethodImpl(Inline)]
    public static (double Rounded, double Lost) Difference(double a, double b)
    {
        double rounded = a - b, taken = a - rounded;
        return (rounded, (a - (rounded + taken)) + (taken - b));
    }

    [MethodImpl(Hot)]
    public void AddProduct((double Rounded, double Lost) a, (double Rounded, double Lost) b)
    {
        AddProduct(a.Lost, b.Lost);
        AddProduct(a.Lost, b.Rounded);
        AddProduct(a.Rounded, b.Lost);
        AddProduct(a.Rounded, b.Rounded);
    }

    [MethodImpl(Inline)]
    public void AddProduct(double a, double b)
    {
        double product = a * b;
        if (product != 0)
        {
            Add(Math.FusedMultiplyAdd(a, b, -product));
            Add(product);
        }
    }

    [MethodImpl(Hot)]
    private void Add(double carry)
    {
        if (carry == 0)
        {
            return;
        }

        int kept = 0;
        foreach (double part in Parts)
        {
            (carry, double lost) = Difference(carry, -part);
            if (lost != 0)
            {
                room[kept++] = lost;
            }
        }

        room[kept] = carry;
        count = carry != 0 ? kept + 1 : kept;
    }
}
