using System.Text.Json;
using NetTopologySuite.Geometries;

namespace GeoGrid.Formats;

/// <summary>Outer rings run counter-clockwise. Any CRS but WGS 84 goes in a crs member, as GDAL writes it.</summary>
internal static class GeoJsonWriter
{
    public static void Write(FeatureTable table, OutputFile file, Work work) => file.Write(work, path =>
    {
        using var stream = File.Create(path);
        using var json = new Utf8JsonWriter(stream, new() { SkipValidation = true });
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        json.WriteString("name", table.LayerName);
        if (table.Crs is null)
        {
            table.WarnOfAssumedWgs84("GeoJSON", file, work);
        }
        else if (table.Crs.Codes is not [4326])
        {
            json.WritePropertyName("crs");
            json.WriteRawValue($$$"""{"type":"name","properties":{"name":"{{{JsonEncodedText.Encode(NameOf(table.Crs))}}}"}}""");
        }

        int[]? colors = table.Options.IsColored ? table.Colors() : null;
        json.WriteStartArray("features");
        foreach (var (index, feature) in table.Features.Index())
        {
            work.Report("Writing", (double)index / table.Features.Length);
            WriteFeature(json, table, feature, colors?[index], work);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    });

    private static string NameOf(Crs crs) => crs.Codes switch
    {
        [var code] => $"urn:ogc:def:crs:EPSG::{code}",
        [var horizontal, var vertical] => $"urn:ogc:def:crs,crs:EPSG::{horizontal},crs:EPSG::{vertical}",
        _ => crs.ToCodedWkt(),
    };

    private static void WriteFeature(Utf8JsonWriter json, FeatureTable table, Feature feature, int? color, Work work)
    {
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        json.WriteStartObject("properties");
        foreach (var (field, number) in table.NumberFields.Zip(feature.Numbers))
        {
            // Readers take 100 for a whole-number field and 100.0 for a real one.
            json.WritePropertyName(field);
            json.WriteRawValue(Invariant($"{number}") is var text && text.AsSpan().ContainsAny('.', 'E') ? text : text + ".0");
        }

        foreach (var (field, text) in table.TextFields.Zip(table.TextsOf(feature)))
        {
            json.WriteString(field, text);
        }

        if (color is not null)
        {
            WriteStyle(json, table, $"#{color:x6}");
        }

        json.WriteEndObject();
        json.WriteStartObject("geometry");
        json.WriteString("type", feature.Geometry.GeometryType);
        json.WriteStartArray("coordinates");
        if (feature.Geometry is Point point)
        {
            json.WriteNumberValue(point.X);
            json.WriteNumberValue(point.Y);
        }

        foreach (var part in (feature.Geometry as GeometryCollection)?.Geometries ?? [])
        {
            if (part is Polygon polygon)
            {
                json.WriteStartArray();
                WriteLine(json, polygon.Shell, !polygon.Shell.IsCCW, work);
                Array.ForEach(polygon.Holes, hole => WriteLine(json, hole, hole.IsCCW, work));
                json.WriteEndArray();
            }
            else
            {
                WriteLine(json, (LineString)part, reversed: false, work);
            }
        }

        json.WriteEndArray();
        json.WriteEndObject();
        json.WriteEndObject();
        FlushIfFull(json);
    }

    private static void FlushIfFull(Utf8JsonWriter json)
    {
        if (json.BytesPending > 1 << 16)
        {
            json.Flush();
        }
    }

    /// <summary>In the properties of the simplestyle convention, which web maps read.</summary>
    private static void WriteStyle(Utf8JsonWriter json, FeatureTable table, string color)
    {
        Require.NoConflict(table.Fields.Any(field => field is "fill" or "fill-opacity" or "stroke" or "stroke-width"),
            "With -ColorMap, the properties fill and stroke hold the colours. Give the fields other names.");
        if (table.HasPolygons)
        {
            json.WriteString("fill", color);
            json.WriteNumber("fill-opacity", 0.7);
        }

        json.WriteString("stroke", color);
        json.WriteNumber("stroke-width", table.HasPolygons ? 0.5 : 2);
    }

    [MethodImpl(Hot)]
    private static void WriteLine(Utf8JsonWriter json, LineString line, bool reversed, Work work)
    {
        work.ThrowIfCancelled();
        var vertices = line.CoordinateSequence;
        json.WriteStartArray();
        for (int i = 0; i < vertices.Count; i++)
        {
            json.WriteStartArray();
            json.WriteNumberValue(vertices.GetX(reversed ? vertices.Count - 1 - i : i));
            json.WriteNumberValue(vertices.GetY(reversed ? vertices.Count - 1 - i : i));
            json.WriteEndArray();
        }

        json.WriteEndArray();
        FlushIfFull(json);
    }
}
