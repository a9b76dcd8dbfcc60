using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;

namespace GeoGrid;

/// <summary>The polygons that contours are cut to, and where each cell lies: inside, outside, or near their outline.</summary>
internal sealed class ClipArea
{
    /// <summary>In cells. No segment that starts farther from the outline can reach it.</summary>
    private const int Margin = 2;
    private readonly Grid grid;
    private readonly GridLayout layout;
    private readonly byte[] inside;
    private readonly bool[] isNearOutline;
    private readonly int padding;

    public ClipArea(Geometry polygons, Grid grid, Work work)
    {
        this.grid = grid;
        Shape = United(polygons, grid);

        // A mask may reach half a cell beyond the grid without losing a cell. The grid then grows to hold it.
        var (west, south, east, north) = grid.Extent;
        var (width, height) = (grid.CellWidth, grid.CellHeight);
        padding = new Envelope(west - width / 2, east + width / 2, south - height / 2, north + height / 2).Covers(Shape.EnvelopeInternal) ? 1 : 0;
        layout = new(new(west - padding * width, south - padding * height, east + padding * width, north + padding * height),
            grid.Columns + 2 * padding, grid.Rows + 2 * padding, width, height);
        (inside, isNearOutline) = (CellMask.Of(Shape, layout, wraps: false, work), new bool[layout.CellCount]);
        foreach (var corners in LinearComponentExtracter.GetLines(Shape).Select(ring => ring.Coordinates))
        {
            for (int i = 1; i < corners.Length; i++)
            {
                Mark(Column(corners[i - 1].X), Row(corners[i - 1].Y), Column(corners[i].X), Row(corners[i].Y));
            }
        }
    }

    /// <summary>Valid, with no part over another.</summary>
    public Geometry Shape { get; }

    /// <summary>
    /// The grid with values in the empty cells along the outline whose centres are outside it, as a mask leaves them. Empty
    /// cells inside stay empty, and no value is carried past them.
    /// </summary>
    public Grid Filled(Work work)
    {
        if (padding == 0 && grid.EmptyCells == 0)
        {
            return grid;
        }

        double[] cells = layout.AllocateCells();
        Array.Fill(cells, double.NaN);
        for (int row = 0; row < grid.Rows; row++)
        {
            Array.Copy(grid.Cells, row * grid.Columns, cells, (row + padding) * layout.Columns + padding, grid.Columns);
        }

        bool[] isNearGap = new bool[cells.Length];
        bool hasGaps = false;
        int wanting = 0;
        Span<int> room = stackalloc int[8];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            bool isGap = double.IsNaN(cells[cell]) && inside[cell] == 1 && !IsPadding(cell);
            wanting += double.IsNaN(cells[cell]) && isNearOutline[cell] ? 1 : 0;
            (hasGaps, isNearGap[cell]) = (hasGaps || isGap, isNearGap[cell] || isGap);
            foreach (int other in isGap ? CellFill.Around(layout, cell, room) : [])
            {
                isNearGap[other] = true;
            }
        }

        // With no gaps, values also cross the ground outside, to reach islands that hold no cell's centre.
        CellFill.Spread(cells, layout, (cell, ring) => hasGaps
            ? isNearOutline[cell] && (inside[cell] == 0 || IsPadding(cell)) && (ring == 1 || !isNearGap[cell])
            : isNearOutline[cell] ? wanting-- > 0 : wanting > 0, (grid.Minimum, grid.Maximum), work);
        return new(grid.Name, layout, cells, grid.Crs);
    }

    /// <summary>Whether a traced path is wholly inside or wholly outside. Null if it comes near the outline.</summary>
    [MethodImpl(Hot)]
    public bool? Holds(LineString path)
    {
        var vertices = path.CoordinateSequence;
        int cell = 0;
        for (int i = 0; i < vertices.Count; i++)
        {
            cell = Math.Clamp((int)Row(vertices.GetY(i)), 0, layout.Rows - 1) * layout.Columns + Math.Clamp((int)Column(vertices.GetX(i)), 0, layout.Columns - 1);
            if (isNearOutline[cell])
            {
                return null;
            }
        }

        return inside[cell] == 1;
    }

    private static MultiPolygon United(Geometry polygons, Grid grid)
    {
        var bounds = new Envelope(grid.Extent.XMin, grid.Extent.XMax, grid.Extent.YMin, grid.Extent.YMax);
        double[] turns = grid.Crs is { IsInDegrees: true } ? [-360, 0, 360] : [0];
        Geometry[] parts = [.. PolygonExtracter.GetPolygons(polygons)
            .SelectMany(part => turns.Select(turn => turn == 0 ? part : AffineTransformation.TranslationInstance(turn, 0).Transform(part)))
            .Where(part => part.EnvelopeInternal.Intersects(bounds)).Select(part => part.IsValid ? part : GeometryFixer.Fix(part))];
        return parts.Length == 0 ? MultiPolygon.Empty : Contourer.Factory.CreateMultiPolygon(
            [.. PolygonExtracter.GetPolygons(OverlayNGRobust.Union(parts)).Cast<Polygon>().Where(part => !part.IsEmpty)]);
    }

    private bool IsPadding(int cell) => padding > 0 && Math.DivRem(cell, layout.Columns) is var (row, column)
        && (row == 0 || column == 0 || row == layout.Rows - 1 || column == layout.Columns - 1);

    private double Column(double x) => (x - layout.Extent.XMin) / layout.CellWidth;

    private double Row(double y) => (layout.Extent.YMax - y) / layout.CellHeight;

    /// <summary>Halves an edge, given in cells, until its pieces are short or off the grid.</summary>
    [MethodImpl(Hot)]
    private void Mark(double fromColumn, double fromRow, double toColumn, double toRow)
    {
        double west = Math.Min(fromColumn, toColumn), east = Math.Max(fromColumn, toColumn), north = Math.Min(fromRow, toRow), south = Math.Max(fromRow, toRow);
        if (east < -Margin || south < -Margin || west > layout.Columns + Margin || north > layout.Rows + Margin)
        {
            return;
        }

        if (Math.Max(east - west, south - north) > 1)
        {
            Mark(fromColumn, fromRow, (west + east) / 2, (north + south) / 2);
            Mark((west + east) / 2, (north + south) / 2, toColumn, toRow);
            return;
        }

        for (int row = Math.Max((int)north - Margin, 0); row <= Math.Min((int)south + Margin, layout.Rows - 1); row++)
        {
            for (int column = Math.Max((int)west - Margin, 0); column <= Math.Min((int)east + Margin, layout.Columns - 1); column++)
            {
                isNearOutline[row * layout.Columns + column] = true;
            }
        }
    }
}
