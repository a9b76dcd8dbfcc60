using System.Xml.Linq;

namespace GeoGrid.Formats;

/// <summary>The side files that place a picture on the map.</summary>
internal static class WorldFile
{
    /// <summary>For a.tif: .tfw, .tifw and .wld.</summary>
    public static string[] Extensions(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is { Length: > 2 } own ? [$".{own[1]}{own[^1]}w", own + "w", ".wld"] : [".wld"];

    /// <summary>The names of the files that would describe a raster wrongly once it is replaced.</summary>
    public static IEnumerable<string> SideFiles(string path) =>
        ((string[])[".aux.xml", ".ovr", ".msk", ".msk.ovr"]).Select(suffix => Path.GetFileName(path) + suffix)
        .Concat(Extensions(path)[..^1].Select(extension => Path.GetFileNameWithoutExtension(path) + extension));

    /// <summary>A world file gives the centre of the first cell.</summary>
    public static void Write(string picture, Grid grid)
    {
        File.WriteAllText(Path.ChangeExtension(picture, Extensions(picture)[0]),
            Invariant($"{grid.CellWidth}\n0\n0\n{-grid.CellHeight}\n{grid.Layout.CenterX(0)}\n{grid.Layout.CenterY(0)}\n"));
        if (grid.Crs is { } crs)
        {
            WriteCrs(picture, crs);
        }
    }

    /// <summary>The .aux.xml file, from which GDAL and ArcGIS take the CRS of a raster that cannot hold it.</summary>
    public static void WriteCrs(string raster, Crs crs) =>
        File.WriteAllText(raster + ".aux.xml", new XElement("PAMDataset", new XElement("SRS", crs.ToCodedWkt())).ToString());

    /// <summary>Writes a raster that cannot hold its CRS. That goes into both side files, since a Shapefile of the same name may replace the .prj.</summary>
    public static void WriteWithCrs(OutputFile file, Crs? crs, Work work, Action<string> write)
    {
        void WriteBoth(string path)
        {
            write(path);
            if (crs is not null)
            {
                WriteCrs(path, crs);
            }
        }

        PrjFile.WriteWith(file, crs, work, WriteBoth, SideFiles(file.Path));
    }
}
