using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Valid;

namespace GeoGrid.Tests.Contouring;

/// <summary>What must hold for the bands of any grid whose levels cover its values.</summary>
internal static class BandRules
{
    public static IReadOnlyList<Isoband> Check(Grid grid, ContourOptions options)
    {
        var bands = Contourer.Bands(grid, options);
        HashSet<(Coordinate, Coordinate)> edges = [];
        foreach (var band in bands)
        {
            Assert.Null(new IsValidOp(band.Geometry).ValidationError?.ToString());
            foreach (var polygon in band.Geometry.Geometries.Cast<Polygon>())
            {
                Assert.True(polygon.Shell.IsCCW && !polygon.Holes.Any(hole => hole.IsCCW));
                foreach (var ring in polygon.Holes.Append(polygon.Shell))
                {
                    Assert.All(ring.Coordinates.Zip(ring.Coordinates.Skip(1)), edge => Assert.True(edges.Add(edge), "Two bands overlap."));
                }
            }
        }

        // With no gap or overlap and exactly shared vertices, only edges on the rim lack a twin, and they add up to its length.
        var (area, rim) = Cover(grid, options.Boundary);
        double rounding = 8e-16 * grid.Extent.Magnitude * (rim + 1);
        Assert.Equal(rim, edges.Where(edge => !edges.Contains((edge.Item2, edge.Item1))).Sum(edge => edge.Item1.Distance(edge.Item2)),
            rounding / grid.CellWidth + 1e-12);
        Assert.Equal(area, bands.Sum(band => band.Area), rounding + 1e-12 * area);
        Assert.Equal(bands.OrderBy(band => band.Lower), bands);

        var vertices = edges.Select(edge => edge.Item1).ToHashSet();
        var lines = Contourer.Lines(grid, options);
        Assert.All(lines, line => Assert.True(line.Geometry.IsValid));
        HashSet<(Coordinate, Coordinate)> drawn = [.. lines.SelectMany(line => line.Geometry.Geometries)
            .SelectMany(line => line.Coordinates.Zip(line.Coordinates.Skip(1)))];
        Assert.All(drawn, edge => Assert.True(vertices.Contains(edge.Item1) && vertices.Contains(edge.Item2)));
        Assert.All(edges.Where(edge => edges.Contains((edge.Item2, edge.Item1))),
            edge => Assert.True(drawn.Contains(edge) || drawn.Contains((edge.Item2, edge.Item1))));
        return bands;
    }

    /// <summary>The area and the perimeter of the cells with values, or of the squares between four of them.</summary>
    private static (double Area, double Rim) Cover(Grid grid, ContourBoundary boundary)
    {
        bool HasValue(int row, int column) => row >= 0 && row < grid.Rows && column >= 0 && column < grid.Columns && !double.IsNaN(grid[row, column]);
        bool Covers(int row, int column) =>
            HasValue(row, column)
                && (boundary == ContourBoundary.Edge || (HasValue(row + 1, column) && HasValue(row, column + 1) && HasValue(row + 1, column + 1)));
        double area = 0, rim = 0;
        for (int row = 0; row <= grid.Rows; row++)
        {
            for (int column = 0; column <= grid.Columns; column++)
            {
                area += Covers(row, column) ? grid.CellWidth * grid.CellHeight : 0;
                rim += (Covers(row, column) != Covers(row - 1, column)
                    ? grid.CellWidth
                    : 0) + (Covers(row, column) != Covers(row, column - 1) ? grid.CellHeight : 0);
            }
        }

        return (area, rim);
    }
}
