using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace GeoGrid.Formats;

/// <summary>A GeoTIFF and its side files. As in GDAL, an .aux.xml file wins over the tags, and the tags over a world file.</summary>
internal sealed class GeoTiffSource : RasterSource
{
    private readonly FileStream stream;
    private readonly TiffDirectory tags;
    private readonly TiffImage image;
    private readonly GeoKeys keys;
    private readonly XElement? auxiliary;

    public GeoTiffSource(InputFile file) : base(file)
    {
        stream = file.Open();
        try
        {
            tags = new(file, stream.SafeFileHandle);
            (image, keys) = (new(file, tags), new(tags));
            auxiliary = file.Sibling(Path.GetExtension(file.Path) + ".aux.xml") is { } side ? ParseXml(side.ReadText(), side) : null;
            Transform = auxiliary?.Element("GeoTransform")?.Value is { } text ? Six(text.Split(','), file) : OwnTransform() ?? WorldFileTransform();
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public override (int Columns, int Rows, int Bands) Size => (image.Columns, image.Rows, image.Bands);

    public override double[]? Transform { get; }

    public override Crs? ReadCrs() => (auxiliary?.Element("SRS")?.Value is { } wkt ? Crs.TryParse(wkt) : null) ?? keys.ReadCrs() ?? File.ReadPrj();

    public override BandMeaning ReadBand(int band, double[] cells, Work work)
    {
        var mask = tags.Later().FirstOrDefault(later => later.Number(TiffTags.SubfileType, 0) == 4) is { } maskTags ? new TiffImage(File, maskTags) : null;
        if ((image.Obstacle ?? mask?.Obstacle
            ?? (File.Sibling(Path.GetExtension(File.Path) + ".msk") is null ? null : "a mask in a side file")) is { } obstacle)
        {
            throw new NeedsGdalException(obstacle);
        }

        var items = tags.Text(TiffTags.GdalMetadata) is { Length: > 0 } xml
            ? ParseXml(xml, File).Elements("Item").Where(item => (string?)item.Attribute("sample") == $"{band - 1}").ToList()
            : [];
        var side = auxiliary?.Elements("PAMRasterBand").FirstOrDefault(element => (string?)element.Attribute("band") == $"{band}");
        double Setting(string name, string? own, double standard) =>
            (side?.Element(name)?.Value ?? own) is { Length: > 0 } text ? Number(text, File) : standard;
        string? Item(string role) => items.Find(item => (string?)item.Attribute("role") == role)?.Value;
        var meaning = new BandMeaning(Setting("NoDataValue", tags.Text(TiffTags.GdalNoData), double.NaN), Setting("Scale", Item("scale"), 1),
            Setting("Offset", Item("offset"), 0), image.IsFloat32);
        bool declaresNoData = tags.Has(TiffTags.GdalNoData) || side?.Element("NoDataValue") is not null;
        image.Read(band, cells, declaresNoData ? double.NaN : 0, work);
        if (mask is not null)
        {
            Hide(cells, (mask.Columns, mask.Rows) == (image.Columns, image.Rows) ? mask : throw File.Corrupt("its mask has another size"),
                Math.Min(band, mask.Bands), work);
        }
        else if (!declaresNoData && image.Bands is 2 or 4 && band < image.Bands && tags.Numbers(TiffTags.ExtraSamples) is [.., 1 or 2])
        {
            Hide(cells, image, image.Bands, work);
        }

        return meaning;
    }

    public override void Dispose() => stream.Dispose();

    /// <summary>Empties the cells where a mask or alpha band is 0.</summary>
    private static void Hide(double[] cells, TiffImage mask, int band, Work work)
    {
        double[] shown = new double[cells.Length];
        mask.Read(band, shown, 0, work);
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = shown[i] == 0 ? double.NaN : cells[i];
        }
    }

    private static XElement ParseXml(string text, InputFile file)
    {
        try
        {
            using var reader = XmlReader.Create(new StringReader(text));
            return XElement.Load(reader);
        }
        catch (XmlException cause)
        {
            throw file.Corrupt($"its metadata is not XML ({cause.Message})", cause);
        }
    }

    private static double Number(string text, InputFile file) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number
        : text.Contains("nan", StringComparison.OrdinalIgnoreCase) || text.Contains("inf", StringComparison.OrdinalIgnoreCase) ? double.NaN
        : throw file.Corrupt($"'{Excerpt(text)}' stands where a number should");

    private static double[] Six(string[] words, InputFile file) =>
        words.Length >= 6 ? [.. words[..6].Select(word => Number(word, file))] : throw file.Corrupt("its position has fewer than six numbers");

    private static double[] FromCenter(double[] t) => [t[0] - (t[1] + t[2]) / 2, t[1], t[2], t[3] - (t[4] + t[5]) / 2, t[4], t[5]];

    private double[]? OwnTransform()
    {
        // Some writers give a north-up raster a negative Y scale. GDAL reads it as north up, and so do we.
        double[]? transform = (tags.Numbers(TiffTags.PixelScale), tags.Numbers(TiffTags.TiePoints), tags.Numbers(TiffTags.Matrix)) switch
        {
            ([not 0 and var width, not 0 and var height, ..], [var column, var row, _, var x, var y, _, ..], _) =>
                [x - column * width, width, 0, y + row * Math.Abs(height), 0, -Math.Abs(height)],
            (_, _, { Length: 16 } m) => [m[3], m[0], m[1], m[7], m[4], m[5]],
            (_, { Length: >= 6 }, _) => throw PlacedByControlPoints(),
            _ => null,
        };
        return transform is not null && keys.IsPixelPoint ? FromCenter(transform) : transform;
    }

    private double[]? WorldFileTransform() => WorldFile.Extensions(File.Path).Select(File.Sibling).FirstOrDefault(found => found is not null) is { } world
        && Six(world.ReadText().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), world) is var w
            ? FromCenter([w[4], w[0], w[2], w[5], w[1], w[3]])
            : null;
}
