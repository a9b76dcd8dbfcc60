using NetTopologySuite.Geometries;

namespace GeoGrid.Formats;

/// <summary>Gives named polygons in the CRS of each grid. Grids that stack share one reprojection.</summary>
internal sealed class ZonePlacer(Outline zones, Work work)
{
    private (Crs? Crs, Extent Extent) last;
    private (string, Geometry)[]? placed;

    public (string Name, Geometry Polygons)[] For(Grid grid)
    {
        if (placed is null || last.Extent != grid.Extent || !Crs.AreSame(last.Crs, grid.Crs))
        {
            placed = [.. zones.Names.Zip(((GeometryCollection)zones.PolygonsAround(grid.Extent, grid.Crs, work)).Geometries)];
            last = (grid.Crs, grid.Extent);
        }

        return placed;
    }
}
