using NetTopologySuite.Geometries;

namespace GeoGrid.Plotting;

/// <param name="ColorMap">A name, or colours with commas between them.</param>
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
    /// <summary>Lines or polygons in the grid's CRS.</summary>
    public Geometry? Outline { get; init; }

    public bool Hillshade { get; init; }

    public bool LabelsPoints { get; init; }

    public string? Caption { get; init; }

    public bool IsLogarithmic { get; init; }

    public bool IsReversed { get; init; }

    public void Validate()
    {
        ColorMaps.Require(ColorMap);
        if (Range is var (low, high) && !(low < high && double.IsFinite(low) && double.IsFinite(high)))
        {
            throw Errors.InvalidOption.Error(Invariant($"-Range is {low}, {high}, but must be two finite numbers, the lower first."));
        }

        Require.Within(Width, 200, 8000, nameof(Width));
        Require.NoConflict(IsLogarithmic && Range?.Low <= 0, "-ColorScale Logarithmic needs a -Range above 0. Raise its lower end.");
        Require.NoConflict(LabelsPoints && Points is null, "-Label names the points on the map. Add -Points, or leave it out.");
        Require.NoConflict(Bare && (Hillshade || (Points ?? Bands ?? Lines ?? Title ?? Caption ?? Outline ?? (object?)Width) is not null),
            "-Bare writes the cells alone, so -Points, -Isoband, -Isoline, -Outline, -Hillshade, -Title, -Caption and -Width cannot apply. Give one or the other.");
    }
}
