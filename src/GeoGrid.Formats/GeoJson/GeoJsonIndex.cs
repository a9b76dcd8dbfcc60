using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace GeoGrid.Formats;

/// <summary>
/// One pass over a GeoJSON text that finds its features, the names of their properties and its CRS. NetTopologySuite's
/// converter ignores <c>crs</c>, reads numbers as decimal, and builds every feature at once.
/// </summary>
internal sealed partial class GeoJsonIndex
{
    public const int DeepestNesting = 64;
    private readonly InputFile file;

    private GeoJsonIndex(InputFile file, ReadOnlyMemory<byte> json, Work work)
    {
        (this.file, Json) = (file, json);
        var reader = new Utf8JsonReader(
            json.Span, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, AllowMultipleValues = true, MaxDepth = DeepestNesting });
        while (reader.Read())
        {
            Add(ref reader, work);
        }
    }

    public ReadOnlyMemory<byte> Json { get; }

    /// <summary>Each feature, or geometry that stands alone.</summary>
    public List<Range> Features { get; } = [];

    public Dictionary<string, int> Fields { get; } = [];

    /// <summary>Where the crs member's value lies.</summary>
    public Range? Crs { get; private set; }

    public string? Name { get; private set; }

    public string? EncodingDoubt { get; private init; }

    public static GeoJsonIndex Of(InputFile file, Encoding? given, Work work)
    {
        using var stream = file.Open();
        if (stream.Length > Array.MaxLength)
        {
            throw Errors.LimitExceeded.Error($"{file.Label} is larger than 2 GB, the limit for GeoJSON. Convert it to GeoPackage or FlatGeobuf.");
        }

        var (encoding, doubt) = TextEncodings.Detect(file, given, isThorough: true);
        byte[] json = GC.AllocateUninitializedArray<byte>((int)stream.Length);
        stream.ReadExactly(json);
        json = encoding.CodePage == Encoding.UTF8.CodePage ? json : Encoding.Convert(encoding, Encoding.UTF8, json);

        // A sequence of features may have a record separator before each, and DOS ends a file with Ctrl+Z.
        json.AsSpan().Replace((byte)0x1E, (byte)' ');
        json.AsSpan().Replace((byte)0x1A, (byte)' ');
        var text = json.AsMemory(json.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? 3 : 0);
        try
        {
            try
            {
                return new(file, text, work) { EncodingDoubt = doubt };
            }
            catch (JsonException) when (text.Span.IndexOf("NaN"u8) >= 0 || text.Span.IndexOf("Infinity"u8) >= 0)
            {
                // JSON has no NaN, but Python and GDAL write it.
                string mended = TextOrNonNumber().Replace(Encoding.UTF8.GetString(text.Span), match => match.ValueSpan[0] == '"' ? match.Value : "null");
                return new(file, Encoding.UTF8.GetBytes(mended), work) { EncodingDoubt = doubt };
            }
        }
        catch (Exception cause) when (cause is JsonException or InvalidOperationException)
        {
            long? line = (cause as JsonException)?.LineNumber + 1;
            if (Nesting.OfJson(text.Span) > DeepestNesting)
            {
                throw Errors.CorruptFile.Error(
                    $"{file.Label} is nested too deeply: the limit on the depth of JSON is {DeepestNesting} levels. Flatten its collections and properties.", cause);
            }

            var fault = file.Corrupt($"it is not valid JSON at line {line} ({cause.Message.Split(" LineNumber")[0].TrimEnd('.')})", cause);
            throw doubt is null && given is null ? fault : fault.Code.Error($"{fault.Message} {doubt ?? "Or check -Encoding."}", cause);
        }
    }

    [GeneratedRegex("""  "(?>[^"\\]+|\\.)*"? | -?Infinity | -?NaN  """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex TextOrNonNumber();

    [MethodImpl(Hot)]
    private void Add(ref Utf8JsonReader reader, Work work)
    {
        work.ThrowIfCancelled();
        if (reader.TokenType == JsonTokenType.StartArray)
        {
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                Add(ref reader, work);
            }

            return;
        }

        int start = (int)reader.TokenStartIndex;
        bool isCollection = false, isFeature = false, isObject = reader.TokenType == JsonTokenType.StartObject;
        while (isObject && reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var member = reader;
            reader.Read();
            int valueStart = (int)reader.TokenStartIndex;
            isFeature |= member.ValueTextEquals("geometry"u8) || member.ValueTextEquals("properties"u8) || member.ValueTextEquals("coordinates"u8)
                || member.ValueTextEquals("geometries"u8);
            if (member.ValueTextEquals("attributes"u8) || member.ValueTextEquals("arcs"u8))
            {
                isObject = isFeature ? true : throw ForGdal();
            }

            if (member.ValueTextEquals("features"u8) && reader.TokenType == JsonTokenType.StartArray)
            {
                isCollection = true;
                Add(ref reader, work);
            }
            else if (member.ValueTextEquals("properties"u8) && reader.TokenType == JsonTokenType.StartObject)
            {
                AddFields(ref reader);
            }
            else
            {
                Name = member.CurrentDepth == 1 && member.ValueTextEquals("name"u8) && reader.TokenType == JsonTokenType.String ? reader.GetString() : Name;
                reader.Skip();
                Crs ??= member.ValueTextEquals("crs"u8) && reader.TokenType != JsonTokenType.Null ? valueStart..(int)reader.BytesConsumed : null;
            }
        }

        if (!isCollection && !isFeature && reader.TokenType != JsonTokenType.Null)
        {
            throw Errors.UnsupportedFormat.Error(
                $"{file.Label} is JSON, but not GeoJSON. For plain records, use: Get-Content <file> | ConvertFrom-Json | ConvertTo-PointLayer");
        }

        if (!isCollection)
        {
            Features.Add(start..(int)reader.BytesConsumed);
        }
    }

    [MethodImpl(Hot)]
    private void AddFields(ref Utf8JsonReader reader)
    {
        Span<char> name = stackalloc char[256];
        var lookup = Fields.GetAlternateLookup<ReadOnlySpan<char>>();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            lookup.TryAdd(reader.ValueSpan.Length <= name.Length ? name[..reader.CopyString(name)] : reader.GetString(), Fields.Count);
            reader.Skip();
            if (Fields.Count > FeatureSource.MostFields)
            {
                throw Errors.LimitExceeded.Error(
                    Invariant($"{file.Label} has more than {FeatureSource.MostFields:N0} different properties. Keep only those that you need."));
            }
        }
    }

    /// <summary>The limit holds for what GDAL reads too. <see cref="Of"/> explains it.</summary>
    private Exception ForGdal() => Nesting.OfJson(Json.Span) > DeepestNesting ? new JsonException() : new NeedsGdalException("Esri JSON or TopoJSON");
}
