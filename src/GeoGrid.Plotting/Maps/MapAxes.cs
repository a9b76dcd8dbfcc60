using SkiaSharp;

namespace GeoGrid.Plotting;

/// <summary>The frame of a map, its ticks and what they measure.</summary>
internal sealed class MapAxes(Crs? crs, Typesetter type, float text)
{
    private bool IsInDegrees => crs is { IsInDegrees: true };

    public float LeftMargin(MapFrame frame) => Up(frame).Select(tick => tick.Label.Width).DefaultIfEmpty().Max() + 3.4f * text;

    public void Draw(Page page, MapFrame frame, int pageWidth)
    {
        var (box, length, up) = (frame.Box, text / 3, Up(frame));
        List<SKPoint[]> lines = [Page.Corners(SKRect.Inflate(box, 0.5f, 0.5f))];
        foreach (var (at, label) in Across(frame))
        {
            float x = frame.At(at, 0).X;
            lines.Add([new(x, box.Bottom), new(x, box.Bottom + length)]);
            page.Text(label, new(x, box.Bottom + 1.5f * text), SKTextAlign.Center, MapPicture.Ink);
        }

        foreach (var (at, label) in up)
        {
            float y = frame.At(0, at).Y;
            lines.Add([new(box.Left, y), new(box.Left - length, y)]);
            page.Text(label, new(box.Left - 0.6f * text, y + 0.36f * text), SKTextAlign.Right, MapPicture.Ink);
        }

        page.Stroke(lines, MapPicture.Ink, Math.Max(frame.Unit, 1));
        var (east, north) = crs is null ? ("X", "Y") : crs.IsGeographic ? ("Longitude", "Latitude") : ("Easting", "Northing");
        string unit = crs?.UnitSymbol is { } symbol && !IsInDegrees ? $" ({symbol})" : "";
        string system = crs is null ? "" : $", {crs.Name}{(crs.Epsg is null ? "" : $" ({crs})")}";
        float room = 2 * Math.Min(box.MidX, pageWidth - box.MidX) - text, left = box.Left - up.Select(tick => tick.Label.Width).DefaultIfEmpty().Max() - 1.6f * text;
        page.Text(type.Fit(east + unit + system, text, Math.Max(room, text)), new(box.MidX, box.Bottom + 3.3f * text), SKTextAlign.Center, MapPicture.Ink);
        page.Text(type.Set(north + unit, text), new(left, box.MidY), SKTextAlign.Center, MapPicture.Ink, -90);
    }

    private static string Degrees(double angle, string positive, string negative) =>
        $"{NumberLabels.Spelt(Math.Round(Math.Abs(angle), 10), 1)}°{(angle == 0 || Math.Abs(angle) == 180 ? "" : angle > 0 ? positive : negative)}";

    private (double At, TextLine Label)[] Up(MapFrame frame)
    {
        var (low, high) = IsInDegrees ? (Math.Max(frame.View.YMin, -90), Math.Min(frame.View.YMax, 90)) : (frame.View.YMin, frame.View.YMax);
        var ticks = low < high ? RoundTicks.AtLeastTwo(low, high, Math.Min((int)(frame.Box.Height / (3.5f * text)), 10), IsInDegrees) : [];
        return [.. ticks.Select(tick => (tick.At, type.Set(IsInDegrees ? Degrees(tick.At, "N", "S") : tick.Label, text)))];
    }

    /// <summary>As many as have room, and never fewer than two, in smaller type if need be.</summary>
    private (double At, TextLine Label)[] Across(MapFrame frame)
    {
        for (int most = 10; ; most--)
        {
            var ticks = RoundTicks.AtLeastTwo(frame.View.XMin, frame.View.XMax, most, IsInDegrees);
            string[] labels = [.. ticks.Select(tick => IsInDegrees ? Degrees(Longitudes.Near(tick.At, 0), "E", "W") : tick.Label)];
            float apart = ticks.Length > 1 ? frame.At(ticks[1].At, 0).X - frame.At(ticks[0].At, 0).X : frame.Box.Width;
            float widest = labels.Select(label => type.Set(label, text).Width).DefaultIfEmpty().Max();
            if (widest + 1.5f * text < apart || most == 2)
            {
                return [.. ticks.Select((tick, i) => (tick.At, type.Set(labels[i], text * Math.Min(1, 0.85f * apart / widest))))];
            }
        }
    }
}
