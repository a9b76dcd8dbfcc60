using NetTopologySuite.Geometries;

namespace GeoGrid;

/// <summary>Where the cells lie and which need a value. With nothing set: the layer's bounds, in square cells, 512 along the longer side.</summary>
public sealed record GridOptions
{
    /// <summary>The grid's name, if not the layer's.</summary>
    public string? Name { get; init; }

    /// <summary>The outer edge. Points outside it still count.</summary>
    public Extent? Extent { get; init; }

    public (int Columns, int Rows)? Size { get; init; }

    /// <summary>Kept exactly; the extent grows to whole cells.</summary>
    public (double Width, double Height)? CellSize { get; init; }

    /// <summary>A grid whose cells the result shares.</summary>
    public Grid? Like { get; init; }

    /// <summary>Polygons in the layer's CRS. Cells whose centres are outside them stay empty.</summary>
    public Geometry? Mask { get; init; }

    /// <summary>Leaves the cells outside the convex hull of the points empty.</summary>
    public bool ClipToHull { get; init; }

    /// <summary>As <see cref="Like"/>, for a raster whose cells were not read.</summary>
    internal GridFrame? Frame { get => field ?? (Like is null ? null : new(Like.Name, Like.Layout, Like.Crs)); init; }

    /// <summary>Whether the grid is made a tile at a time, and so need not fit in memory.</summary>
    internal bool IsTiled { get; init; }

    internal void Validate()
    {
        if (Extent is { } extent && !(extent.Width > 0 && extent.Height > 0 && extent.Magnitude <= 1e100))
        {
            throw Errors.InvalidOption.Error(
                $"-Extent {extent} is not a rectangle. Give xmin, ymin, xmax, ymax as finite numbers, each minimum below its maximum." +
                (extent is { XMin: > 0 and <= 180, XMax: < 0 and >= -180 } ? Invariant($" Across the date line, xmax is {extent.XMax + 360}.") : ""));
        }

        Require.AtLeast(Size?.Columns, 1, nameof(Size));
        Require.AtLeast(Size?.Rows, 1, nameof(Size));
        Require.Length(CellSize?.Width, nameof(CellSize));
        Require.Length(CellSize?.Height, nameof(CellSize));
        Require.NoConflict(Size is not null && CellSize is not null, "-Size and -CellSize both set the cells. Give one of them.");
        Require.NoConflict(Frame is not null && (Extent is not null || Size is not null || CellSize is not null),
            "-Like sets the extent and the cells, so -Extent, -Size and -CellSize cannot apply. Give one or the other.");
        if (Mask is not null && (Mask.IsEmpty || Mask.Dimension != Dimension.Surface))
        {
            throw Errors.InvalidOption.Error($"-Mask is {(Mask.IsEmpty ? "an empty" : "a")} {Mask.GeometryType}, but must hold polygons.");
        }
    }
}

/// <summary>A grid without its values.</summary>
internal sealed record GridFrame(string Name, GridLayout Layout, Crs? Crs);
