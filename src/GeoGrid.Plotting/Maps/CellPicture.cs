using SkiaSharp;

namespace GeoGrid.Plotting;

/// <summary>A grid as pixels: its colours, and its relief.</summary>
internal static class CellPicture
{
    /// <summary>Each pixel takes the colour of the cell under its centre.</summary>
    [MethodImpl(Hot)]
    public static SKBitmap Paint(Grid grid, ColorScale colors, Extent view, int width, int height, Work work) =>
        Fill(view, width, height, SKAlphaType.Unpremul, (x, y) => colors.Of(grid.Layout.CellAt(x, y) is >= 0 and var cell ? grid.Cells[cell] : double.NaN), work);

    /// <summary>
    /// Shadow and light from the north-west, to lay over the colours. Values may be in any unit, so the relief is scaled until
    /// the steepest tenth of the map starts at a fixed slope.
    /// </summary>
    public static SKBitmap Shade(Grid grid, MapFrame frame, int width, int height, Work work)
    {
        const double SteepSlope = 0.7, Shadow = 0.62, Light = 0.9, Flat = 0.70710678;
        double stepX = Math.Max(grid.CellWidth, frame.View.Width / width) / 2, stepY = Math.Max(grid.CellHeight, frame.View.Height / height) / 2;
        (double East, double North) Slope(double x, double y) => (
            (Between(grid, x + stepX, y) - Between(grid, x - stepX, y)) / (stepX * frame.Squeeze), (Between(grid, x, y + stepY) - Between(grid, x, y - stepY)) / stepY);
        double[] slopes = [.. Enumerable.Range(0, 10_000)
            .Select(i => Slope(grid.Extent.XMin + (i % 100 + 0.5) / 100 * grid.Extent.Width, grid.Extent.YMin + (i / 100 + 0.5) / 100 * grid.Extent.Height))
            .Select(slope => double.Hypot(slope.East, slope.North)).Where(slope => slope > 0).Order()];
        double scale = slopes.Length == 0 ? 0 : SteepSlope / slopes[slopes.Length * 9 / 10];
        return Fill(frame.View, width, height, SKAlphaType.Premul, (x, y) =>
        {
            var (east, north) = Slope(x, y);
            double lit = (Flat + (east - north) * scale / 2) / Math.Sqrt(1 + east * scale * (east * scale) + north * scale * (north * scale));
            if (double.IsNaN(lit))
            {
                return SKColors.Empty;
            }

            byte strength = (byte)(255 * (lit < Flat ? Shadow * (Flat - Math.Max(lit, 0)) / Flat : Light * (lit - Flat)));
            return lit < Flat ? new(0, 0, 0, strength) : new(strength, strength, strength, strength);
        }, work);
    }

    /// <summary>Bilinear between the centres that have values. NaN if none of the four has.</summary>
    [MethodImpl(Hot)]
    private static double Between(Grid grid, double x, double y)
    {
        double column = (x - grid.Extent.XMin) / grid.CellWidth - 0.5, row = (grid.Extent.YMax - y) / grid.CellHeight - 0.5, sum = 0, weights = 0;
        for (int corner = 0; corner < 4; corner++)
        {
            double c = Math.Floor(column) + corner % 2, r = Math.Floor(row) + corner / 2, weight = (1 - Math.Abs(c - column)) * (1 - Math.Abs(r - row));
            if (c >= 0 && r >= 0 && c < grid.Columns && r < grid.Rows && grid.Cells[(int)r * grid.Columns + (int)c] is var value && !double.IsNaN(value))
            {
                (sum, weights) = (sum + weight * value, weights + weight);
            }
        }

        return sum / weights;
    }

    [MethodImpl(Hot)]
    private static unsafe SKBitmap Fill(Extent view, int width, int height, SKAlphaType alpha, Func<double, double, SKColor> colorAt, Work work)
    {
        var bitmap = new SKBitmap();
        if (4L * width * height > int.MaxValue || !bitmap.TryAllocPixels(new SKImageInfo(width, height, SKColorType.Bgra8888, alpha)))
        {
            throw Errors.LimitExceeded.Error($"A picture of {width} x {height} pixels is too large. Leave out -Bare, or use fewer cells.");
        }

        nint pixels = bitmap.GetPixels();
        work.For("Drawing", height, row =>
        {
            for (int column = 0; column < width; column++)
            {
                ((SKColor*)pixels)[row * width + column] = colorAt(view.XMin + (column + 0.5) * view.Width / width, view.YMax - (row + 0.5) * view.Height / height);
            }
        });
        return bitmap;
    }
}
