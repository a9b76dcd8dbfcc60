using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace GeoGrid;

/// <summary>Marks with 1 the cells whose centres lie in a polygon or on its border.</summary>
internal static class CellMask
{
    /// <param name="wraps">Whether X is a longitude, so that a polygon also lies 360° to the east and to the west.</param>
    public static byte[] Of(Geometry geometry, GridLayout layout, bool wraps, Work work)
    {
        byte[] mask = new byte[layout.CellCount];
        foreach (var rings in PolygonsOf(geometry, layout, wraps))
        {
            work.ThrowIfCancelled();
            Paint(rings, layout, mask);
        }

        return mask;
    }

    public static byte[] Of((double X, double Y)[] ring, GridLayout layout, bool wraps)
    {
        byte[] mask = new byte[layout.CellCount];
        foreach (var rings in Copies([ring], layout, wraps))
        {
            Paint(rings, layout, mask);
        }

        return mask;
    }

    /// <summary>
    /// The cells in the polygons, each once, as runs of indices within a row. A centre on a border is in only the polygon east or
    /// north of it, so that neighbouring zones share no cell.
    /// </summary>
    public static IEnumerable<(int Start, int End)> Runs(Geometry geometry, GridLayout layout, bool wraps)
    {
        int done = 0;
        foreach (var (start, end) in PolygonsOf(geometry, layout, wraps).SelectMany(rings => RunsIn(rings, layout, null)).Order())
        {
            if (end > Math.Max(start, done))
            {
                yield return (Math.Max(start, done), end);
                done = end;
            }
        }
    }

    private static IEnumerable<(double X, double Y)[][]> PolygonsOf(Geometry geometry, GridLayout layout, bool wraps) =>
        PolygonExtracter.GetPolygons(geometry).Cast<Polygon>().SelectMany(polygon => Copies(
            [.. polygon.Holes.Prepend(polygon.Shell).Select(ring => Array.ConvertAll(ring.Coordinates, corner => (corner.X, corner.Y)))], layout, wraps));

    /// <summary>A polygon, and its copies a whole turn away that reach the grid.</summary>
    private static IEnumerable<(double X, double Y)[][]> Copies((double X, double Y)[][] rings, GridLayout layout, bool wraps)
    {
        var corners = rings.SelectMany(ring => ring);
        if (!wraps || !corners.Any() || corners.Any(corner => Math.Abs(corner.X) > 540))
        {
            return [rings];
        }

        var (west, east) = (corners.Min(corner => corner.X), corners.Max(corner => corner.X));
        return ((double[])[-720, -360, 0, 360, 720]).Where(shift => west + shift <= layout.Extent.XMax && east + shift >= layout.Extent.XMin)
            .Select(shift => Array.ConvertAll(rings, ring => Array.ConvertAll(ring, corner => (corner.X + shift, corner.Y))));
    }

    private static void Paint((double X, double Y)[][] rings, GridLayout layout, byte[] mask)
    {
        foreach (var (start, end) in RunsIn(rings, layout, mask))
        {
            mask.AsSpan(start..end).Fill(1);
        }
    }

    /// <summary>A centre is inside if an odd number of edges pass to its west, so the direction of the rings does not matter.</summary>
    /// <param name="mask">If given, it gets the centres that lie on an edge.</param>
    private static IEnumerable<(int Start, int End)> RunsIn((double X, double Y)[][] rings, GridLayout layout, byte[]? mask)
    {
        List<int> crossings = [];
        foreach (var ring in rings)
        {
            for (int i = 1; i < ring.Length; i++)
            {
                var (low, high) = (ring[i - 1].Y, ring[i - 1].X).CompareTo((ring[i].Y, ring[i].X)) < 0 ? (ring[i - 1], ring[i]) : (ring[i], ring[i - 1]);
                Cross(low, high, layout, mask, crossings);
            }
        }

        crossings.Sort();
        return crossings.Chunk(2).Select(pair => (pair[0], pair[1]));
    }

    /// <summary>Adds the first cell east of the edge in each row that it crosses, and marks the cells whose centres are on it.</summary>
    [MethodImpl(Hot)]
    private static void Cross((double X, double Y) low, (double X, double Y) high, GridLayout layout, byte[]? mask, List<int> crossings)
    {
        int firstRow = (int)Math.Clamp((layout.Extent.YMax - high.Y) / layout.CellHeight - 1, 0, layout.Rows);
        for (int row = firstRow; row < layout.Rows && layout.CenterY(row) is var y && y >= low.Y; row++)
        {
            if (y > high.Y)
            {
                continue;
            }

            // Positive west of the edge and negative east of it.
            double Side(int column) => low.Y == high.Y
                ? Math.Clamp(layout.CenterX(column), low.X, high.X) - layout.CenterX(column)
                : Predicates.Orient(low.X, low.Y, high.X, high.Y, layout.CenterX(column), y);

            int column = 0;
            for (int end = layout.Columns; column < end;)
            {
                int middle = column + (end - column) / 2;
                (column, end) = Side(middle) > 0 ? (middle + 1, end) : (column, middle);
            }

            if (y < high.Y)
            {
                crossings.Add(row * layout.Columns + column);
            }

            for (; mask is not null && column < layout.Columns && Side(column) == 0; column++)
            {
                mask[row * layout.Columns + column] = 1;
            }
        }
    }
}
