namespace GeoGrid;

/// <summary>The points that a search found for one place, in no set order. The arrays are reused, and padded for whole vectors.</summary>
internal sealed class Neighbors(Space space)
{
    public double[] Distances2 = Lanes.Allocate(64);
    public double[] Values = Lanes.Allocate(64);

    /// <summary>Positions in the tree, as doubles so that they travel in the same vectors.</summary>
    public double[] Points = Lanes.Allocate(64);

    public int Count;

    /// <summary>Whether the minimum counts are met.</summary>
    public bool AreEnough;

    /// <summary>The place, and the point that is left out for it, or -1.</summary>
    public (double X, double Y, int LeftOut) Place;

    /// <summary>Where the place's result goes.</summary>
    public int Slot;

    public Space Space { get; } = space;

    [MethodImpl(Inline)]
    public void Reserve(int count)
    {
        if (Points.Length < count + Lanes.Padding)
        {
            Lanes.Reserve(ref Distances2, count);
            Lanes.Reserve(ref Values, count);
            Lanes.Reserve(ref Points, count);
        }
    }

    [MethodImpl(Inline)]
    public void Add(int point, double distance2)
    {
        Reserve(Count + 1);
        (Distances2[Count], Values[Count], Points[Count]) = (distance2, Space.Tree.Values[point], point);
        Count++;
    }

    /// <summary>The index of the nearest neighbour; of several, the one that is earliest in the layer.</summary>
    [MethodImpl(Inline)]
    public int IndexOfNearest()
    {
        int best = 0;
        for (int i = 1; i < Count; i++)
        {
            if (Distances2[i] < Distances2[best] || (Distances2[i] == Distances2[best] && Space.Tree.OrderOf((int)Points[i]) < Space.Tree.OrderOf((int)Points[best])))
            {
                best = i;
            }
        }

        return best;
    }
}
