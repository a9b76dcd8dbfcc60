using System.Text;
using static GeoGrid.Formats.GeoKeyIds;

namespace GeoGrid.Formats;

/// <summary>The GeoTIFF keys that say which CRS a raster is in.</summary>
internal sealed class GeoKeys
{
    public const int UserDefined = 32767;

    /// <summary>GDAL reads no more of a citation than this.</summary>
    private const int LongestCitation = 2300;
    private const string WktPrefix = "ESRI PE String = ";
    private readonly Dictionary<int, double[]> numbers = [];
    private readonly Dictionary<int, string> texts = [];

    public GeoKeys(TiffDirectory tags)
    {
        double[] directory = tags.Numbers(TiffTags.GeoKeys), doubles = tags.Numbers(TiffTags.GeoNumbers);
        byte[] text = tags.Bytes(TiffTags.GeoText);
        foreach (int[] key in directory.Skip(4).Select(number => (int)Math.Clamp(number, 0, ushort.MaxValue)).Chunk(4).Where(key => key.Length == 4))
        {
            var (id, home, count, value) = (key[0], key[1], key[2], key[3]);
            if (home == TiffTags.GeoText)
            {
                texts[id] = Encoding.UTF8.GetString([.. text.Skip(value).Take(count)]).TrimEnd('|', '\0');
            }
            else
            {
                numbers[id] = home == TiffTags.GeoNumbers ? [.. doubles.Skip(value).Take(count)] : [value];
            }
        }
    }

    public bool IsPixelPoint => this[RasterType] == 2;

    public double? this[int key] => numbers.TryGetValue(key, out double[]? values) && values.Length > 0 ? values[0] : null;

    /// <summary>The key directory and its text: the EPSG code where one fits, else the WKT, in the form that GDAL and ArcGIS read.</summary>
    public static (short[] Directory, string Text, bool NeedsSideFile) For(Crs crs)
    {
        var root = WktNode.Parse(crs.ToCodedWkt())!;
        int? code = root.Keyword == "COMPD_CS" ? root.Horizontal.Epsg : crs.Epsg, vertical = root.Child("VERT_CS")?.Epsg;
        if (code < UserDefined && (root.Keyword != "COMPD_CS" || vertical < UserDefined))
        {
            int[] heights = vertical is { } key ? [VerticalCode, 0, 1, key] : [];
            return (Directory([ModelType, 0, 1, crs.IsGeographic ? 2 : 1, RasterType, 0, 1, 1, crs.IsGeographic ? GeographicCode : ProjectedCode, 0, 1,
                code.Value, .. heights]), "", false);
        }

        string text = $"{WktPrefix}{crs.Wkt.ReplaceLineEndings(" ")}|";
        int length = Encoding.UTF8.GetByteCount(text);
        return length > LongestCitation
            ? (Directory([RasterType, 0, 1, 1]), "", true)
            : (Directory([ModelType, 0, 1, UserDefined, RasterType, 0, 1, 1, ProjectedCitation, TiffTags.GeoText, length, 0]), text, false);
    }

    public double[] All(int key) => numbers.GetValueOrDefault(key, []);

    public string Text(int key) => texts.GetValueOrDefault(key, "");

    /// <summary>A code of the EPSG dataset, or null if the key is absent or says that other keys define the thing.</summary>
    public int? Code(int key) => this[key] is > 0 and < UserDefined and var code ? (int)code : null;

    public Crs? ReadCrs()
    {
        bool isProjected = this[ModelType] == 1 || (this[ModelType] != 2 && this[ProjectedCode] is not null);
        if (Code(isProjected ? ProjectedCode : GeographicCode) is { } code)
        {
            var crs = Crs.TryFromEpsg(code) ?? throw new NeedsGdalException($"EPSG:{code}, which is newer than GeoGrid's table");
            if (isProjected && Code(LinearUnit) is { } unit && WktNode.Parse(crs.Wkt)!.Child("UNIT")?.Epsg is { } own && own != unit)
            {
                throw new NeedsGdalException($"{crs} in other units than its own");
            }

            return Code(VerticalCode) is { } vertical
                && EpsgTable.Containing($"\"{vertical}\"]],AUTHORITY").FirstOrDefault(entry => WktNode.Parse(entry.Wkt)!.Horizontal.Epsg == code) is { } both
                ? Crs.FromEpsg(both.Code)
                : crs;
        }

        if (texts.Values.FirstOrDefault(text => text.Contains(WktPrefix, StringComparison.Ordinal)) is { } cited
            && Crs.TryFromWkt(cited[(cited.IndexOf(WktPrefix, StringComparison.Ordinal) + WktPrefix.Length)..]) is { } parsed)
        {
            return parsed;
        }

        return this[ModelType] is not (1 or 2)
            || !numbers.Keys.Any(key => key is GeographicCode or Datum or Ellipsoid or SemiMajorAxis or ProjectionCode or Method) ? null
            : Crs.TryFromWkt(GeoKeyWkt.Spell(this, isProjected, Text(ProjectedCitation) is { Length: > 0 } name ? name : Text(Citation)) ?? "")
            ?? throw new NeedsGdalException("an uncommon custom CRS (which -Crs can replace)");
    }

    private static short[] Directory(int[] keys) =>
        [1, 1, (short)(keys.Contains(VerticalCode) ? 1 : 0), (short)(keys.Length / 4), .. keys.Select(value => unchecked((short)value))];
}
