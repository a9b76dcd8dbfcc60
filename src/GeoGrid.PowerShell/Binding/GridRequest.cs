using System.Collections;
using System.Management.Automation;
using GeoGrid.Formats;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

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
        (var polygons, maskCrs) = mask is null
            ? default
            : isMaskFile ? MaskReader.Read(session.ResolveOne(mask, "Mask"), given.MaskLayer, work) : FromObject(mask);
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

    /// <summary>A geometry of another module's NetTopologySuite is not of our type, so it comes over as bytes.</summary>
    private static (Geometry, Crs?) FromObject(object? value)
    {
        try
        {
            return Arguments.Unwrap(value) switch
            {
                Isoband band => (band.Geometry, band.Crs),
                Geometry geometry => (geometry, geometry.SRID > 0 ? CrsChoice.Parse($"EPSG:{geometry.SRID}") : null),
                string wkt => FromObject(new WKTReader().Read(wkt)),
                { } other when other.GetType().GetMethod("AsBinary", [])?.Invoke(other, null) is byte[] wkb =>
                    FromObject(new GeometryFactory(new(), other.GetType().GetProperty("SRID")?.GetValue(other) as int? ?? 0)
                        .CreateGeometry(new WKBReader().Read(wkb))),
                IList { Count: > 0 } list when list.Cast<object?>().Select(FromObject).ToArray() is var parts
                    && parts.DistinctBy(part => part.Item2?.Wkt).Count() == 1 =>
                    (new GeometryCollection([.. parts.Select(part => part.Item1)]), parts[0].Item2),
                var other => throw Errors.InvalidOption.Error(
                    $"-Mask cannot use '{Excerpt($"{other}")}'. Give a file of polygons, or geometries, WKT or isobands in one CRS."),
            };
        }
        catch (Exception cause) when (cause is not (GeoGridException or OutOfMemoryException))
        {
            throw Errors.InvalidOption.Error($"-Mask is not a sound polygon: {cause.Message}", cause);
        }
    }
}
