using NetTopologySuite.Geometries;

namespace GeoGrid.Formats;

internal static class MaskReader
{
    public static readonly ErrorCode NoPolygons = new(ErrorKind.InvalidData);

    /// <summary>Every polygon of a file, and its CRS. A CRS that the format only assumes is dropped if the coordinates rule it out.</summary>
    public static (Geometry Polygons, Crs? Crs) Read(InputFile file, string? layer, Work work) =>
        FormatTable.WithFeatures(file, new() { Layer = layer }, work, source =>
    {
        var shape = new Shape();
        List<Polygon> polygons = [];
        while (source.HasGeometry && source.Read())
        {
            work.Report("Reading the mask", source.Progress);
            shape.Clear();
            source.ReadShape(shape, traceCurves: true);
            if (shape.Vertices.ToArray().Any(vertex => !(Math.Abs(vertex.X) + Math.Abs(vertex.Y) < 1e100)))
            {
                throw Errors.InvalidPoint.Error($"{source.Place} has a corner that is not a number. Mend or remove that polygon.");
            }

            polygons.AddRange(shape.Polygons());
        }

        var all = polygons.Count > 0
            ? new MultiPolygon([.. polygons])
            : throw NoPolygons.Error($"{source.Label} has no polygons. Give -Mask a file of polygons.");
        return ((Geometry)all, source.AssumesCrs && !new Envelope(-360, 360, -90, 90).Covers(all.EnvelopeInternal) ? null : source.ReadCrs());
    });
}
