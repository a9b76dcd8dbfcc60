namespace GeoGrid;

/// <summary>What a contour keeps of its grid.</summary>
internal sealed record ContourSource(string Name, Crs? Crs, object Identity)
{
    public static implicit operator ContourSource(Grid grid) => new(grid.Name, grid.Crs, grid.Identity);
}
