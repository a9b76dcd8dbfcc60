using System.Numerics;

namespace GeoGrid;

/// <summary>Points that some place of a block may need, laid out for whole vectors. Z is used on the globe only.</summary>
internal sealed class Candidates
{
    public double[] X = [], Y = [], Z = [], Values = [], Points = [];
    public int Count;

    [MethodImpl(Inline)]
    public void Reserve(int more)
    {
        if (Points.Length < Count + more + 2 * Lanes.Padding)
        {
            Grow(Count + more + Lanes.Padding);
        }
    }

    /// <summary>Appends the lanes that the mask picks. There must be room.</summary>
    [MethodImpl(Inline)]
    public void Add<TLanes>(TLanes wanted, TLanes x, TLanes y, TLanes values, TLanes points)
        where TLanes : struct, ILanes<TLanes>
    {
        points.Pack(wanted, Points, Count);
        Add(wanted, x, y, values);
    }

    /// <summary>The same, where it does not matter which points they are.</summary>
    [MethodImpl(Inline)]
    public void Add<TLanes>(TLanes wanted, TLanes x, TLanes y, TLanes values)
        where TLanes : struct, ILanes<TLanes>
    {
        int count = Count;
        x.Pack(wanted, X, count);
        y.Pack(wanted, Y, count);
        values.Pack(wanted, Values, count);
        Count = count + BitOperations.PopCount((uint)wanted.Bits);
    }

    /// <summary>Puts the lanes past the last candidate out of every window.</summary>
    [MethodImpl(Inline)]
    public void Close<TLanes>()
        where TLanes : struct, ILanes<TLanes> => TLanes.All(double.NaN).Store(X, Count);

    private void Grow(int room)
    {
        Lanes.Reserve(ref X, room);
        Lanes.Reserve(ref Y, room);
        Lanes.Reserve(ref Z, room);
        Lanes.Reserve(ref Values, room);
        Lanes.Reserve(ref Points, room);
    }
}
