using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using SkiaSharp;

namespace GeoGrid.Plotting;

/// <summary>What is inside the axes: the cells or the bands, the relief, the isolines, the outline, and the points.</summary>
internal sealed class MapLayers(Grid grid, MapOptions options, ColorScale colors, MapFrame frame, Page page, Typesetter type, Work work)
{
    private readonly int width = (int)frame.Box.Width * Sharpness(frame, page), height = (int)frame.Box.Height * Sharpness(frame, page);

    private IEnumerable<(Polygon Shape, SKColor Color)> Polygons => (options.Bands ?? [])
        .SelectMany(band => band.Geometry.Geometries.Where(part => frame.Shows(part.EnvelopeInternal)).Select(part => ((Polygon)part, colors.Of(band.Lower))));

    /// <param name="drawAxes">Comes before the points, so that those on the edge are whole.</param>
    public void Draw(Action drawAxes)
    {
        var space = new LabelSpace(frame);
        var points = options.Points is not { } layer ? null
            : new PointMarks((grid.Crs ?? layer.Crs) is { IsInDegrees: true } ? Longitudes.Facing(layer, grid.Extent) : layer, frame, space);
        if (options.LabelsPoints)
        {
            points!.PlaceLabels(space, type, work);
        }

        using var relief = options.Hillshade ? Relief() : null;
        page.Within([Page.Corners(frame.Box)], () => DrawColors(relief));
        if (options.Lines is { Count: > 0 } lines)
        {
            new IsolineLayer(frame, at => BrightnessAt(at, relief), space, type, work).Draw(page, lines);
        }

        if (options.Outline is { } outline)
        {
            page.Within([Page.Corners(frame.Box)], () => DrawOutline(outline));
        }

        drawAxes();
        points?.Draw(page, colors, work);
    }

    private static int Sharpness(MapFrame frame, Page page) => frame.Box.Width > 2000 ? 1 : page.Sharpness;

    private void DrawColors(SKBitmap? relief)
    {
        if (options.Bands is not { Count: > 0 })
        {
            using var cells = CellPicture.Paint(grid, colors, frame.View, width, height, work);
            page.Image(cells, frame.Box);
        }

        foreach (var (shape, color) in Polygons)
        {
            work.ThrowIfCancelled();
            page.Fill(frame.PathOf(shape), color, seam: 0.7f);
        }

        if (relief is not null)
        {
            page.Image(relief, frame.Box);
        }
    }

    /// <summary>Only where there is colour.</summary>
    private SKBitmap Relief()
    {
        var relief = CellPicture.Shade(grid, frame, width, height, work);
        using var canvas = new SKCanvas(relief);
        using var keep = new SKPaint { BlendMode = SKBlendMode.DstIn };
        canvas.SaveLayer(keep);
        if (options.Bands is not { Count: > 0 })
        {
            using var cells = CellPicture.Paint(grid, colors, frame.View, width, height, work);
            canvas.DrawBitmap(cells, 0, 0);
        }

        canvas.Scale(width / frame.Box.Width);
        canvas.Translate(-frame.Box.Left, -frame.Box.Top);
        using var solid = new SKPaint();
        foreach (var (shape, _) in Polygons)
        {
            using var path = SkiaPage.PathOf(frame.PathOf(shape));
            canvas.DrawPath(path, solid);
        }

        canvas.Restore();
        return relief;
    }

    private float BrightnessAt(SKPoint at, SKBitmap? relief)
    {
        var (x, y) = frame.Under(at);
        var color = colors.Of(grid.Layout.CellAt(x, y) is >= 0 and var cell ? grid.Cells[cell] : double.NaN);
        float brightness = color.Alpha == 0 ? 1 : (0.299f * color.Red + 0.587f * color.Green + 0.114f * color.Blue) / 255;
        var shade = relief?.GetPixel(Math.Clamp((int)((at.X - frame.Box.Left) / frame.Box.Width * width), 0, width - 1),
            Math.Clamp((int)((at.Y - frame.Box.Top) / frame.Box.Height * height), 0, height - 1)) ?? SKColors.Empty;

        // Shadows come and go along a line, so they count by half.
        return float.Lerp(brightness, shade.Red / 255f, shade.Alpha / 510f);
    }

    private void DrawOutline(Geometry outline)
    {
        double[] turns = grid.Crs is { IsInDegrees: true } ? [-360, 0, 360] : [0];
        SKPoint[][] paths = [.. LinearComponentExtracter.GetLines(outline).Where(line => !line.IsEmpty)
            .SelectMany(line => turns.Select(turn => turn == 0 ? line : AffineTransformation.TranslationInstance(turn, 0).Transform(line)))
            .Where(line => frame.Shows(line.EnvelopeInternal)).Select(line => frame.PathOf((LineString)line))];
        page.Stroke(paths, SKColors.White.WithAlpha(170), 3.4f * frame.Unit);
        page.Stroke(paths, MapPicture.Ink, 1.5f * frame.Unit);
    }
}
