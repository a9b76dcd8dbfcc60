using System.Text;
using static GeoGrid.Formats.GeoKeyIds;

namespace GeoGrid.Formats;

/// <summary>The GeoTIFF keys for a CRS: its EPSG codes where they fit, else its WKT in the citation that GDAL and ArcGIS read.</summary>
internal static class GeoKeyWriter
{
    /// <summary>GDAL reads no more of a citation than this.</summary>
    private const int LongestCitation = 2300;
    private const int Projected = 1, Geographic = 2, PixelIsArea = 1;

    public static (short[] Directory, string Text, bool NeedsSideFile) For(Crs crs)
    {
        string wkt = crs.ToCodedWkt();
        var root = WktNode.Parse(wkt)!;
        int? code = root.Keyword == "COMPD_CS" ? root.Horizontal.Epsg : crs.Epsg;
        if (code < GeoKeys.UserDefined && Heights(root) is var (heights, name))
        {
            return (Directory([
                .. Key(ModelType, crs.IsGeographic ? Geographic : Projected), .. Key(RasterType, PixelIsArea),
                .. Key(crs.IsGeographic ? GeographicCode : ProjectedCode, code.Value), .. heights]), name, false);
        }

        string text = $"{GeoKeys.WktPrefix}{wkt.ReplaceLineEndings(" ")}|";
        return Encoding.UTF8.GetByteCount(text) > LongestCitation
            ? (Directory(Key(RasterType, PixelIsArea)), "", true)
            : (Directory([.. Key(ModelType, GeoKeys.UserDefined), .. Key(RasterType, PixelIsArea), .. Key(ProjectedCitation, text)]), text, false);
    }

    /// <summary>The keys for the heights, if any, and their text. Null if keys cannot spell them.</summary>
    private static (int[] Keys, string Text)? Heights(WktNode crs)
    {
        if (crs.Keyword != "COMPD_CS")
        {
            return ([], "");
        }

        var vertical = crs.Child("VERT_CS");
        if (vertical?.Epsg is { } code and < GeoKeys.UserDefined)
        {
            return (Key(VerticalCode, code), "");
        }

        if (vertical?.Child("UNIT")?.Epsg is not { } unit || VerticalCrs.IsDepth(vertical))
        {
            return null;
        }

        string text = vertical.Name.Replace('|', '/') + "|";
        int datum = vertical.Child("VERT_DATUM")?.Epsg ?? GeoKeys.UserDefined;
        return ([.. Key(VerticalCode, GeoKeys.UserDefined), .. Key(VerticalCitation, text), .. Key(VerticalDatum, datum), .. Key(VerticalUnit, unit)], text);
    }

    private static int[] Key(int id, int value) => [id, 0, 1, value];

    /// <summary>For the one text that a directory has.</summary>
    private static int[] Key(int id, string text) => [id, TiffTags.GeoText, Encoding.UTF8.GetByteCount(text), 0];

    /// <summary>GDAL reports heights only from version 1.1 of the standard on.</summary>
    private static short[] Directory(int[] keys)
    {
        bool hasHeights = keys.Chunk(4).Any(key => key[0] == VerticalCode);
        return [1, 1, (short)(hasHeights ? 1 : 0), (short)(keys.Length / 4), .. keys.Select(value => unchecked((short)value))];
    }
}
