using System.IO.Compression;

namespace GeoGrid.Formats;

/// <param name="Layer">Its name, or its path where names repeat.</param>
/// <param name="Extension">In lower case.</param>
internal sealed record ZipMember(string Layer, string Path, string Extension);

/// <summary>Reads a file inside a .zip by unpacking it, with its side files, into a folder that lasts as long as the reading.</summary>
internal static class ZipMembers
{
    /// <summary>Nothing unless the file is a .zip.</summary>
    /// <param name="rank">For an extension, null if such members are of no use. Only those of the least rank are listed.</param>
    public static List<ZipMember> List(InputFile file, Func<string, int?> rank)
    {
        if (file.Extension != ".zip")
        {
            return [];
        }

        using var archive = ZipCheck.Open(file);
        var byRank = archive.Entries.Select(entry => entry.FullName).Where(path => !NameOf(path).StartsWith('.')).GroupBy(path => rank(ExtensionOf(path)));
        string[] paths = [.. byRank.Where(group => group.Key is not null).MinBy(group => group.Key) ?? Enumerable.Empty<string>()];
        var byName = paths.ToLookup(NameOf);
        return [.. paths.Select(path => new ZipMember(byName[NameOf(path)].Count() == 1 ? NameOf(path) : path, path, ExtensionOf(path)))];
    }

    public static T With<T>(InputFile file, ZipMember member, Work work, Func<InputFile, T> use)
    {
        var folder = Directory.CreateTempSubdirectory("geogrid-");
        try
        {
            // Nothing of a member's own path is used, so none can land outside the folder.
            string name = string.Concat(NameOf(member.Path).Take(100).Select(c => char.IsControl(c) || "<>:\"|?*".Contains(c) ? '_' : c));
            string stem = member.Path[..^member.Extension.Length], own = member.Extension;
            string[] sides = [".shx", ".dbf", ".prj", ".cpg", ".tfw", ".wld", own + "w", own + ".aux.xml", own + ".msk"];
            string Unpacked(string path) => Path.Combine(folder.FullName, name + path[stem.Length..].ToLowerInvariant());
            bool Belongs(ZipArchiveEntry entry) =>
                entry.FullName == member.Path || sides.Any(side => entry.FullName.Equals(stem + side, StringComparison.OrdinalIgnoreCase));
            using (var archive = ZipCheck.Open(file))
            {
                ZipCheck.Unpack(file, [.. archive.Entries.Where(Belongs)], entry => File.Create(Unpacked(entry.FullName)), work);
            }

            return use(new(Unpacked(member.Path), $"{file.Label}/{Excerpt(member.Path)}"));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string NameOf(string path) => Path.GetFileNameWithoutExtension(path.Split('/', '\\')[^1]) is { Length: > 0 } name ? name : ".";

    private static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();
}
