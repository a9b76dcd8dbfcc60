namespace GeoGrid.Plotting;

/// <param name="Range">The values at the ends of the colour map, if not the grid's own.</param>
/// <param name="Bands">Drawn in place of the cells, with a stepped legend.</param>
/// <param name="Bare">One pixel for each cell, and nothing else.</param>
internal sealed record MapOptions(
    string ColorMap = "Viridis",
    (double Low, double High)? Range = null,
    PointLayer? Points = null,
    IReadOnlyList<Isoband>? Bands = null,
    IReadOnlyList<Isoline>? Lines = null,
    string? Title = null,
    int? Width = null,
    bool Bare = false)
{
    public void Validate()
    {
        ColorMaps.Require(ColorMap);
        if (Range is var (low, high) && !(low < high && double.IsFinite(low) && double.IsFinite(high)))
        {
            throw Errors.InvalidOption.Error(Invariant($"-Range is {low}, {high}, but must be two finite numbers, the lower first."));
        }

        Require.Within(Width, 200, 8000, nameof(Width));
        Require.NoConflict(Bare && (Points ?? Bands ?? Lines ?? Title ?? (object?)Width) is not null,
            "-Bare writes the cells alone, so -Points, -Isoband, -Isoline, -Title and -Width cannot apply. Give one or the other.");
    }
}
