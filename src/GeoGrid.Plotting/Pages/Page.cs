using SkiaSharp;

namespace GeoGrid.Plotting;

/// <summary>What a picture is drawn on. Lengths are in pixels from the top left. A path is a list of runs of points, filled even-odd.</summary>
internal abstract class Page : IDisposable
{
    public static readonly string[] Extensions = [".png", ".jpg", ".jpeg", ".svg", ".pdf"];

    /// <summary>The pixels of an image for each pixel of the page. A page that can be enlarged gets more.</summary>
    public abstract int Sharpness { get; }

    public static Page For(string extension, int width, int height, string title) => extension switch
    {
        ".svg" => new SvgPage(width, height, title),
        ".pdf" => new PdfPage(width, height, title),
        _ => new PixelPage(width, height, isJpeg: extension != ".png"),
    };

    public static SKPoint[] Corners(SKRect box) => [new(box.Left, box.Top), new(box.Right, box.Top), new(box.Right, box.Bottom), new(box.Left, box.Bottom), new(box.Left, box.Top)];

    /// <param name="seam">The width of a border in the same colour, which keeps the paper from showing between neighbours.</param>
    public abstract void Fill(IEnumerable<SKPoint[]> path, SKColor color, float seam = 0);

    public abstract void Stroke(IEnumerable<SKPoint[]> path, SKColor color, float width);

    public abstract void Dot(SKPoint center, float radius, SKColor color);

    public abstract void Image(SKBitmap pixels, SKRect box);

    /// <param name="at">On the baseline.</param>
    /// <param name="degrees">Clockwise.</param>
    public abstract void Text(TextLine line, SKPoint at, SKTextAlign align, SKColor color, float degrees = 0, SKColor? halo = null);

    /// <summary>Shows only what falls inside the path of that which is drawn.</summary>
    public abstract void Within(IEnumerable<SKPoint[]> path, Action draw);

    /// <summary>The file.</summary>
    public abstract byte[] Finish();

    public abstract void Dispose();
}
