using System.Text;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Esri;
using NetTopologySuite.IO.Esri.Shp.Writers;

namespace GeoGrid.Formats;

internal static class ShapefileWriter
{
    private const int LongestFieldName = 10, NumberWidth = 24;
    private static readonly string[] SideExtensions = [".shx", ".dbf", ".prj", ".cpg", ".qpj", ".qix", ".sbn", ".sbx", ".fbn", ".fbx", ".ain", ".aih", ".ixs",
        ".mxs", ".idm", ".ind", ".qmd", ".shp.xml"];

    public static void Write(FeatureTable table, OutputFile file, Work work)
    {
        string stem = Path.GetFileNameWithoutExtension(file.Path), extension = Path.GetExtension(file.Path);
        Require.NoConflict(!extension.Equals(".shp", StringComparison.OrdinalIgnoreCase),
            $"A Shapefile's name must end in .shp, and {file.Path} does not. Change -Path or -Format.");
        Require.NoConflict(table.Options.LayerName is not null && table.LayerName != stem,
            $"A Shapefile's layer is named after its file, so -LayerName cannot apply. Leave it out, and write to {table.LayerName}.shp.");
        if (table is { Kind: Dimension.Point, NumberFields: [var own] } && !Fits(own))
        {
            work.Warn($"A Shapefile's field names have at most {LongestFieldName} bytes, so '{own}' is called Value in {file.Path}.");
            table = table with { NumberFields = ["Value"] };
        }

        if (table.Fields.FirstOrDefault(field => !Fits(field)) is { } tooLong)
        {
            throw Errors.InvalidOption.Error(
                $"A Shapefile's field names have at most {LongestFieldName} bytes of plain text, so '{tooLong}' does not fit. Shorten it, or write GeoJSON or GeoPackage.");
        }

        if (table.Features.Sum(feature => 17.0 * feature.Geometry.NumPoints) > int.MaxValue)
        {
            throw Errors.LimitExceeded.Error($"{file.Path} would pass the 2 GB that a Shapefile can hold. Use fewer levels, or write GeoPackage.");
        }

        file.Write(
            work,
            path =>
            {
                string Beside(string side) => Path.ChangeExtension(path, extension == ".SHP" ? side.ToUpperInvariant() : side);
                WriteShapes(table, path, Beside(".shx"), work);
                WriteAttributes(table, Beside(".dbf"));
                File.WriteAllText(Beside(".cpg"), "UTF-8");
                if (table.Crs is { } crs)
                {
                    PrjFile.Write(Beside(".prj"), crs, file, work);
                }
            },
            SideExtensions.Append(".shp").Select(side => stem + side));
    }

    private static bool Fits(string field) => Encoding.UTF8.GetByteCount(field) <= LongestFieldName && !field.Any(char.IsControl);

    private static void WriteShapes(FeatureTable table, string shpPath, string shxPath, Work work)
    {
        using FileStream shp = File.Create(shpPath), shx = File.Create(shxPath);
        using var polygons = table.HasPolygons ? new ShpPolygonWriter(shp, shx, ShapeType.Polygon) : null;
        using var lines = table.Kind == Dimension.Curve ? new ShpPolyLineWriter(shp, shx, ShapeType.PolyLine) : null;
        using var points = table.Kind == Dimension.Point ? new ShpPointWriter(shp, shx, ShapeType.Point) : null;
        foreach (var (index, feature) in table.Features.Index())
        {
            work.Report("Writing", (double)index / table.Features.Length);
            polygons?.Write((MultiPolygon)feature.Geometry);
            lines?.Write((MultiLineString)feature.Geometry);
            points?.Write((Point)feature.Geometry);
        }
    }

    /// <summary>The library's number fields have fixed decimals, which would turn a level of 1e-20 into 0. Here each has the digits that it needs.</summary>
    private static void WriteAttributes(FeatureTable table, string path)
    {
        int[] widths = [.. table.TextFields.Select((_, i) => Math.Max(1, table.Features.Max(feature => Encoding.UTF8.GetByteCount(table.TextsOf(feature)[i]))))];
        if (widths.Any(width => width > 254))
        {
            throw Errors.LimitExceeded.Error("A name or label is longer than the 254 bytes that a Shapefile can hold. Give a shorter -Name, or write GeoPackage.");
        }

        using var writer = new BinaryWriter(File.Create(path));
        var today = DateTime.Today;
        writer.Write([3, (byte)(today.Year - 1900), (byte)today.Month, (byte)today.Day]);
        writer.Write(table.Features.Length);
        writer.Write((ushort)(33 + 32 * table.Fields.Count()));
        writer.Write((ushort)(1 + NumberWidth * table.NumberFields.Length + widths.Sum()));
        writer.Write(new byte[20]);
        foreach (var (index, field) in table.Fields.Index())
        {
            byte[] entry = new byte[32];
            Encoding.UTF8.GetBytes(field, entry);
            (entry[11], entry[16], entry[17]) = index < table.NumberFields.Length
                ? ((byte)'N', (byte)NumberWidth, (byte)15)
                : ((byte)'C', (byte)widths[index - table.NumberFields.Length], (byte)0);
            writer.Write(entry);
        }

        writer.Write((byte)'\r');
        foreach (var feature in table.Features)
        {
            writer.Write(Encoding.ASCII.GetBytes(" " + string.Concat(feature.Numbers.Select(number => Invariant($"{number}").PadLeft(NumberWidth)))));
            foreach (var (text, width) in table.TextsOf(feature).Zip(widths))
            {
                writer.Write([.. Encoding.UTF8.GetBytes(text).Concat(Enumerable.Repeat((byte)' ', width)).Take(width)]);
            }
        }

        writer.Write((byte)0x1A);
    }
}
