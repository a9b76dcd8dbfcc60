namespace GeoGrid;

/// <summary>
/// The quadtree of the square on a layer's bounds, in which a node is the smallest square that holds its points. How some points
/// divide then depends on no others, so a block of a store divides as it does within the whole layer.
/// </summary>
internal readonly struct Quadrants(Extent bounds)
{
    private const long Steps = 1L << 52;
    private readonly double scale = bounds.Size > 1e-280 ? Steps / bounds.Size : 0;

    /// <summary>The bit of the steps that tells apart the quarters of the smallest square around a box. -1 if none does.</summary>
    [MethodImpl(Inline)]
    public int BitOf(in Extent box) => 63 - (int)long.LeadingZeroCount((East(box.XMin) ^ East(box.XMax)) | (North(box.YMin) ^ North(box.YMax)));

    /// <summary>Which of the squares some levels below that bit holds a place. The first two bits are its quarter, and so on.</summary>
    [MethodImpl(Inline)]
    public int Of(double x, double y, int bit, int levels = 1)
    {
        long east = East(x), north = North(y);
        int square = 0;
        for (int level = bit; level > bit - levels; level--)
        {
            square = square << 2 | (level < 0 ? 0 : (int)((east >> level & 1) | (north >> level & 1) << 1));
        }

        return square;
    }

    [MethodImpl(Inline)]
    private long East(double x) => Math.Min(double.ConvertToIntegerNative<long>((x - bounds.XMin) * scale), Steps - 1);

    [MethodImpl(Inline)]
    private long North(double y) => Math.Min(double.ConvertToIntegerNative<long>((y - bounds.YMin) * scale), Steps - 1);
}
