namespace GeoGrid;

/// <summary>Error ids that any stage may raise. Each stage keeps its own beside its code.</summary>
internal static class Errors
{
    public static readonly ErrorCode InvalidOption = new(ErrorKind.InvalidArgument);
    public static readonly ErrorCode ConflictingOptions = new(ErrorKind.InvalidArgument);
    public static readonly ErrorCode InvalidFormula = new(ErrorKind.InvalidArgument);
    public static readonly ErrorCode InvalidPath = new(ErrorKind.InvalidArgument);
    public static readonly ErrorCode FileNotFound = new(ErrorKind.ObjectNotFound);
    public static readonly ErrorCode AccessDenied = new(ErrorKind.PermissionDenied);
    public static readonly ErrorCode ReadFailed = new(ErrorKind.ReadError);
    public static readonly ErrorCode CorruptFile = new(ErrorKind.InvalidData);
    public static readonly ErrorCode UnsupportedFormat = new(ErrorKind.NotImplemented);
    public static readonly ErrorCode LimitExceeded = new(ErrorKind.LimitsExceeded);
    public static readonly ErrorCode OutOfMemory = new(ErrorKind.LimitsExceeded);
    public static readonly ErrorCode GridTooLarge = new(ErrorKind.LimitsExceeded);
    public static readonly ErrorCode NoPoints = new(ErrorKind.InvalidData);
    public static readonly ErrorCode InvalidPoint = new(ErrorKind.InvalidData);
    public static readonly ErrorCode CrsMismatch = new(ErrorKind.InvalidData);
    public static readonly ErrorCode GridsDiffer = new(ErrorKind.InvalidData);
    public static readonly ErrorCode ReprojectionFailed = new(ErrorKind.InvalidData);
}
