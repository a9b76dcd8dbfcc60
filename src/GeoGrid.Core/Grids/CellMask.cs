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
        foreach (var polygon in PolygonExtracter.GetPolygons(geometry).Cast<Polygon>())
        {
            work.ThrowIfCancelled();
            var rings = polygon.Holes.Prepend(polygon.Shell).Select(ring => Array.ConvertAll(ring.Coordinates, corner => (corner.X, corner.Y)));
            Paint([.. rings], layout, wraps, mask);
        }

        return mask;
    }

    public static byte[] Of((double X, double Y)[] ring, GridLayout layout, bool wraps)
    {
        byte[] mask = new byte[layout.CellCount];
        Paint([ring], layout, wraps, mask);
        return mask;
    }

    private static void Paint((double X, double Y)[][] rings, GridLayout layout, bool wraps, byte[] mask)
    {
        Paint(rings, layout, mask);
        var corners = rings.SelectMany(ring => ring);
        if (!wraps || !corners.Any() || corners.Any(corner => Math.Abs(corner.X) > 540))
        {
            return;
        }

        var (west, east) = (corners.Min(corner => corner.X), corners.Max(corner => corner.X));
        foreach (double shift in ((double[])[-720, -360, 360, 720]).Where(shift => west + shift <= layout.Extent.XMax && east + shift >= layout.Extent.XMin))
        {
            Paint(Array.ConvertAll(rings, ring => Array.ConvertAll(ring, corner => (corner.X + shift, corner.Y))), layout, mask);
        }
    }

    /// <summary>A centre is inside if an odd number of edges pass to its west, so the direction of the rings does not matter.</summary>
    private static void Paint((double X, double Y)[][] rings, GridLayout layout, byte[] mask)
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
        for (int i = 0; i < crossings.Count; i += 2)
        {
            mask.AsSpan(crossings[i]..crossings[i + 1]).Fill(1);
        }
    }

    /// <summary>Adds the first cell east of the edge in each row that it crosses, and marks the cells whose centres are on it.</summary>
    [MethodImpl(Hot)]
    private static void Cross((double X, double Y) low, (double X, double Y) high, GridLayout layout, byte[] mask, List<int> crossings)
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

            for (; column < layout.Columns && Side(column) == 0; column++)
            {
                mask[row * layout.Columns + column] = 1;
            }
        }
    }
}
