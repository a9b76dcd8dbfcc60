namespace GeoGrid;

/// <summary>
/// How X and Y lie to east and north. As in GDAL and QGIS, a CRS that names north before east still has X east, and one with an
/// axis south or west keeps its own order.
/// </summary>
/// <param name="IsSwapped">Whether X runs north or south.</param>
/// <param name="XSign">-1 if X runs west or south.</param>
internal readonly record struct AxisDirections(bool IsSwapped, int XSign, int YSign)
{
    public static readonly AxisDirections Usual = new(false, 1, 1);

    /// <summary>Null for directions that are not understood.</summary>
    public static AxisDirections? Of(WktNode crs)
    {
        string[] directions = [.. crs.Children.Where(node => node is { Keyword: "AXIS", Values.Count: > 1 }).Select(node => node.Values[1].ToUpperInvariant())];
        static int Sign(string direction) => direction is "WEST" or "SOUTH" ? -1 : 1;
        return directions switch
        {
            [] or ["NORTH", "EAST", ..] => Usual,

            // Around a pole both axes point north, or both south, and older programs call that other or unknown.
            ["NORTH", "NORTH"] or ["SOUTH", "SOUTH"] or ["OTHER", "OTHER"] or ["UNKNOWN", "UNKNOWN"] => Usual,
            ["EAST" or "WEST", "NORTH" or "SOUTH", ..] => new(false, Sign(directions[0]), Sign(directions[1])),
            ["NORTH" or "SOUTH", "EAST" or "WEST", ..] => new(true, Sign(directions[0]), Sign(directions[1])),
            _ => null,
        };
    }

    [MethodImpl(Inline)]
    public (double East, double North) ToEastNorth(double x, double y) => IsSwapped ? (y * YSign, x * XSign) : (x * XSign, y * YSign);

    [MethodImpl(Inline)]
    public (double X, double Y) FromEastNorth(double east, double north) => IsSwapped ? (north * XSign, east * YSign) : (east * XSign, north * YSign);
}
