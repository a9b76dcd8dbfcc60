namespace GeoGrid.Formats;

internal static class RasterErrors
{
    public static readonly ErrorCode BandNotFound = new(ErrorKind.ObjectNotFound);
    public static readonly ErrorCode RotatedRaster = new(ErrorKind.NotImplemented);
    public static readonly ErrorCode ValueDoesNotFit = new(ErrorKind.InvalidData);
    public static readonly ErrorCode ValueIsNoData = new(ErrorKind.InvalidData);
    public static readonly ErrorCode BandsDiffer = new(ErrorKind.InvalidData);
}
