using NetTopologySuite.Geometries;

namespace GeoGrid;

/// <summary>Takes a grid's figures. A cell is a flat column.</summary>
/// <param name="level">The base of the volumes.</param>
internal sealed class GridMeasurer(Grid grid, double level, Work work)
{
    private readonly double[] cellAreas = CellAreas(grid);

    public GridStatistics Whole()
    {
        var rows = new CellTally[grid.Rows];
        work.For("Measuring", grid.Rows, row => rows[row] = Tally(row * grid.Columns, (row + 1) * grid.Columns));
        return new(grid.Name, null, rows.Aggregate((all, row) => all.And(row)));
    }

    /// <param name="zones">In the grid's CRS.</param>
    public GridStatistics[] ByZone(IReadOnlyList<(string Name, Geometry Polygons)> zones)
    {
        var figures = new GridStatistics[zones.Count];
        work.For("Measuring", zones.Count, i =>
        {
            var runs = CellMask.Runs(zones[i].Polygons, grid.Layout, wraps: grid.Crs is { IsInDegrees: true });
            figures[i] = new(grid.Name, zones[i].Name, runs.Aggregate(default(CellTally), (all, run) => all.And(Tally(run.Start, run.End))));
        });
        return figures;
    }

    /// <summary>For each row. Between two parallels, the ellipsoid has the area that the sphere of equal area has between theirs.</summary>
    private static double[] CellAreas(Grid grid)
    {
        if (grid.Crs is not { IsGeographic: true } crs)
        {
            return [.. Enumerable.Repeat(grid.CellWidth * grid.CellHeight, grid.Rows)];
        }

        var earth = (crs.System?.Datum ?? Datum.Wgs84).Ellipsoid;
        double unit = Math.PI / (crs.IsInDegrees ? 180 : 200), sector = Math.Pow(earth.AuthalicRadius, 2) * grid.CellWidth * unit;
        double Edge(int row) => earth.ToAuthalic.At(Math.Clamp((grid.Extent.YMax - row * grid.CellHeight) * unit, -Math.PI / 2, Math.PI / 2));
        double Between(double north, double south) => 2 * Math.Cos((north + south) / 2) * Math.Sin((north - south) / 2);
        return [.. Enumerable.Range(0, grid.Rows).Select(row => sector * Between(Edge(row), Edge(row + 1)))];
    }

    /// <summary>Of cells within one row.</summary>
    private CellTally Tally(int start, int end) => CellTally.Of(grid.Cells.AsSpan(start..end), cellAreas[start / grid.Columns], level);
}
