using NetTopologySuite.Geometries;

namespace GeoGrid.Formats;

/// <summary>Reads the files that tell where: masks, extents and zones.</summary>
internal static class OutlineReader
{
    public static readonly ErrorCode NoPolygons = new(ErrorKind.InvalidData);

    /// <summary>Every polygon of a file.</summary>
    public static Outline ReadMask(InputFile file, string? layer, Work work) => WithLayer(file, layer, "MaskLayer", work, source =>
    {
        Polygon[] polygons = [.. ShapesOf(source, work).SelectMany(shape => shape.Polygons())];
        return polygons.Length > 0
            ? Placed(new MultiPolygon(polygons), source, "the mask")
            : throw NoPolygons.Error($"{source.Label} has no polygons. Give -Mask a file of polygons.");
    });

    /// <summary>Every line and polygon of a file.</summary>
    public static Outline ReadLines(InputFile file, string? layer, string parameter, Work work) => WithLayer(file, layer, $"{parameter}Layer", work, source =>
    {
        Geometry[] lines = [.. ShapesOf(source, work).SelectMany(shape => shape.Parts()).Where(part => part.Dimension > Dimension.Point)];
        return Placed(new GeometryCollection(lines), source, $"the {parameter.ToLowerInvariant()}");
    });

    /// <summary>Each feature that has polygons, named by a field or else by its number.</summary>
    public static Outline ReadZones(InputFile file, string? layer, string? nameField, Work work) => WithLayer(file, layer, "ZoneLayer", work, source =>
    {
        int field = nameField is null ? -1 : source.Fields.ToList().FindIndex(name => FieldNames.Match(nameField, name));
        if (nameField is not null && field < 0)
        {
            throw PointErrors.FieldNotFound.Error($"{source.Label} has no field '{nameField}'. Its fields are: {Listed(source.Fields)}. Choose one with -ZoneField.");
        }

        var zones = ShapesOf(source, work)
            .Select((shape, i) => (Name: field < 0 ? $"{i + 1}" : YearFirstDate.Tidied(source.Get(field)), Polygons: new MultiPolygon([.. shape.Polygons()])))
            .Where(zone => !zone.Polygons.IsEmpty).ToArray();
        return zones.Length > 0
            ? Placed(new GeometryCollection([.. zones.Select(zone => zone.Polygons)]), source, "the zones") with { Names = [.. zones.Select(zone => zone.Name)] }
            : throw NoPolygons.Error($"{source.Label} has no polygons. Give -Zone a file of polygons.");
    });

    /// <summary>The edge of a raster, or whatever shapes or points a file has.</summary>
    public static Outline ReadExtent(InputFile file, string? layer, Work work)
    {
        if (StoreFile.IsStore(file.Path))
        {
            return Of(new StoreFile(file.Path).AsLayer());
        }

        if (layer is null && FormatTable.IsRaster(file, work))
        {
            var frame = FormatTable.ReadFrame(file, work);
            return Outline.Of(frame.Layout.Extent, frame.Crs, "the extent");
        }

        return WithLayer(file, layer, "MaskLayer", work, source =>
        {
            Geometry[] shapes = [.. ShapesOf(source, work).SelectMany(shape => shape.Parts())];
            if (shapes.Length > 0)
            {
                return Placed(new GeometryCollection(shapes), source, "the extent");
            }

            source.Restart();
            return Of(PointReader.Read(source, new() { NoValue = true }, work)[0]);
        });
    }

    public static Outline Of(PointLayer layer) => layer.Store is not null
        ? Outline.Of(layer.Extent, layer.Crs, "the extent")
        : new(GeometryFactory.Default.CreateMultiPointFromCoords([.. layer.X.Zip(layer.Y, (x, y) => new Coordinate(x, y))]), layer.Crs, "the extent");

    private static Outline WithLayer(InputFile file, string? layer, string parameter, Work work, Func<FeatureSource, Outline> read)
    {
        try
        {
            return FormatTable.WithFeatures(file, new() { Layer = layer }, work, read);
        }
        catch (GeoGridException fault) when (fault.Message.EndsWith(" -Layer.", StringComparison.Ordinal))
        {
            throw fault.Code.Error(fault.Message[..^"Layer.".Length] + $"{parameter}.", fault.InnerException);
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
