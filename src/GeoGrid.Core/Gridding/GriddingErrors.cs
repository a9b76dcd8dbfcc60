namespace GeoGrid;

internal static class GriddingErrors
{
    public static readonly ErrorCode TooFewPoints = new(ErrorKind.InvalidData);
    public static readonly ErrorCode PointsOnOneLine = new(ErrorKind.InvalidData);
    public static readonly ErrorCode ValueNotPositive = new(ErrorKind.InvalidData);
    public static readonly ErrorCode UnusableDrift = new(ErrorKind.InvalidData);
    public static readonly ErrorCode UnstableVariogram = new(ErrorKind.InvalidData);
    public static readonly ErrorCode NotGeographic = new(ErrorKind.InvalidData);
}
