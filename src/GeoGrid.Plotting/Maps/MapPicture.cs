using SkiaSharp;

namespace GeoGrid.Plotting;

/// <summary>Lays a map out, with its title, axes, colour bar and scale bar.</summary>
internal static class MapPicture
{
    /// <summary>Fonts are shared by all threads.</summary>
    public static readonly Lock Gate = new();
    public static readonly SKColor Ink = new(25, 25, 25);
    private const int MostTitleLines = 4;

    /// <param name="extension">One of <see cref="Page.Extensions"/>.</param>
    public static byte[] Render(Grid grid, MapOptions options, string extension, Work work)
    {
        options.Validate();
        RequireOneCrs(grid, "-Points", options.Points?.Crs);
        RequireOneCrs(grid, "-Isoband", options.Bands?.Select(band => band.Crs) ?? []);
        RequireOneCrs(grid, "-Isoline", options.Lines?.Select(line => line.Crs) ?? []);
        var colors = new ColorScale(grid, options, work);
        if (options.Bare)
        {
            using var cells = CellPicture.Paint(grid, colors, grid.Extent, grid.Columns, grid.Rows, work);
            return PixelPage.ToPng(cells);
        }

        lock (Gate)
        {
            using var type = new Typesetter();
            byte[] file = RenderFigure(grid, options, colors, extension, type, work);
            type.WarnOfLackingLetters(work);
            return file;
        }
    }

    private static void RequireOneCrs(Grid grid, string parameter, params IEnumerable<Crs?> systems)
    {
        if (grid.Crs is { } own && systems.FirstOrDefault(crs => crs?.IsSameAs(own) == false) is { } other)
        {
            throw Errors.CrsMismatch.Error($"{grid.Name} is in {own}, but {parameter} is in {other}. Import both in one CRS, with -TargetCrs.");
        }
    }

    private static byte[] RenderFigure(Grid grid, MapOptions options, ColorScale colors, string extension, Typesetter type, Work work)
    {
        int width = options.Width ?? 1000;
        float unit = Math.Max(width / 1000f, 0.55f), text = 14 * unit;
        var title = TitleLines(options.Title ?? grid.Name, 1.5f * text, width - 2 * text, type);
        var bar = new ColorBar(colors, options.Caption ?? grid.Quantity ?? (options.Title is null ? options.Points?.ValueField ?? "Value" : grid.Name), type, text);
        var axes = new MapAxes(grid.Crs, type, text);

        // The margins depend on the labels, and the labels on what the margins leave, so the frame is fitted twice.
        int top = (int)(1.4f * text + title.Sum(line => 1.3f * line.Size) + (title.Length > 0 ? 0.4f * text : 0));
        MapFrame Fitted(float left, float right) => MapFrame.Fit(grid, left, width - right, top, unit);
        var rough = Fitted(6 * text, 8 * text);
        var frame = Fitted(axes.LeftMargin(rough), bar.Width(rough.Box.Height) + text);
        int height = (int)(frame.Box.Bottom + 6.8f * text);

        using var page = Page.For(extension, width, height, string.Join(' ', title.Select(line => line.Text)));
        float baseline = 0.7f * text;
        foreach (var line in title)
        {
            float middle = Math.Clamp(frame.Box.MidX, Math.Min(line.Width / 2 + text, width / 2f), Math.Max(width - line.Width / 2 - text, width / 2f));
            page.Text(line, new(middle, baseline += 1.3f * line.Size), SKTextAlign.Center, Ink);
        }

        new MapLayers(grid, options, colors, frame, page, type, work).Draw(() => axes.Draw(page, frame, width));
        bar.Draw(page, frame.Box);
        ScaleBar.Draw(page, frame, grid.Crs, frame.Box.Bottom + 5.9f * text, type, text, work);
        return page.Finish();
    }

    private static TextLine[] TitleLines(string title, float size, float room, Typesetter type)
    {
        var lines = title.Length == 0 ? [] : type.Wrap(title, size, room);
        return lines.Length > Math.Max(MostTitleLines, title.Split('\n').Length) ? type.Wrap(title, size * 2 / 3, room) : lines;
    }
}
