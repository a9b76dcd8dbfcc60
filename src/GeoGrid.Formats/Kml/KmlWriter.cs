using System.IO.Compression;
using System.Text;
using System.Xml;
using NetTopologySuite.Geometries;

namespace GeoGrid.Formats;

/// <summary>One layer of placemarks, each named by its range, with its fields as data. A KMZ is the same in a zip archive.</summary>
internal sealed class KmlWriter(FeatureTable table, XmlWriter xml, Work work)
{
    private const string Namespace = "http://www.opengis.net/kml/2.2", SchemaId = "fields";

    /// <summary>Bands let the ground show through.</summary>
    private const int BandOpacity = 0xB3, LineOpacity = 0xFF;

    public static void Write(FeatureTable table, OutputFile file, Work work) => file.Write(work, path =>
    {
        using var stream = File.Create(path);
        bool isZipped = Path.GetExtension(file.Path).Equals(".kmz", StringComparison.OrdinalIgnoreCase);
        using var archive = isZipped ? new ZipArchive(stream, ZipArchiveMode.Create) : null;
        using var document = archive?.CreateEntry("doc.kml").Open();
        using var xml = XmlWriter.Create(document ?? stream, new() { Encoding = new UTF8Encoding(false), Indent = true, IndentChars = " ", NewLineChars = "\n" });
        new KmlWriter(table, xml, work).WriteDocument(Path.GetFileNameWithoutExtension(file.Path));
    });

    /// <summary>XML has no way to spell most control characters.</summary>
    private static string Spellable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString()));

    private static string StyleId(int color) => $"color{color:x6}";

    private void WriteDocument(string title)
    {
        int[] colors = table.Colors();
        xml.WriteStartElement("kml", Namespace);
        Element("Document", () =>
        {
            Element("name", title);
            Array.ForEach([.. colors.Distinct()], WriteStyle);

            // In a KMZ, GDAL finds the fields only if the layer is a document with the schema in it.
            Element("Document", () =>
            {
                Element("name", table.LayerName);
                WriteSchema();
                foreach (var (index, feature) in table.Features.Index())
                {
                    work.Report("Writing", (double)index / table.Features.Length);
                    Element("Placemark", () => WritePlacemark(feature, colors[index]));
                }
            });
        });
        xml.WriteEndElement();
    }

    /// <summary>KML spells a colour as opacity, blue, green, red.</summary>
    private void WriteStyle(int color) => Element("Style", () =>
    {
        string spelt = $"{(table.HasPolygons ? BandOpacity : LineOpacity):x2}{color & 0xFF:x2}{(color >> 8) & 0xFF:x2}{color >> 16:x2}";
        xml.WriteAttributeString("id", StyleId(color));
        var (style, setting, value) = table.Kind switch
        {
            Dimension.Surface => ("PolyStyle", "outline", "0"),
            Dimension.Curve => ("LineStyle", "width", "2"),
            _ => ("IconStyle", "scale", "1"),
        };
        Element(style, () =>
        {
            Element("color", spelt);
            Element(setting, value);
        });
    });

    private void WriteSchema() => Element("Schema", () =>
    {
        xml.WriteAttributeString("name", Spellable(table.LayerName));
        xml.WriteAttributeString("id", SchemaId);
        foreach (var (index, field) in table.Fields.Index())
        {
            Element("SimpleField", () =>
            {
                xml.WriteAttributeString("name", Spellable(field));
                xml.WriteAttributeString("type", index < table.NumberFields.Length ? "double" : "string");
            });
        }
    });

    private void WritePlacemark(Feature feature, int color)
    {
        string range = string.Join(" to ", feature.Numbers.Select(number => Invariant($"{number:G9}")));
        Element("name", feature.Label ?? (table.NameField is null ? range : $"{feature.Name}: {range}"));
        Element("styleUrl", $"#{StyleId(color)}");
        Element("ExtendedData", () => Element("SchemaData", () =>
        {
            xml.WriteAttributeString("schemaUrl", $"#{SchemaId}");
            foreach (var (field, value) in table.Fields.Zip(feature.Numbers.Select(number => Invariant($"{number}")).Concat(table.TextsOf(feature))))
            {
                Element("SimpleData", () =>
                {
                    xml.WriteAttributeString("name", Spellable(field));
                    xml.WriteString(Spellable(value));
                });
            }
        }));
        if (feature.Geometry is Point point)
        {
            Element("Point", () => Element("coordinates", Invariant($"{point.X},{point.Y}")));
            return;
        }

        Element("MultiGeometry", () => Array.ForEach(((GeometryCollection)feature.Geometry).Geometries, WritePart));
    }

    /// <summary>A tessellated shape follows the ground.</summary>
    private void WritePart(Geometry part) => Element(part.GeometryType, () =>
    {
        Element("tessellate", "1");
        if (part is not Polygon polygon)
        {
            WritePath((LineString)part, reversed: false);
            return;
        }

        Element("outerBoundaryIs", () => Element("LinearRing", () => WritePath(polygon.Shell, !polygon.Shell.IsCCW)));
        Array.ForEach(polygon.Holes, hole => Element("innerBoundaryIs", () => Element("LinearRing", () => WritePath(hole, hole.IsCCW))));
    });

    private void WritePath(LineString line, bool reversed) => Element("coordinates", () =>
    {
        work.ThrowIfCancelled();
        var vertices = line.CoordinateSequence;
        for (int i = 0; i < vertices.Count; i++)
        {
            int at = reversed ? vertices.Count - 1 - i : i;
            xml.WriteRaw(Invariant($"{(i > 0 ? " " : "")}{vertices.GetX(at)},{vertices.GetY(at)}"));
        }
    });

    private void Element(string name, string text) => xml.WriteElementString(name, Namespace, Spellable(text));

    private void Element(string name, Action content)
    {
        xml.WriteStartElement(name, Namespace);
        content();
        xml.WriteEndElement();
    }
}
