namespace GeoGrid;

/// <summary>Tells which sector an offset lies in. A dividing line belongs to the sector that starts there, and the centre to the first.</summary>
internal sealed class Compass
{
    /// <summary>How far rounding can move a bearing off a dividing line.</summary>
    private const double Rounding = 4e-15;
    private readonly double cos, sin;
    private readonly double[] starts;

    public Compass(int sectors, double angle)
    {
        Sectors = sectors;
        (sin, cos) = double.SinCosPi(angle % 360 / 180);
        starts = new double[sectors + 1];
        for (int i = 0; i <= sectors; i++)
        {
            var (y, x) = double.SinCosPi(2.0 * i / sectors);
            starts[i] = (i == sectors ? 4 : Bearing(x, y)) - Rounding;
        }
    }

    public int Sectors { get; }

    [MethodImpl(Inline)]
    public int SectorOf(double dx, double dy)
    {
        if (Sectors == 1 || (dx == 0 && dy == 0))
        {
            return 0;
        }

        double bearing = Bearing(dx * cos + dy * sin, dy * cos - dx * sin);
        int sector = Math.Min(double.ConvertToIntegerNative<int>(bearing * Sectors / 4), Sectors);
        while (bearing < starts[sector])
        {
            sector--;
        }

        while (sector < Sectors && bearing >= starts[sector + 1])
        {
            sector++;
        }

        return sector == Sectors ? 0 : sector;
    }

    /// <summary>The sectors, counter-clockwise from first to last, that a rectangle of offsets can touch.</summary>
    [MethodImpl(Inline)]
    public (int First, int Last) SectorsOf(in Extent offsets)
    {
        var (west, south, east, north) = offsets;
        return south > 0 ? (SectorOf(east, east > 0 ? south : north), SectorOf(west, west < 0 ? south : north))
            : north < 0 ? (SectorOf(west, west < 0 ? north : south), SectorOf(east, east > 0 ? north : south))
            : west > 0 ? (SectorOf(west, south), SectorOf(west, north))
            : east < 0 ? (SectorOf(east, north), SectorOf(east, south))
            : (0, Sectors - 1);
    }

    /// <summary>Rises with the angle from 0 to 4, a unit for each quarter turn, at the cost of one division.</summary>
    [MethodImpl(Inline)]
    private static double Bearing(double u, double v)
    {
        double slope = u / (Math.Abs(u) + Math.Abs(v));
        return v >= 0 ? 1 - slope : 3 + slope;
    }
}
