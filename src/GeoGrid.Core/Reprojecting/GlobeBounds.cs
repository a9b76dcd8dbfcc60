namespace GeoGrid;

/// <summary>The bounds of some places in degrees, counted both from -180 and from 0, so that one of the two is tight across any meridian.</summary>
internal readonly record struct GlobeBounds(Extent FromDateLine, Extent FromGreenwich)
{
    public Extent Tightest => FromGreenwich.Width < FromDateLine.Width - 1e-9 ? FromGreenwich : FromDateLine;

    /// <param name="toDegrees">The size of their unit.</param>
    [MethodImpl(Hot)]
    public static GlobeBounds Of(double[] longitudes, double[] latitudes, double toDegrees)
    {
        Extent none = new(double.PositiveInfinity, double.PositiveInfinity, double.NegativeInfinity, double.NegativeInfinity);
        var (fromDateLine, fromGreenwich) = (none, none);
        for (int i = 0; i < longitudes.Length; i++)
        {
            double x = Longitudes.Near(longitudes[i] * toDegrees, 0), y = latitudes[i] * toDegrees, eastward = x < 0 ? x + 360 : x;
            (fromDateLine, fromGreenwich) = (fromDateLine.Union(new(x, y, x, y)), fromGreenwich.Union(new(eastward, y, eastward, y)));
        }

        return new(fromDateLine, fromGreenwich);
    }

    public bool LiesIn(Extent area, double margin)
    {
        // A place on the edge has been through radians.
        double room = margin + 1e-9;
        bool Holds(Extent data) => Longitudes.Near(data.CenterX, area.CenterX) is var center
            && (area.Width >= 360 || Math.Abs(center - area.CenterX) + data.Width / 2 <= area.Width / 2 + room)
            && data.YMin >= area.YMin - room && data.YMax <= area.YMax + room;
        return Holds(FromDateLine) || Holds(FromGreenwich);
    }

    public override string ToString() =>
        Invariant($"longitudes {Tightest.XMin:0.##} to {Tightest.XMax:0.##} and latitudes {Tightest.YMin:0.##} to {Tightest.YMax:0.##}");
}
