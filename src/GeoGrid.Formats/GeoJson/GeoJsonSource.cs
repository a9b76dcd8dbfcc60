using System.Text.Json;

namespace GeoGrid.Formats;

internal sealed class GeoJsonSource : FeatureSource
{
    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = GeoJsonIndex.DeepestNesting };
    private readonly GeoJsonIndex index;
    private JsonDocument? feature;
    private int number;

    public GeoJsonSource(InputFile file, SourceOptions options, Work work) : base(file.Label, file.Stem)
    {
        index = GeoJsonIndex.Of(file, options.Encoding, work);
        (HasGeometry, Fields, EncodingDoubt) = (true, [.. index.Fields.Keys], index.EncodingDoubt);
        Layers.Choose(Label, [options.Layer is not null && options.Layer == index.Name ? index.Name : Name], options.Layer);
    }

    public override long Position => number;

    public override string Unit => "feature";

    public override long Expected => index.Features.Count;

    public override bool AssumesCrs => index.Crs is null;

    public override Crs? ReadCrs()
    {
        if (index.Crs is not { } range)
        {
            return Crs.Wgs84;
        }

        using var crs = JsonDocument.Parse(index.Json[range], Lenient);
        var properties = Member(crs.RootElement, "properties");
        var name = ((JsonElement[])[Member(properties, "name"), Member(properties, "code"), crs.RootElement])
            .First(part => part.ValueKind != JsonValueKind.Undefined);
        return name.ValueKind is JsonValueKind.String or JsonValueKind.Number
            ? CrsChoice.Parse(TextOf(name))
            : throw Crs.UnknownCrs.Error($"{Label} has a crs member that names no CRS. Give one with -Crs.");
    }

    public override bool Read()
    {
        Dispose();
        feature = number < index.Features.Count ? JsonDocument.Parse(index.Json[index.Features[number++]], Lenient) : null;
        return feature is not null;
    }

    public override void Restart() => number = 0;

    public override Cell Get(int field) => Member(Member(feature!.RootElement, "properties"), Fields[field]) switch
    {
        { ValueKind: JsonValueKind.Number } value => Cell.Of(value.GetDouble()),
        { ValueKind: JsonValueKind.String } value => Cell.Of(TextOf(value)),
        { ValueKind: JsonValueKind.Null or JsonValueKind.Undefined } => default,
        var value => Cell.Other(TextOf(value)),
    };

    public override void ReadShape(Shape shape, bool traceCurves = false)
    {
        var root = feature!.RootElement;
        AddGeometry(Member(root, "coordinates").ValueKind == JsonValueKind.Undefined && Member(root, "geometries").ValueKind == JsonValueKind.Undefined
            ? Member(root, "geometry")
            : root, shape);
    }

    public override void Dispose() => feature?.Dispose();

    private static JsonElement Member(JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var member) ? member : default;

    private string TextOf(JsonElement element)
    {
        try
        {
            return element.ToString();
        }
        catch (InvalidOperationException cause)
        {
            throw Errors.CorruptFile.Error($"{Place} has text that is not valid Unicode. Export the file again, or name its -Encoding.", cause);
        }
    }

    private void AddGeometry(JsonElement geometry, Shape shape)
    {
        if (geometry.ValueKind is JsonValueKind.Null or JsonValueKind.Undefined)
        {
            return;
        }

        var coordinates = Member(geometry, "coordinates");
        string type = TextOf(Member(geometry, "type"));
        switch (type.ToUpperInvariant())
        {
            case "POINT": AddPosition(coordinates, shape); break;
            case "MULTIPOINT": AddPositions(coordinates, shape); break;
            case "LINESTRING": shape.EndLine(AddPositions(coordinates, shape)); break;
            case "MULTILINESTRING": Items(coordinates).ForEach(line => shape.EndLine(AddPositions(line, shape))); break;
            case "POLYGON": AddPolygon(coordinates, shape); break;
            case "MULTIPOLYGON": Items(coordinates).ForEach(polygon => AddPolygon(polygon, shape)); break;
            case "GEOMETRYCOLLECTION": Items(Member(geometry, "geometries")).ForEach(part => AddGeometry(part, shape)); break;
            default: throw Malformed($"a geometry of the unknown type '{Excerpt(type)}'");
        }
    }

    private void AddPolygon(JsonElement rings, Shape shape)
    {
        foreach (var (ordinal, ring) in Items(rings).Index())
        {
            shape.EndRing(AddPositions(ring, shape), startsPolygon: ordinal == 0);
        }
    }

    private int AddPositions(JsonElement positions, Shape shape)
    {
        int start = shape.Count;
        Items(positions).ForEach(position => AddPosition(position, shape));
        return start;
    }

    private void AddPosition(JsonElement position, Shape shape)
    {
        int count = position.ValueKind == JsonValueKind.Array ? position.GetArrayLength() : position.ValueKind == JsonValueKind.Null ? 0 : 1;
        double At(int axis) => axis >= count ? double.NaN : position[axis] switch
        {
            { ValueKind: JsonValueKind.Number } value => value.GetDouble(),
            { ValueKind: JsonValueKind.Null } => double.NaN,
            { ValueKind: JsonValueKind.String } value when NumberText.Parse(TextOf(value)) is { Mark: not ',' } spelt => spelt.Value,
            var value => throw Malformed($"'{Excerpt(TextOf(value))}' where a coordinate should be"),
        };
        if (count > 0)
        {
            shape.Add(count > 1 ? new ShapeVertex(At(0), At(1), At(2), At(3)) : throw Malformed("a position without X and Y"));
        }
    }

    private List<JsonElement> Items(JsonElement list) =>
        list.ValueKind == JsonValueKind.Array ? [.. list.EnumerateArray()] : throw Malformed("coordinates that do not suit its type of geometry");

    private GeoGridException Malformed(string what) => Errors.CorruptFile.Error($"{Place} has {what}. Mend or remove that feature.");
}
