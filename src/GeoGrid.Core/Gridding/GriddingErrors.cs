namespace GeoGrid;

internal static class GriddingErrors
{
    public static readonly ErrorCode TooFewPoints = new(ErrorKind.InvalidData);
    public static readonly ErrorCode PointsOnOneLine = new(ErrorKind.InvalidData);
    public static readonly ErrorCode NotGeographic = new(ErrorKind.InvalidData);
}
