using NetTopologySuite.Geometries;

namespace GeoGrid.Formats;

/// <summary>Reads the files that tell where: masks and extents.</summary>
internal static class OutlineReader
{
    public static readonly ErrorCode NoPolygons = new(ErrorKind.InvalidData);

    /// <summary>Every polygon of a file.</summary>
    public static Outline ReadMask(InputFile file, string? layer, Work work) => WithLayer(file, layer, work, source =>
    {
        Polygon[] polygons = [.. ShapesOf(source, work).SelectMany(shape => shape.Polygons())];
        return polygons.Length > 0
            ? Placed(new MultiPolygon(polygons), source, "the mask")
            : throw NoPolygons.Error($"{source.Label} has no polygons. Give -Mask a file of polygons.");
    });

    /// <summary>The edge of a raster, or whatever shapes or points a file has.</summary>
    public static Outline ReadExtent(InputFile file, string? layer, Work work)
    {
        if (layer is null && FormatTable.IsRaster(file, work))
        {
            var frame = GridReader.ReadFrame(file, work);
            return Outline.Of(frame.Layout.Extent, frame.Crs, "the extent");
        }

        return WithLayer(file, layer, work, source =>
        {
            Geometry[] shapes = [.. ShapesOf(source, work).SelectMany(shape => shape.Parts())];
            if (shapes.Length > 0)
            {
                return Placed(new GeometryCollection(shapes), source, "the extent");
            }

            source.Restart();
            return Of(PointReader.Read(source, new() { NoValue = true }, work));
        });
    }

    public static Outline Of(PointLayer layer) =>
        new(GeometryFactory.Default.CreateMultiPointFromCoords([.. layer.X.Zip(layer.Y, (x, y) => new Coordinate(x, y))]), layer.Crs, "the extent");

    private static Outline WithLayer(InputFile file, string? layer, Work work, Func<FeatureSource, Outline> read)
    {
        try
        {
            return FormatTable.WithFeatures(file, new() { Layer = layer }, work, read);
        }
        catch (GeoGridException fault) when (fault.Message.EndsWith(" -Layer.", StringComparison.Ordinal))
        {
            throw fault.Code.Error(fault.Message[..^"Layer.".Length] + "MaskLayer.", fault.InnerException);
        }
    }

    /// <summary>One shape, filled again for each record.</summary>
    private static IEnumerable<Shape> ShapesOf(FeatureSource source, Work work)
    {
        var shape = new Shape();
        while (source.HasGeometry && source.Read())
        {
            work.Report("Reading shapes", source.Progress);
            shape.Clear();
            source.ReadShape(shape, traceCurves: true);
            if (shape.Vertices.ToArray().Any(vertex => !(Math.Abs(vertex.X) + Math.Abs(vertex.Y) < 1e100)))
            {
                throw Errors.InvalidPoint.Error($"{source.Place} has a corner that is not a number. Mend or remove that polygon.");
            }

            yield return shape;
        }
    }

    /// <summary>A CRS that the format only assumes is dropped if the coordinates rule it out.</summary>
    private static Outline Placed(Geometry shapes, FeatureSource source, string label) =>
        new(shapes, source.AssumesCrs && !new Envelope(-360, 360, -90, 90).Covers(shapes.EnvelopeInternal) ? null : source.ReadCrs(), label);
}
