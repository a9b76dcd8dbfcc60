using SkiaSharp;

namespace GeoGrid.Plotting;

/// <summary>The legend beside the map: the colours, their values, a caption, and a point at each end that values go beyond.</summary>
internal sealed class ColorBar(ColorScale colors, string caption, Typesetter type, float text)
{
    private const int SmoothSteps = 128;

    private float Thickness => 1.4f * text;

    public float Width(float mapHeight) => 1.4f * text + Thickness + 0.7f * text + LabelWidth(mapHeight) + 0.6f * text + CaptionLines(mapHeight).Length * 1.25f * text;

    public void Draw(Page page, SKRect map)
    {
        float left = map.Right + 1.4f * text, right = left + Thickness, middle = left + Thickness / 2;
        float top = map.Top + (colors.Overflows ? Thickness : 0), bottom = map.Bottom - (colors.Underflows ? Thickness : 0);
        float At(double share) => (float)(bottom - share * (bottom - top));
        int steps = colors.Steps ?? SmoothSteps;
        for (int i = 0; i < steps; i++)
        {
            // Each step reaches under the next, so that no paper shows between them.
            page.Fill([Page.Corners(new(left, At(Math.Min((i + 2.0) / steps, 1)), right, At((double)i / steps)))], colors.OnBar((i + 0.5) / steps));
        }

        List<SKPoint[]> lines = [Page.Corners(new(left, top, right, bottom))];
        foreach (var (edge, tip, share) in (ReadOnlySpan<(float, float, double)>)[(top, map.Top, 1), (bottom, map.Bottom, 0)])
        {
            if (edge != tip)
            {
                lines.Add([new(left, edge), new(middle, tip), new(right, edge)]);
                page.Fill([lines[^1]], colors.OnBar(share));
            }
        }

        foreach (var (share, label) in Ticks(map.Height))
        {
            lines.Add([new(right, At(share)), new(right + text / 3, At(share))]);
            page.Text(label, new(right + 0.7f * text, At(share) + 0.36f * text), SKTextAlign.Left, MapPicture.Ink);
        }

        page.Stroke(lines, MapPicture.Ink, Math.Max(text / 14, 1));
        float baseline = right + 0.7f * text + LabelWidth(map.Height) + 0.3f * text;
        foreach (var line in CaptionLines(map.Height))
        {
            page.Text(line, new(baseline += 1.25f * text, map.MidY), SKTextAlign.Center, MapPicture.Ink, -90);
        }
    }

    private float LabelWidth(float mapHeight) => Ticks(mapHeight).Select(tick => tick.Label.Width).DefaultIfEmpty().Max();

    private TextLine[] CaptionLines(float mapHeight) => caption.Length == 0 ? [] : type.Wrap(caption, text, mapHeight + 2 * text);

    private IEnumerable<(double Share, TextLine Label)> Ticks(float mapHeight)
    {
        float height = mapHeight - ((colors.Overflows ? 1 : 0) + (colors.Underflows ? 1 : 0)) * Thickness;
        return colors.Ticks(Math.Max((int)(height / (1.35f * text)), 2)).Select(tick => (tick.At, type.Set(tick.Label, text)));
    }
}
