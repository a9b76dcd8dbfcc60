namespace GeoGrid;

/// <summary>
/// The squared radii of four discs, centred on the corners of a block, that each hold the same k points. Those beat any point
/// outside all four at every place of the block: the difference of two squared distances is linear in the place, so what
/// holds at the corners holds between them.
/// </summary>
internal readonly record struct CornerDiscs(double SouthWest2, double SouthEast2, double NorthWest2, double NorthEast2)
{
    public static CornerDiscs Everywhere => new(double.PositiveInfinity, 0, 0, 0);

    public double Largest2 => double.MaxNative(double.MaxNative(SouthWest2, SouthEast2), double.MaxNative(NorthWest2, NorthEast2));

    /// <summary>Around the candidates whose keys are within the limit.</summary>
    [MethodImpl(Hot)]
    public static CornerDiscs Around<TLanes>(Candidates list, double[] keys, double limit, in Extent block)
        where TLanes : struct, ILanes<TLanes>
    {
        TLanes southWest = default, southEast = default, northWest = default, northEast = default;
        for (int i = 0; i < list.Count; i += TLanes.Count)
        {
            TLanes x = TLanes.Load(list.X, i), y = TLanes.Load(list.Y, i), counts = TLanes.AtMost(TLanes.Load(keys, i), TLanes.All(limit));
            TLanes west = Square(x, block.XMin), east = Square(x, block.XMax), south = Square(y, block.YMin), north = Square(y, block.YMax);
            southWest = TLanes.Max(southWest, (west + south) & counts);
            southEast = TLanes.Max(southEast, (east + south) & counts);
            northWest = TLanes.Max(northWest, (west + north) & counts);
            northEast = TLanes.Max(northEast, (east + north) & counts);
        }

        var tight = new CornerDiscs(southWest.Greatest, southEast.Greatest, northWest.Greatest, northEast.Greatest);
        double rounding = 4e-14 * tight.Largest2;
        return new(tight.SouthWest2 + rounding, tight.SouthEast2 + rounding, tight.NorthWest2 + rounding, tight.NorthEast2 + rounding);
    }

    [MethodImpl(Inline)]
    public bool Touch(in Extent box, in Extent block) =>
        box.From(block.XMin, block.YMin).Nearest2 <= SouthWest2 || box.From(block.XMax, block.YMin).Nearest2 <= SouthEast2
        || box.From(block.XMin, block.YMax).Nearest2 <= NorthWest2 || box.From(block.XMax, block.YMax).Nearest2 <= NorthEast2;

    [MethodImpl(Inline)]
    public TLanes Hold<TLanes>(TLanes x, TLanes y, in Extent block)
        where TLanes : struct, ILanes<TLanes>
    {
        TLanes west = Square(x, block.XMin), east = Square(x, block.XMax), south = Square(y, block.YMin), north = Square(y, block.YMax);
        return TLanes.AtMost(west + south, TLanes.All(SouthWest2)) | TLanes.AtMost(east + south, TLanes.All(SouthEast2))
            | TLanes.AtMost(west + north, TLanes.All(NorthWest2)) | TLanes.AtMost(east + north, TLanes.All(NorthEast2));
    }

    [MethodImpl(Inline)]
    private static TLanes Square<TLanes>(TLanes a, double origin)
        where TLanes : struct, ILanes<TLanes>
    {
        a -= TLanes.All(origin);
        return a * a;
    }
}
