namespace GeoGrid.Formats;

internal static class PointErrors
{
    public static readonly ErrorCode FieldNotFound = new(ErrorKind.ObjectNotFound);
    public static readonly ErrorCode AmbiguousField = new(ErrorKind.InvalidArgument);
    public static readonly ErrorCode LayerNotFound = new(ErrorKind.ObjectNotFound);
    public static readonly ErrorCode AmbiguousLayer = new(ErrorKind.InvalidArgument);
    public static readonly ErrorCode NotANumber = new(ErrorKind.InvalidData);
    public static readonly ErrorCode AmbiguousNumber = new(ErrorKind.InvalidData);
    public static readonly ErrorCode MalformedRow = new(ErrorKind.InvalidData);
    public static readonly ErrorCode CoordinatesOutOfRange = new(ErrorKind.InvalidData);
    public static readonly ErrorCode FilterFailed = new(ErrorKind.InvalidArgument);
}
