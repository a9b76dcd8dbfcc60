namespace GeoGrid;

/// <summary>
/// Places that each hold a pair of numbers. As sources, the pair is a count and a sum of values; as targets, it is Σw and Σwz.
/// </summary>
internal sealed class Charges
{
    public double[] X = [], Y = [], Weights = [], Values = [];
    public int Count;

    /// <summary>Sets the count, and clears the pairs, padding included.</summary>
    [MethodImpl(Inline)]
    public void Reset(int count)
    {
        Count = count;
        Lanes.Reserve(ref X, count + Lanes.Padding);
        Lanes.Reserve(ref Y, count + Lanes.Padding);
        Lanes.Reserve(ref Weights, count + Lanes.Padding);
        Lanes.Reserve(ref Values, count + Lanes.Padding);
        Array.Clear(Weights, 0, count + Lanes.Padding);
        Array.Clear(Values, 0, count + Lanes.Padding);
    }
}
