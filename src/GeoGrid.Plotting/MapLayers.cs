using NetTopologySuite.Geometries;
using ScottPlot;
using SkiaSharp;

namespace GeoGrid.Plotting;

/// <summary>What is inside the axes: the cells or the bands, then the lines, then the points.</summary>
/// <param name="view">The part of the map that fills the data area.</param>
/// <param name="unit">The size of a line, in pixels.</param>
internal sealed class MapLayers(Grid grid, MapOptions options, ColorScale colors, Extent view, float unit, Work work) : IPlottable
{
    private PixelRect area;

    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => [];

    /// <summary>Each pixel takes the colour of the cell under its centre.</summary>
    [MethodImpl(Hot)]
    public static unsafe SKBitmap Paint(Grid grid, ColorScale colors, Extent view, int width, int height, Work work)
    {
        var bitmap = new SKBitmap();
        if (4L * width * height > int.MaxValue || !bitmap.TryAllocPixels(new SKImageInfo(width, height, SKColorType.Bgra8888, SKAlphaType.Unpremul)))
        {
            throw Errors.LimitExceeded.Error($"A picture of {width} x {height} pixels is too large. Leave out -Bare, or use fewer cells.");
        }

        var pixels = new Span<SKColor>((void*)bitmap.GetPixels(), width * height);
        for (int row = 0; row < height; row++)
        {
            work.Report("Drawing", (double)row / height);
            for (int column = 0; column < width; column++)
            {
                int cell = grid.Layout.CellAt(view.XMin + (column + 0.5) * view.Width / width, view.YMax - (row + 0.5) * view.Height / height);
                pixels[row * width + column] = colors.Of(cell < 0 ? double.NaN : grid.Cells[cell]);
            }
        }

        return bitmap;
    }

    public AxisLimits GetAxisLimits() => new(view.XMin, view.XMax, view.YMin, view.YMax);

    public void Render(RenderPack rp)
    {
        area = rp.DataRect;
        using var paint = new SKPaint();
        if (options.Bands is not { Count: > 0 })
        {
            using var cells = Paint(grid, colors, view, (int)area.Width, (int)area.Height, work);
            rp.Canvas.DrawBitmap(cells, area.Left, area.Top);
        }

        // Smoothed edges would let the paper show through between neighbouring bands.
        foreach (var band in options.Bands ?? [])
        {
            paint.Color = colors.Of(band.Lower);
            Draw(rp.Canvas, band.Geometry, paint);
        }

        (paint.IsAntialias, paint.IsStroke, paint.StrokeWidth, paint.StrokeJoin, paint.Color) = (true, true, 0.9f * unit, SKStrokeJoin.Round,
            new(20, 20, 20, 200));
        foreach (var line in options.Lines ?? [])
        {
            Draw(rp.Canvas, line.Geometry, paint);
        }

        if (options.Points is { } points)
        {
            DrawPoints(rp.Canvas, (grid.Crs ?? points.Crs) is { IsInDegrees: true } ? Longitudes.Facing(points, grid.Extent) : points, paint);
        }
    }

    private SKPoint At(double x, double y) =>
        new((float)(area.Left + (x - view.XMin) / view.Width * area.Width), (float)(area.Top + (view.YMax - y) / view.Height * area.Height));

    private void Draw(SKCanvas canvas, GeometryCollection parts, SKPaint paint)
    {
        foreach (var part in parts.Geometries)
        {
            work.ThrowIfCancelled();
            using var path = new SKPath { FillType = SKPathFillType.EvenOdd };
            foreach (var line in part is Polygon polygon ? polygon.InteriorRings.Append(polygon.ExteriorRing) : [(LineString)part])
            {
                var vertices = line.CoordinateSequence;
                path.AddPoly([.. Enumerable.Range(0, vertices.Count).Select(i => At(vertices.GetX(i), vertices.GetY(i)))], close: false);
            }

            canvas.DrawPath(path, paint);
        }
    }

    /// <summary>Dots shrink as they grow in number, and lose their outline when it would hide them.</summary>
    private void DrawPoints(SKCanvas canvas, PointLayer points, SKPaint outline)
    {
        float radius = Math.Clamp(0.2f * MathF.Sqrt(area.Width * area.Height / points.Count), 0.7f * unit, 4.5f * unit);
        using var fill = new SKPaint { IsAntialias = true };
        using var halo = new SKPaint { IsAntialias = true, Color = SKColors.White };
        for (int i = 0; i < points.Count; i++)
        {
            work.ThrowIfCancelled();
            var at = At(points.X[i], points.Y[i]);
            fill.Color = colors.Of(points.Values[i]);
            if (radius > 2 * unit)
            {
                canvas.DrawCircle(at, radius + 0.6f * unit, halo);
                canvas.DrawCircle(at, radius + unit, outline);
            }

            canvas.DrawCircle(at, radius, fill);
        }
    }
}
