using System.IO.Compression;

namespace GeoGrid.Formats;

/// <summary>Reads a file inside a .zip by unpacking it, with its side files, into a folder that lasts as long as the reading.</summary>
internal static class ZipMembers
{
    private static readonly string[] SideExtensions = [".shx", ".dbf", ".prj", ".cpg"];

    /// <summary>The members in a built-in format, each by its name, or by its path where names repeat. Shapefiles hide the notes beside them.</summary>
    public static List<(string Layer, string Path)> List(InputFile file)
    {
        using var archive = ZipCheck.Open(file);
        string[] paths = [.. archive.Entries.Select(entry => entry.FullName)
            .Where(path => !NameOf(path).StartsWith('.') && ExtensionOf(path) != ".zip" && FormatTable.ReadsFeatures(ExtensionOf(path)))];
        paths = paths.Any(path => ExtensionOf(path) == ".shp") ? Array.FindAll(paths, path => ExtensionOf(path) == ".shp") : paths;
        var byName = paths.ToLookup(NameOf);
        return [.. paths.Select(path => (byName[NameOf(path)].Count() == 1 ? NameOf(path) : path, path))];
    }

    public static T With<T>(InputFile file, string member, Work work, Func<InputFile, T> use)
    {
        var folder = Directory.CreateTempSubdirectory("geogrid-");
        try
        {
            // Nothing of a member's own path is used, so none can land outside the folder.
            string name = string.Concat(NameOf(member).Take(100).Select(c => char.IsControl(c) || "<>:\"|?*".Contains(c) ? '_' : c));
            string Unpacked(string path) => Path.Combine(folder.FullName, name + ExtensionOf(path));
            bool Belongs(ZipArchiveEntry entry) => entry.FullName == member
                || (SideExtensions.Contains(ExtensionOf(entry.FullName))
                    && entry.FullName[..^4].Equals(member[..^ExtensionOf(member).Length], StringComparison.OrdinalIgnoreCase));
            using (var archive = ZipCheck.Open(file))
            {
                ZipCheck.Unpack(file, [.. archive.Entries.Where(Belongs)], entry => File.Create(Unpacked(entry.FullName)), work);
            }

            return use(new(Unpacked(member), $"{file.Label}/{Excerpt(member)}"));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string NameOf(string path) => Path.GetFileNameWithoutExtension(path.Split('/', '\\')[^1]) is { Length: > 0 } name ? name : ".";

    private static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();
}
