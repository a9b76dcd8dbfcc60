using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace GeoGrid.Formats;

/// <summary>What GDAL and ArcGIS say of a raster in XML: in a tag of the file, and in an .aux.xml file beside it, which wins.</summary>
internal sealed class RasterMetadata
{
    private const int DeepestNesting = 64;
    private readonly InputFile file;
    private readonly XElement? own, side;

    /// <param name="ownXml">The text of the tag, or empty.</param>
    public RasterMetadata(InputFile file, string ownXml)
    {
        this.file = file;
        own = ownXml.Length > 0 ? Parse(ownXml, file) : null;
        side = file.Sibling(Path.GetExtension(file.Path) + ".aux.xml") is { } auxiliary ? Parse(auxiliary.ReadText(), auxiliary) : null;
    }

    public double[]? Transform => side?.Element("GeoTransform")?.Value is { } text ? Six(text.Split(','), file) : null;

    /// <summary>ArcGIS leaves the raster's own position as it is when it georeferences one, and notes the points that move it.</summary>
    public bool HasControlPoints => Transform is null && EsriPlacing?.Element("SourceGCPs") is { HasElements: true } source
        && source.Value != EsriPlacing.Element("TargetGCPs")?.Value;

    private XElement? EsriPlacing => side?.DescendantsAndSelf("GeodataXform").FirstOrDefault();

    public static double Number(string text, InputFile file) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number
        : text.Contains("nan", StringComparison.OrdinalIgnoreCase) || text.Contains("inf", StringComparison.OrdinalIgnoreCase) ? double.NaN
        : throw file.Corrupt($"'{Excerpt(text)}' stands where a number should");

    public static double[] Six(string[] words, InputFile file) =>
        words.Length >= 6 ? [.. words[..6].Select(word => Number(word, file))] : throw file.Corrupt("its position has fewer than six numbers");

    public Crs? ReadCrs()
    {
        var esri = EsriPlacing?.Element("SpatialReference");
        string? code = (esri?.Element("LatestWKID") ?? esri?.Element("WKID"))?.Value;
        string?[] texts = [side?.Element("SRS")?.Value, esri?.Element("WKT")?.Value, code];
        return texts.Where(text => !string.IsNullOrWhiteSpace(text)).Select(text => Crs.TryParse(text!)).FirstOrDefault(crs => crs is not null);
    }

    /// <summary>An item of the whole raster.</summary>
    public string? Item(string name) =>
        side?.Elements("Metadata").Where(domain => (string?)domain.Attribute("domain") is null or "").Elements("MDI").FirstOrDefault(item => (string?)item.Attribute("key") == name)?.Value
        ?? own?.Elements("Item").FirstOrDefault(item => (string?)item.Attribute("name") == name && item.Attribute("sample") is null)?.Value;

    /// <summary>The side file gives the exact bytes beside the rounded text.</summary>
    public double? NoData(int band)
    {
        var element = SideBand(band)?.Element("NoDataValue");
        if ((string?)element?.Attribute("le_hex_equiv") is { Length: 16 } hex && hex.All(char.IsAsciiHexDigit))
        {
            return BitConverter.ToDouble(Convert.FromHexString(hex));
        }

        return element is { Value.Length: > 0 } ? Number(element.Value, file) : null;
    }

    /// <summary>Its Scale or Offset.</summary>
    public double? Setting(int band, string name)
    {
        string? text = SideBand(band)?.Element(name)?.Value ?? own?.Elements("Item").FirstOrDefault(item =>
            (string?)item.Attribute("sample") == $"{band - 1}" && name.Equals((string?)item.Attribute("role"), StringComparison.OrdinalIgnoreCase))?.Value;
        return string.IsNullOrEmpty(text) ? null : Number(text, file);
    }

    public bool IsAlpha(int band) => SideBand(band)?.Element("ColorInterp")?.Value == "Alpha";

    /// <summary>The text of an element is gathered by recursion, so the depth is checked first.</summary>
    private static XElement Parse(string text, InputFile file)
    {
        try
        {
            using (var probe = XmlReader.Create(new StringReader(text)))
            {
                while (probe.Read())
                {
                    if (probe.Depth > DeepestNesting)
                    {
                        throw Errors.LimitExceeded.Error($"{file.Label} is nested too deeply: the limit on the depth of XML is {DeepestNesting} levels. Remove or replace it.");
                    }
                }
            }

            using var reader = XmlReader.Create(new StringReader(text));
            return XElement.Load(reader);
        }
        catch (XmlException cause)
        {
            throw file.Corrupt($"its metadata is not XML ({cause.Message})", cause);
        }
    }

    private XElement? SideBand(int band) => side?.Elements("PAMRasterBand").FirstOrDefault(element => (string?)element.Attribute("band") == $"{band}");
}
