using NetTopologySuite.Geometries;
using NetTopologySuite.Noding.Snapround;

namespace GeoGrid;

/// <summary>
/// Snap rounding of paths that do not cross. A pixel, one step of the rounding wide, is hot if a vertex lies in it, and each path
/// is led through the centres of all hot pixels that it passes. NetTopologySuite's noder does the same at 40 µs a vertex.
/// </summary>
internal sealed class PixelSnapper
{
    private readonly double scale, side;
    private readonly Extent bounds;
    private readonly int columns, rows;

    // The hot pixels, in steps from 0, bucket by bucket.
    private readonly Vertex[] pixels;
    private readonly int[] starts;

    public PixelSnapper(IEnumerable<Coordinate[]> paths, double scale)
    {
        this.scale = scale;
        Vertex[] hot = [.. paths.SelectMany(path => path).Select(PixelOf).Distinct()];
        bounds = hot.Select(pixel => new Extent(pixel.X, pixel.Y, pixel.X, pixel.Y)).Aggregate((all, one) => all.Union(one));
        side = Math.Max(1, Math.Max(Math.Sqrt(bounds.Width * bounds.Height / hot.Length), bounds.Size / hot.Length));
        (columns, rows) = ((int)(bounds.Width / side) + 1, (int)(bounds.Height / side) + 1);
        int[] buckets = Array.ConvertAll(hot, pixel => Row(pixel.Y) * columns + Column(pixel.X));
        (pixels, starts) = (new Vertex[hot.Length], new int[columns * rows + 1]);
        Array.ForEach(buckets, bucket => starts[bucket]++);
        for (int i = 1; i < starts.Length; i++)
        {
            starts[i] += starts[i - 1];
        }

        for (int i = 0; i < hot.Length; i++)
        {
            pixels[--starts[buckets[i]]] = hot[i];
        }
    }

    /// <summary>The rounded path, with no vertex twice in a row. Safe on several threads.</summary>
    [MethodImpl(Hot)]
    public Coordinate[] Snap(Coordinate[] path)
    {
        List<Vertex> snapped = [PixelOf(path[0])], passed = [];
        for (int i = 1; i < path.Length; i++)
        {
            Vertex from = snapped[^1], to = PixelOf(path[i]);
            if (!from.IsAt(to))
            {
                FindPassed(path[i - 1], path[i], from, to, passed);
                snapped.AddRange(passed.Count > 1 ? InOrder(passed, from) : passed);
                snapped.Add(to);
            }
        }

        return [.. snapped.Select(CenterOf)];
    }

    private static IEnumerable<Vertex> InOrder(List<Vertex> passed, Vertex from) => passed.OrderBy(pixel => Math.Abs(pixel.X - from.X) + Math.Abs(pixel.Y - from.Y));

    /// <summary>The hot pixels that an edge passes between those of its ends.</summary>
    [MethodImpl(Hot)]
    private void FindPassed(Coordinate start, Coordinate end, Vertex from, Vertex to, List<Vertex> passed)
    {
        passed.Clear();
        Extent box = new(Math.Min(from.X, to.X), Math.Min(from.Y, to.Y), Math.Max(from.X, to.X), Math.Max(from.Y, to.Y));
        double dx = to.X - from.X, dy = to.Y - from.Y;
        for (int row = Row(box.YMin); row <= Row(box.YMax); row++)
        {
            foreach (var pixel in pixels.AsSpan(starts[row * columns + Column(box.XMin)]..starts[row * columns + Column(box.XMax) + 1]))
            {
                // Rounding moves the edge by half a pixel, and the pixel reaches half as far again.
                bool isNear = box.From(pixel.X, pixel.Y).Nearest2 == 0 && Math.Abs((pixel.X - from.X) * dy - (pixel.Y - from.Y) * dx) <= 1.5 * (box.Width + box.Height);
                if (isNear && !pixel.IsAt(from) && !pixel.IsAt(to) && new HotPixel(CenterOf(pixel), scale).Intersects(start, end))
                {
                    passed.Add(pixel);
                }
            }
        }
    }

    /// <summary>A half goes up, as it does for <see cref="HotPixel"/>.</summary>
    private Vertex PixelOf(Coordinate vertex) => new(Math.Floor(vertex.X * scale + 0.5), Math.Floor(vertex.Y * scale + 0.5));

    private Coordinate CenterOf(Vertex pixel) => new(pixel.X / scale, pixel.Y / scale);

    private int Column(double x) => (int)((x - bounds.XMin) / side);

    private int Row(double y) => (int)((y - bounds.YMin) / side);
}
