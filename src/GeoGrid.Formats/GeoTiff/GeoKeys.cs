using System.Text;
using static GeoGrid.Formats.GeoKeyIds;

namespace GeoGrid.Formats;

/// <summary>The GeoTIFF keys that say which CRS a raster is in.</summary>
internal sealed class GeoKeys
{
    public const int UserDefined = 32767;
    public const string WktPrefix = "ESRI PE String = ";
    private readonly Dictionary<int, double[]> numbers = [];
    private readonly Dictionary<int, string> texts = [];

    public GeoKeys(TiffDirectory tags) : this(tags.Numbers(TiffTags.GeoKeys), tags.Numbers(TiffTags.GeoNumbers), tags.Bytes(TiffTags.GeoText))
    {
    }

    public GeoKeys(double[] directory, double[] doubles, byte[] text)
    {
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

    public double[] All(int key) => numbers.GetValueOrDefault(key, []);

    public string Text(int key) => texts.GetValueOrDefault(key, "");

    /// <summary>A code of the EPSG dataset, or null if the key is absent or says that other keys define the thing.</summary>
    public int? Code(int key) => this[key] is > 0 and < UserDefined and var code ? (int)code : null;

    public bool HasAny(params int[] keys) => keys.Any(numbers.ContainsKey);

    /// <summary>The WKT that ArcGIS and GDAL put in a citation where the keys cannot spell a CRS.</summary>
    public string? CitedWkt() => texts.Values.Select(text => text.Split(WktPrefix, 2)).FirstOrDefault(parts => parts.Length == 2)?[1];
}
