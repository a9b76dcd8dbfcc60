using NetTopologySuite.Geometries;
using SkiaSharp;

namespace GeoGrid.Plotting;

/// <summary>Where the map lies on the page.</summary>
/// <param name="View">The part of the map that fills the box.</param>
/// <param name="Squeeze">The length on the ground of a unit of X, in units of Y.</param>
/// <param name="Unit">The size of a line, in pixels.</param>
internal sealed record MapFrame(SKRect Box, Extent View, double Squeeze, float Unit)
{
    /// <summary>In whole pixels, centred between the margins, and true to shape at the middle latitude. A thin grid gets paper around it.</summary>
    public static MapFrame Fit(Grid grid, float left, float right, int top, float unit)
    {
        var extent = grid.Extent;
        double squeeze = grid.Crs is { IsInDegrees: true } ? Math.Max(double.CosPi(extent.CenterY / 180), 0.02) : 1;
        int room = Math.Max((int)(right - left), 40), least = room / 5;
        double perPixel = Math.Max(extent.Width * squeeze / room, extent.Height / (1.25 * room));
        int width = (int)Math.Max(Math.Round(extent.Width * squeeze / perPixel), least), height = (int)Math.Max(Math.Round(extent.Height / perPixel), least);
        double halfX = (width > least ? extent.Width : width * perPixel / squeeze) / 2, halfY = (height > least ? extent.Height : height * perPixel) / 2;
        var view = new Extent(extent.CenterX - halfX, extent.CenterY - halfY, extent.CenterX + halfX, extent.CenterY + halfY);
        return new(SKRect.Create((int)left + (room - width) / 2, top, width, height), view, squeeze, unit);
    }

    [MethodImpl(Inline)]
    public SKPoint At(double x, double y) =>
        new((float)(Box.Left + (x - View.XMin) / View.Width * Box.Width), (float)(Box.Top + (View.YMax - y) / View.Height * Box.Height));

    public (double X, double Y) Under(SKPoint at) => (View.XMin + (at.X - Box.Left) / Box.Width * View.Width, View.YMax - (at.Y - Box.Top) / Box.Height * View.Height);

    public bool Shows(Envelope box) => box.Intersects(new Envelope(View.XMin, View.XMax, View.YMin, View.YMax));

    /// <summary>Vertices that could not be told from the one before are left out, which keeps vector files small.</summary>
    [MethodImpl(Hot)]
    public SKPoint[] PathOf(LineString line)
    {
        var vertices = line.CoordinateSequence;
        List<SKPoint> path = [];
        for (int i = 0; i < vertices.Count; i++)
        {
            var at = At(vertices.GetX(i), vertices.GetY(i));
            if (i == 0 || i == vertices.Count - 1 || SKPoint.Distance(at, path[^1]) > 0.2f)
            {
                path.Add(at);
            }
        }

        return [.. path];
    }

    public IEnumerable<SKPoint[]> PathOf(Polygon polygon) => polygon.Holes.Prepend(polygon.Shell).Select(PathOf);
}
