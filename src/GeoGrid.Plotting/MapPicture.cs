using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace GeoGrid.Plotting;

/// <summary>Lays a map out and encodes it as PNG.</summary>
internal static class MapPicture
{
    /// <summary>ScottPlot's fonts are shared by all threads.</summary>
    public static readonly Lock Gate = new();

    public static byte[] Render(Grid grid, MapOptions options, Work work)
    {
        options.Validate();
        RequireOneCrs(grid, "-Points", options.Points?.Crs);
        RequireOneCrs(grid, "-Isoband", options.Bands?.Select(band => band.Crs) ?? []);
        RequireOneCrs(grid, "-Isoline", options.Lines?.Select(line => line.Crs) ?? []);
        var colors = new ColorScale(grid, options);
        if (options.Bare)
        {
            using var cells = MapLayers.Paint(grid, colors, grid.Extent, grid.Columns, grid.Rows, work);
            return ToPng(cells.PeekPixels());
        }

        lock (Gate)
        {
            return RenderFigure(grid, options, colors, work);
        }
    }

    private static void RequireOneCrs(Grid grid, string parameter, params IEnumerable<Crs?> systems)
    {
        if (grid.Crs is { } own && systems.FirstOrDefault(crs => crs?.IsSameAs(own) == false) is { } other)
        {
            throw Errors.CrsMismatch.Error($"{grid.Name} is in {own}, but {parameter} is in {other}. Import both in one CRS, with -TargetCrs.");
        }
    }

    private static byte[] RenderFigure(Grid grid, MapOptions options, ColorScale colors, Work work)
    {
        int width = options.Width ?? 1000;
        float unit = Math.Max(width / 1000f, 0.55f), text = 14 * unit;
        using var font = new SKFont(BuiltInFont.Typeface, text);
        float Widest(IEnumerable<(double At, string Label)> ticks) => ticks.Select(tick => font.MeasureText(tick.Label)).DefaultIfEmpty(0).Max();

        // The margins depend on the labels, and the height on what the margins leave.
        string title = options.Title ?? grid.Name;
        int left = (int)(Widest(RoundTicks.Between(grid.Extent.YMin, grid.Extent.YMax, 12)) + 3.4f * text), right = (int)(Widest(colors.Ticks(12)) + 5 * text);
        int top = (int)((title.Length == 0 ? 1.4f : 2.2f + 1.8f * title.Split('\n').Length) * text), bottom = (int)(4.4f * text);
        var (view, mapWidth, mapHeight) = Fit(grid.Extent, Math.Max(width - left - right, 40));
        int spare = width - left - right - mapWidth, height = top + mapHeight + bottom;

        using var plot = new Plot();
        plot.Layout.Fixed(new PixelPadding(left + spare / 2, right + spare - spare / 2, bottom, top));
        plot.HideGrid();
        plot.Add.Plottable(new MapLayers(grid, options, colors, view, unit, work));
        plot.Axes.SetLimits(view.XMin, view.XMax, view.YMin, view.YMax);
        var (east, north) = grid.Crs is null ? ("X", "Y") : grid.Crs.IsGeographic ? ("Longitude", "Latitude") : ("Easting", "Northing");
        float labelWidth = Widest(RoundTicks.Between(view.XMin, view.XMax, 12)) + 2.5f * text;
        Style(plot.Axes.Bottom, RoundTicks.Between(view.XMin, view.XMax, Math.Min((int)(mapWidth / labelWidth), 10)), text);
        Style(plot.Axes.Left, RoundTicks.Between(view.YMin, view.YMax, Math.Min((int)(mapHeight / (4 * text)), 10)), text);
        var bar = plot.Add.ColorBar(colors);
        bar.Width = 1.4f * text;
        Style(bar.Axis, colors.Ticks(Math.Max((int)(mapHeight / (3 * text)), 2)), text);

        using var surface = SKSurface.Create(new SKImageInfo(width, height))
            ?? throw Errors.OutOfMemory.Error($"There is no memory for a picture of {width} x {height} pixels. Lower -Width.");
        plot.Render(surface.Canvas, width, height);
        float middle = left + spare / 2 + mapWidth / 2f, room = 2 * Math.Min(middle, width - middle) - text;
        foreach (var (line, words) in title.Split('\n').Index())
        {
            Caption(surface.Canvas, words.Trim(), middle, (2.5f + 1.8f * line) * text, 1.5f * text, room);
        }

        Caption(surface.Canvas, grid.Crs is { } crs ? $"{east}, {crs.Name}{(crs.Epsg is null ? "" : $" ({crs})")}" : east, middle, height - 0.9f * text, text,
            room);
        surface.Canvas.RotateDegrees(-90);
        Caption(surface.Canvas, north, -(top + mapHeight / 2f), spare / 2 + 1.6f * text, text, height);
        return ToPng(surface.PeekPixels());
    }

    /// <summary>The encoder's default tries every filter on every row, which takes several times as long for a file hardly smaller.</summary>
    public static byte[] ToPng(SKPixmap pixels)
    {
        using (pixels)
        {
            using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Sub, 3))
                ?? throw Errors.OutOfMemory.Error("There is no memory to encode the picture. Make it smaller.");
            return png.ToArray();
        }
    }

    /// <summary>The data area in whole pixels, and the part of the map that it shows with one scale for X and Y. A thin grid gets paper around it.</summary>
    private static (Extent View, int Width, int Height) Fit(Extent extent, int room)
    {
        double unitsPerPixel = Math.Max(extent.Width / room, extent.Height / (1.25 * room));
        int width = (int)Math.Max(Math.Round(extent.Width / unitsPerPixel), room / 5),
            height = (int)Math.Max(Math.Round(extent.Height / unitsPerPixel), room / 5);
        double halfX = width * unitsPerPixel / 2, halfY = height * unitsPerPixel / 2;
        return (new(extent.CenterX - halfX, extent.CenterY - halfY, extent.CenterX + halfX, extent.CenterY + halfY), width, height);
    }

    public static void Style(IAxis axis, (double At, string Label)[] ticks, float text)
    {
        axis.TickGenerator = new NumericManual([.. ticks.Select(tick => tick.At)], [.. ticks.Select(tick => tick.Label)]);
        (axis.TickLabelStyle.FontSize, axis.MajorTickStyle.Length) = (text, text / 3);
    }

    /// <summary>Centred text, made smaller if it would not fit. Letters that the built-in font lacks come from the machine's fonts.</summary>
    public static void Caption(SKCanvas canvas, string words, float x, float baseline, float size, float room)
    {
        int lacking = words.EnumerateRunes().FirstOrDefault(letter => !BuiltInFont.Typeface.ContainsGlyph(letter.Value)).Value;
        using var font = new SKFont((lacking == 0 ? null : SKFontManager.Default.MatchCharacter(lacking)) ?? BuiltInFont.Typeface, size) { Subpixel = true };
        font.Size *= Math.Min(1, room / Math.Max(font.MeasureText(words), 1));
        using var ink = new SKPaint { IsAntialias = true };
        canvas.DrawText(words, x, baseline, SKTextAlign.Center, font, ink);
    }
}
