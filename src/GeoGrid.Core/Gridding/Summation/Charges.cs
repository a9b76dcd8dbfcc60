using System.Runtime.InteropServices;

namespace GeoGrid;

/// <summary>
/// Places that each hold a pair of numbers. As sources, the pair is a count and a sum of values; as targets, it is Σw and Σwz.
/// </summary>
internal sealed class Charges
{
    public double[] X = [], Y = [], Weights = [], Values = [];
    public int Count;

    /// <summary>The length of a row, if the places lie in whole rows and columns. Else 0.</summary>
    public int Columns;

    /// <summary>Whether every source is one plain point.</summary>
    public bool AreAllSingle => !MemoryMarshal.Cast<double, long>(Weights.AsSpan(0, Count)).ContainsAnyExcept(BitConverter.DoubleToInt64Bits(1));

    [MethodImpl(Inline)]
    public void Add<TLanes>(int index, TLanes weights, TLanes values)
        where TLanes : struct, ILanes<TLanes>
    {
        (TLanes.Load(Weights, index) + weights).Store(Weights, index);
        (TLanes.Load(Values, index) + values).Store(Values, index);
    }

    /// <summary>Fills up to a multiple with sources that weigh nothing, and returns that length. There must be room.</summary>
    [MethodImpl(Inline)]
    public int PadTo(int multiple)
    {
        int length = Count;
        for (; length % multiple != 0; length++)
        {
            (X[length], Y[length], Weights[length], Values[length]) = (X[0], Y[0], 0, 0);
        }

        return length;
    }

    /// <summary>Sets the count, and clears the pairs, padding included.</summary>
    [MethodImpl(Inline)]
    public void Reset(int count, int columns = 0)
    {
        (Count, Columns) = (count, columns);
        Lanes.Reserve(ref X, count + Lanes.Padding);
        Lanes.Reserve(ref Y, count + Lanes.Padding);
        Lanes.Reserve(ref Weights, count + Lanes.Padding);
        Lanes.Reserve(ref Values, count + Lanes.Padding);
        Array.Clear(Weights, 0, count + Lanes.Padding);
        Array.Clear(Values, 0, count + Lanes.Padding);
    }
}
