using SkiaSharp;

namespace GeoGrid.Plotting;

/// <summary>A PNG or a JPEG.</summary>
internal sealed class PixelPage : SkiaPage
{
    private const int JpegQuality = 92;
    private readonly SKSurface surface;
    private readonly bool isJpeg;

    public PixelPage(int width, int height, bool isJpeg)
    {
        this.isJpeg = isJpeg;
        surface = SKSurface.Create(new SKImageInfo(width, height))
            ?? throw Errors.OutOfMemory.Error($"There is no memory for a picture of {width} x {height} pixels. Lower -Width.");
        Canvas.Clear(SKColors.White);
    }

    public override SKCanvas Canvas => surface.Canvas;

    public override int Sharpness => 1;

    /// <summary>The encoder's default tries every filter on every row, which takes several times as long for a file hardly smaller.</summary>
    public static byte[] ToPng(SKBitmap bitmap) => Encode(bitmap.PeekPixels(), isJpeg: false);

    public override byte[] Finish() => Encode(surface.PeekPixels(), isJpeg);

    public override void Dispose() => surface.Dispose();

    private static byte[] Encode(SKPixmap pixels, bool isJpeg)
    {
        using (pixels)
        {
            using var file = isJpeg
                ? pixels.Encode(new SKJpegEncoderOptions(JpegQuality, SKJpegEncoderDownsample.Downsample444, SKJpegEncoderAlphaOption.Ignore))
                : pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Sub, 3));
            return file?.ToArray() ?? throw Errors.OutOfMemory.Error("There is no memory to encode the picture. Make it smaller.");
        }
    }
}
