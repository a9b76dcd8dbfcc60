namespace GeoGrid.Formats;

internal static class RasterErrors
{
    public static readonly ErrorCode BandNotFound = new(ErrorKind.ObjectNotFound);
    public static readonly ErrorCode RotatedRaster = new(ErrorKind.NotImplemented);
    public static readonly ErrorCode ValueDoesNotFit = new(ErrorKind.InvalidData);
    public static readonly ErrorCode ValueIsNoData = new(ErrorKind.InvalidData);
    public static readonly ErrorCode BandsDiffer = new(ErrorKind.InvalidData);

    /// <param name="format">One that holds a single band, as the subject of a sentence.</param>
    public static Grid OnlyBand(IReadOnlyList<Grid> bands, string format, OutputFile file) => bands is [var only] ? only : throw OutputErrors.WriteFailed.Error(
        $"{format} holds one grid, but {bands.Count} are meant for {file.Path}. Write a GeoTIFF, or give each its own file: " +
        $"-Path {{ \"$($_.Name){Path.GetExtension(file.Path)}\" }}.");
}
