namespace GeoGrid.Formats;

internal static class OutputErrors
{
    public static readonly ErrorCode FileExists = new(ErrorKind.ResourceExists);
    public static readonly ErrorCode FolderNotFound = new(ErrorKind.ObjectNotFound);
    public static readonly ErrorCode WriteFailed = new(ErrorKind.WriteError);
    public static readonly ErrorCode OutputPathRepeated = new(ErrorKind.InvalidArgument);
}
