using SkiaSharp;

namespace GeoGrid.Plotting;

internal abstract class SkiaPage : Page
{
    public abstract SKCanvas Canvas { get; }

    public static SKPath PathOf(IEnumerable<SKPoint[]> runs)
    {
        var path = new SKPath { FillType = SKPathFillType.EvenOdd };
        foreach (var run in runs)
        {
            path.AddPoly(run, close: run[0] == run[^1]);
        }

        return path;
    }

    public override void Fill(IEnumerable<SKPoint[]> path, SKColor color, float seam = 0)
    {
        using var shape = PathOf(path);
        using var paint = Ink(color, 0);
        Canvas.DrawPath(shape, paint);
        if (seam > 0)
        {
            using var border = Ink(color, seam);
            Canvas.DrawPath(shape, border);
        }
    }

    public override void Stroke(IEnumerable<SKPoint[]> path, SKColor color, float width)
    {
        using var shape = PathOf(path);
        using var paint = Ink(color, width);
        Canvas.DrawPath(shape, paint);
    }

    public override void Dot(SKPoint center, float radius, SKColor color)
    {
        using var paint = Ink(color, 0);
        Canvas.DrawCircle(center, radius, paint);
    }

    public override void Image(SKBitmap pixels, SKRect box) => Canvas.DrawBitmap(pixels, box);

    public override void Text(TextLine line, SKPoint at, SKTextAlign align, SKColor color, float degrees = 0, SKColor? halo = null)
    {
        using var restore = new SKAutoCanvasRestore(Canvas);
        Canvas.Translate(at);
        Canvas.RotateDegrees(degrees);
        Canvas.Translate(align == SKTextAlign.Left ? 0 : align == SKTextAlign.Center ? -line.Width / 2 : -line.Width, 0);
        foreach (var run in halo is null ? [] : line.Runs)
        {
            DrawHalo(run, line.Size, halo!.Value);
        }

        using var paint = Ink(color, 0);
        foreach (var run in line.Runs.Where(run => run.Glyphs.Length > 0))
        {
            // The letters go with their glyphs, so that a PDF's text can be searched and copied whatever shaping has made of it.
            using var font = FontOf(run, line.Size);
            using var builder = new SKTextBlobBuilder();
            var buffer = builder.AllocatePositionedTextRun(font, run.Glyphs.Length, run.Utf8.Length);
            buffer.SetGlyphs(run.Glyphs);
            buffer.SetPositions(run.Places);
            buffer.SetText(run.Utf8);
            buffer.SetClusters(run.Clusters);
            using var blob = builder.Build();
            Canvas.DrawText(blob, 0, 0, paint);
        }
    }

    public override void Within(IEnumerable<SKPoint[]> path, Action draw)
    {
        using var restore = new SKAutoCanvasRestore(Canvas);
        using var shape = PathOf(path);
        Canvas.ClipPath(shape);
        draw();
    }

    private static SKPaint Ink(SKColor color, float strokeWidth) =>
        new() { IsAntialias = true, Color = color, IsStroke = strokeWidth > 0, StrokeWidth = strokeWidth, StrokeJoin = SKStrokeJoin.Round };

    private static SKFont FontOf(TextLine.Run run, float size) => new(run.Font, size) { Subpixel = true, Hinting = SKFontHinting.None };

    /// <summary>As outlines, or a PDF would hold the text twice.</summary>
    private void DrawHalo(TextLine.Run run, float size, SKColor color)
    {
        using var font = FontOf(run, size);
        using var outlines = new SKPath();
        foreach (var (glyph, place) in run.Glyphs.Zip(run.Places))
        {
            using var outline = font.GetGlyphPath(glyph) ?? new();
            outlines.AddPath(outline, place.X, place.Y);
        }

        using var paint = Ink(color, size / 4);
        Canvas.DrawPath(outlines, paint);
    }
}
