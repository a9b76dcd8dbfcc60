namespace GeoGrid;

/// <summary>The neighbours of eight places side by side: a row for each point, with its squared distances, infinite where it does not count.</summary>
internal sealed class Panel
{
    public const int Width = 8;

    public readonly double[] Counts = Lanes.Allocate(Width);
    public double[] Distances2 = [], Values = [], Points = [];
    public int Rows;

    /// <summary>A bit for each place that has too many points here, of which the plain rules must choose.</summary>
    public int Tied;

    /// <summary>A bit for each place that needs a search of its own.</summary>
    public int Doubtful;

    /// <summary>A bit for each place that lacks a minimum count.</summary>
    public int Thin;

    [MethodImpl(Inline)]
    public void Clear()
    {
        (Rows, Tied, Doubtful, Thin) = (0, 0, 0, 0);
        Counts.AsSpan(0, Width).Clear();
    }

    [MethodImpl(Inline)]
    public void Reserve(int more)
    {
        if (Points.Length < Rows + more + Lanes.Padding)
        {
            Lanes.Reserve(ref Points, Rows + more);
            Lanes.Reserve(ref Values, Points.Length);
            Lanes.Reserve(ref Distances2, Points.Length * Width);
        }
    }

    [MethodImpl(Hot)]
    public void CopyTo(int lane, Neighbors neighbors)
    {
        neighbors.Reserve(Rows);
        var (distances2, values, points) = (neighbors.Distances2, neighbors.Values, neighbors.Points);
        int count = 0;
        for (int row = 0; row < Rows; row++)
        {
            double distance2 = Distances2[row * Width + lane];
            (distances2[count], values[count], points[count]) = (distance2, Values[row], Points[row]);
            count += distance2 < double.PositiveInfinity ? 1 : 0;
        }

        (neighbors.Count, neighbors.AreEnough) = (count, (Thin >> lane & 1) == 0);
    }

    /// <summary>For a vector of places, the least squared distance and the value of the first point that has it.</summary>
    [MethodImpl(Inline)]
    public unsafe TLanes Nearest<TLanes>(int lane, out TLanes value)
        where TLanes : struct, ILanes<TLanes>
    {
        TLanes least = TLanes.All(double.PositiveInfinity), best = TLanes.All(double.NaN);
        var (distances2, rows) = (Distances2, Rows);
        fixed (double* values = Values)
        {
            for (int row = 0; row < rows; row++)
            {
                var distance2 = TLanes.Load(distances2, row * Width + lane);
                best = TLanes.Select(TLanes.Less(distance2, least), TLanes.All(values[row]), best);
                least = TLanes.Min(least, distance2);
            }
        }

        value = best;
        return least;
    }
}
