namespace GeoGrid;

/// <summary>
/// A vector of doubles, so that a hot loop is written once for every width. A comparison gives a mask with all bits set
/// in the lanes where it holds. Loads and stores are unchecked: arrays come from <see cref="Lanes.Allocate"/>.
/// </summary>
internal interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    static abstract int Count { get; }

    /// <summary>0, 1, 2 and so on.</summary>
    static abstract TSelf Indices { get; }

    /// <summary>One bit for each lane of a mask.</summary>
    int Bits { get; }

    double Sum { get; }

    /// <summary>Of lanes that are not NaN.</summary>
    double Least { get; }

    double Greatest { get; }

    static abstract TSelf All(double value);

    static abstract TSelf Load(double[] source, int index);

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator /(TSelf a, TSelf b);

    static abstract TSelf operator &(TSelf a, TSelf b);

    static abstract TSelf operator |(TSelf a, TSelf b);

    /// <summary>Shifts the bits of each lane.</summary>
    static abstract TSelf operator <<(TSelf a, int bits);

    static abstract TSelf operator >>>(TSelf a, int bits);

    /// <summary>a·b + c, fused where the processor can.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    /// <summary>c − a·b, fused where the processor can.</summary>
    static abstract TSelf LessProduct(TSelf a, TSelf b, TSelf c);

    static abstract TSelf Min(TSelf a, TSelf b);

    static abstract TSelf Max(TSelf a, TSelf b);

    static abstract TSelf Abs(TSelf a);

    static abstract TSelf Sqrt(TSelf a);

    static abstract TSelf InverseSqrt(TSelf a);

    static abstract TSelf InverseFourthRoot(TSelf a);

    static abstract TSelf Less(TSelf a, TSelf b);

    static abstract TSelf AtMost(TSelf a, TSelf b);

    static abstract TSelf Select(TSelf mask, TSelf whereSet, TSelf elsewhere);

    void Store(double[] target, int index);

    /// <summary>Stores the lanes that the mask picks side by side, and anything in the rest of a vector's room.</summary>
    void Pack(TSelf mask, double[] target, int index);
}
