namespace GeoGrid;

/// <summary>The places of one patch, laid out for whole vectors.</summary>
internal sealed class PlaceBatch
{
    public double[] X = [], Y = [];

    /// <summary>The tree position of the point that does not count for each place, or -1.</summary>
    public double[] LeftOut = [];

    /// <summary>Where each place's result goes.</summary>
    public int[] Slots = [];

    public int Count;

    [MethodImpl(Inline)]
    public void Resize(int count)
    {
        Count = count;
        if (Slots.Length < count)
        {
            (X, Y, LeftOut, Slots) = (Lanes.Allocate(count), Lanes.Allocate(count), Lanes.Allocate(count), new int[count]);
            Array.Fill(LeftOut, -1);
        }
    }
}
