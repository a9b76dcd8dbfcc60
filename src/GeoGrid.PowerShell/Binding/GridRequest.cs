using System.Management.Automation;
using GeoGrid.Formats;
using NetTopologySuite.Geometries;

namespace GeoGrid.PowerShell;

/// <summary>The grid parameters, with their files read once for all layers.</summary>
internal sealed class GridRequest
{
    private readonly Crs? maskCrs;
    private readonly Work work;

    public GridRequest(IGridParameters given, SessionState session, Work work)
    {
        this.work = work;
        object? like = Arguments.Unwrap(given.Like), mask = Arguments.Unwrap(given.Mask);
        bool isMaskFile = mask is FileSystemInfo or PathInfo || (mask is string text && !WktText.IsWkt(text));
        Require.NoConflict(given.MaskLayer is not null && !isMaskFile, "-MaskLayer picks a layer of the file in -Mask. Give such a file, or leave it out.");
        Geometry? polygons = null;
        if (isMaskFile)
        {
            (polygons, maskCrs) = MaskReader.Read(session.ResolveOne(mask!, "Mask"), given.MaskLayer, work);
        }
        else if (mask is not null)
        {
            (polygons, maskCrs) = MaskArgument.Of(mask);
        }

        Options = new()
        {
            Extent = given.Extent is [var west, var south, var east, var north] ? new(west, south, east, north) : null,
            Size = given.Size is [var columns, var rows] ? (columns, rows) : null,
            CellSize = given.CellSize is { } cell ? (cell[0], cell[^1]) : null,
            Like = like as Grid,
            Frame = like is null or Grid ? null : GridReader.ReadFrame(session.ResolveOne(like, "Like"), work),
            Mask = polygons,
            ClipToHull = given.ClipToHull,
            Name = given.Name,
        };
        Options.Validate();
    }

    public GridOptions Options { get; }

    /// <summary>The options with the mask in the layer's CRS.</summary>
    public GridOptions For(PointLayer layer) => maskCrs is not null && (layer.Crs ?? Options.Frame?.Crs) is { } crs && !crs.IsSameAs(maskCrs)
        ? Options with { Mask = Reprojection.ApplyToMask(Options.Mask!, maskCrs, crs, "the mask", work) }
        : Options;
}
