namespace GeoGrid.Formats;

internal static class PrjFile
{
    /// <param name="owner">The output that it describes.</param>
    public static void Write(string path, Crs crs, OutputFile owner, Work work)
    {
        File.WriteAllText(path, crs.ToPrj());
        if (!crs.HasFirstEdition)
        {
            work.Warn($"WKT 1 cannot say what '{crs.Name}' is, so the .prj of {owner.Path} holds WKT 2, which few programs read there. Use another CRS or format.");
        }
    }

    /// <summary>Writes a file that has its CRS in a .prj beside it, unless a Shapefile of the same name owns that.</summary>
    public static void WriteWith(OutputFile file, Crs? crs, Work work, Action<string> write, params IEnumerable<string> sideFiles)
    {
        var shapefile = new InputFile(file.Path).Sibling(".shp");
        void WriteBoth(string path)
        {
            write(path);
            if (shapefile is null && crs is not null)
            {
                Write(Path.ChangeExtension(path, ".prj"), crs, file, work);
            }
            else if (shapefile?.Sibling(".prj") is { } taken && !Crs.AreSame(crs, Crs.TryParse(taken.ReadText())))
            {
                work.Warn($"{taken.Label} belongs to a Shapefile in another CRS, and stays as it is. Other programs will apply it to {file.Path}, so give that another name.");
            }
        }

        file.Write(work, WriteBoth, shapefile is null ? sideFiles.Append(Path.GetFileNameWithoutExtension(file.Path) + ".prj") : sideFiles);
    }
}
