using System.Text;
using System.Xml;
using SkiaSharp;

namespace GeoGrid.Plotting;

/// <summary>Skia's own SVG rebuilds text from its glyphs, which loses every script that needs shaping. Here each line stays as it was typed.</summary>
internal sealed class SvgPage : Page
{
    private const string Svg = "http://www.w3.org/2000/svg", Links = "http://www.w3.org/1999/xlink";
    private readonly MemoryStream file = new();
    private readonly XmlWriter xml;
    private int clips;

    public SvgPage(int width, int height, string title)
    {
        xml = XmlWriter.Create(file, new() { Indent = true, IndentChars = "", NewLineChars = "\n", Encoding = new UTF8Encoding(false) });
        Open("svg", ("width", width), ("height", height), ("viewBox", $"0 0 {width} {height}"), ("font-family", "'DejaVu Sans', Verdana, sans-serif"),
            ("fill-rule", "evenodd"), ("stroke-linejoin", "round"));
        xml.WriteAttributeString("xmlns", "xlink", null, Links);
        xml.WriteElementString("title", Svg, title);
        Write("rect", ("width", width), ("height", height), ("fill", SKColors.White));
    }

    public override int Sharpness => 2;

    public override void Fill(IEnumerable<SKPoint[]> path, SKColor color, float seam = 0) =>
        Write("path", ("d", DataOf(path)), ("fill", color), ("stroke", seam > 0 ? color : null), ("stroke-width", seam > 0 ? seam : null));

    public override void Stroke(IEnumerable<SKPoint[]> path, SKColor color, float width) =>
        Write("path", ("d", DataOf(path)), ("fill", "none"), ("stroke", color), ("stroke-width", width));

    public override void Dot(SKPoint center, float radius, SKColor color) => Write("circle", ("cx", center.X), ("cy", center.Y), ("r", radius), ("fill", color));

    public override void Image(SKBitmap pixels, SKRect box)
    {
        Open("image", ("x", box.Left), ("y", box.Top), ("width", box.Width), ("height", box.Height), ("preserveAspectRatio", "none"));
        xml.WriteAttributeString("href", Links, $"data:image/png;base64,{Convert.ToBase64String(PixelPage.ToPng(pixels))}");
        xml.WriteEndElement();
    }

    public override void Text(TextLine line, SKPoint at, SKTextAlign align, SKColor color, float degrees = 0, SKColor? halo = null)
    {
        // Viewers disagree on where text from the right starts, but not on its middle.
        bool isFromRight = Directions.StartsFromRight(line.Text);
        float shift = !isFromRight || align == SKTextAlign.Center ? 0 : (align == SKTextAlign.Left ? 1 : -1) * line.Width / 2;
        Open("text", ("x", at.X + shift), ("y", at.Y), ("font-size", line.Size), ("fill", color), ("direction", isFromRight ? "rtl" : null),
            ("text-anchor", isFromRight || align == SKTextAlign.Center ? "middle" : align == SKTextAlign.Right ? "end" : null),
            ("transform", degrees == 0 ? null : Invariant($"rotate({degrees:0.##} {at.X:0.##} {at.Y:0.##})")),
            ("stroke", halo), ("stroke-width", halo is null ? null : line.Size / 4), ("paint-order", halo is null ? null : "stroke"));
        xml.WriteString(line.Text);
        xml.WriteEndElement();
    }

    public override void Within(IEnumerable<SKPoint[]> path, Action draw)
    {
        Open("clipPath", ("id", $"clip{++clips}"));
        Write("path", ("d", DataOf(path)), ("clip-rule", "evenodd"));
        xml.WriteEndElement();
        Open("g", ("clip-path", $"url(#clip{clips})"));
        draw();
        xml.WriteEndElement();
    }

    public override byte[] Finish()
    {
        xml.Close();
        return file.ToArray();
    }

    public override void Dispose()
    {
        xml.Dispose();
        file.Dispose();
    }

    private static string DataOf(IEnumerable<SKPoint[]> path)
    {
        var data = new StringBuilder();
        foreach (var run in path)
        {
            for (int i = 0; i < run.Length; i++)
            {
                data.Append(System.Globalization.CultureInfo.InvariantCulture, $"{(i == 0 ? 'M' : i == 1 ? 'L' : ' ')}{run[i].X:0.##},{run[i].Y:0.##}");
            }

            data.Append(run[0] == run[^1] ? "Z" : "");
        }

        return data.ToString();
    }

    private void Write(string element, params ReadOnlySpan<(string Name, object? Value)> attributes)
    {
        Open(element, attributes);
        xml.WriteEndElement();
    }

    private void Open(string element, params ReadOnlySpan<(string Name, object? Value)> attributes)
    {
        xml.WriteStartElement(element, Svg);
        foreach (var (name, value) in attributes)
        {
            if (value is not null)
            {
                xml.WriteAttributeString(name, value is SKColor color ? $"#{(uint)color & 0xFFFFFF:x6}" : value is float ? Invariant($"{value:0.##}") : Invariant($"{value}"));
            }

            if (value is SKColor { Alpha: < 255 and var alpha })
            {
                xml.WriteAttributeString($"{name}-opacity", Invariant($"{alpha / 255.0:0.##}"));
            }
        }
    }
}
