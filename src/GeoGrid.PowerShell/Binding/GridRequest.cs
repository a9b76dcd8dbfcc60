using System.Management.Automation;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

/// <summary>The grid parameters, with their files read once for all layers.</summary>
internal sealed class GridRequest
{
    private readonly Outline? mask, extent;
    private readonly Work work;

    public GridRequest(IGridParameters given, SessionState session, Work work)
    {
        this.work = work;
        var maskFile = OutlineArgument.FileOf(given.Mask, session, "Mask");
        var extentFile = OutlineArgument.FileOf(given.Extent, session, "Extent");
        Require.NoConflict(given.MaskLayer is not null && (maskFile ?? extentFile) is null,
            "-MaskLayer picks a layer of the file in -Mask or -Extent. Give such a file, or leave it out.");
        if (given.Mask is not null)
        {
            mask = maskFile is null ? OutlineArgument.Of(given.Mask, "Mask") : OutlineReader.ReadMask(maskFile, given.MaskLayer, work);
        }

        if (given.Extent is not (null or double[]))
        {
            string? layer = maskFile is null || maskFile == extentFile ? given.MaskLayer : null;
            extent = extentFile is null ? OutlineArgument.Of(given.Extent, "Extent") : OutlineReader.ReadExtent(extentFile, layer, work);
        }

        object? like = Arguments.Unwrap(given.Like);
        Options = new()
        {
            Extent = given.Extent is double[] and [var west, var south, var east, var north] ? new(west, south, east, north) : extent?.BoundsIn(null, work),
            Size = given.Size is [var columns, var rows] ? (columns, rows) : null,
            CellSize = given.CellSize is { } cell ? (cell[0], cell[^1]) : null,
            Like = like as Grid,
            Frame = like is null or Grid ? null : FormatTable.ReadFrame(session.ResolveOne(like, "Like"), work),
            Mask = mask?.Shapes,
            ClipToHull = given.ClipToHull,
            Name = given.Name,
        };
        Options.Validate();
    }

    public GridOptions Options { get; }

    /// <summary>The options with the extent and the mask in the layer's CRS.</summary>
    public GridOptions For(PointLayer layer, Method method)
    {
        var crs = layer.Crs ?? Options.Frame?.Crs;
        var options = WithExtentIn(crs, layer.Name, layer.Extent);
        var area = options.Extent ?? options.Frame?.Layout.Extent ?? layer.Source?.Plain ?? layer.Extent;
        var (width, height) = options.CellSize ?? default;
        double margin = mask is null || crs is { IsGeographic: true } ? 0 : method.Margin(layer);
        (width, height) = (width + margin, height + margin);
        return WithMaskIn(crs, options, new(area.XMin - width, area.YMin - height, area.XMax + width, area.YMax + height));
    }

    /// <param name="bounds">Those of the layer or grid that is called <paramref name="name"/>.</param>
    public GridOptions WithExtentIn(Crs? crs, string name, Extent bounds)
    {
        if (crs is null && extent is { Crs.IsGeographic: true } && bounds.Magnitude > 360)
        {
            throw Reprojection.CrsMissing.Error($"-Extent is in {extent.Crs}, and {name} has no CRS and is not in degrees, so they cannot meet. Give -Crs when importing.");
        }

        return extent is null ? Options : Options with { Extent = extent.BoundsIn(crs, work) };
    }

    /// <param name="area">Where the cells will lie.</param>
    public GridOptions WithMaskIn(Crs? crs, GridOptions options, Extent area) => options with { Mask = mask?.PolygonsAround(area, crs, work) };
}
