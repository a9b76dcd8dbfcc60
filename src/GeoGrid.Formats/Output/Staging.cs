namespace GeoGrid.Formats;

/// <summary>
/// The folder beside a target in which its files are written. Its name is the same in every run, so the next run clears
/// away what a killed one left. Only the run that holds the target's lock may use it.
/// </summary>
internal sealed class Staging : IDisposable
{
    private readonly string name, folder, root, fresh, old;

    public Staging(FileInfo target)
    {
        (name, folder, root) = (target.Name, target.DirectoryName!, NameBeside(target, "tmp"));
        (fresh, old) = (Path.Combine(root, "new"), Path.Combine(root, "old"));
        Clear();
        Directory.CreateDirectory(fresh);
    }

    public string NewFile => Path.Combine(fresh, name);

    public static string NameBeside(FileInfo target, string kind) =>
        Path.Combine(target.DirectoryName!, $".{target.Name[..Math.Min(target.Name.Length, 60)]}.geogrid-{kind}");

    /// <summary>For writers that do not notice a failed write, as some of GDAL's do not: the disk must still have room afterwards.</summary>
    public static void RequireRoomBeside(string newFile)
    {
        using var probe = new FileStream(newFile + ".probe", FileMode.Create, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        probe.Write(new byte[16384]);
    }

    /// <summary>
    /// One file is replaced in one step. A set cannot be, so its main file leaves first and arrives last: a reader may find
    /// nothing for a moment, but never a mix of old and new.
    /// </summary>
    public void Commit(IEnumerable<string> sideFiles)
    {
        string[] others = [.. Entries(fresh).Where(entry => entry != name)];
        var belonging = new HashSet<string>(sideFiles.Concat(others), new SideFileComparer());
        string[] replaced = [.. belonging.Count == 0
            ? []
            : Entries(folder).Where(entry => entry != name && belonging.Contains(entry) && File.Exists(Path.Combine(folder, entry)))];
        string target = Path.Combine(folder, name);
        if (!Path.Exists(NewFile) || (Path.Exists(target) && Directory.Exists(target) != Directory.Exists(NewFile)))
        {
            throw Errors.InvalidPath.Error($"{target} is {(Directory.Exists(target) ? "a folder" : "not what this format writes")}. Choose another path.");
        }

        KeepAttributes(target);
        if (others.Length + replaced.Length == 0 && File.Exists(NewFile))
        {
            File.Move(NewFile, target, overwrite: true);
            return;
        }

        Directory.CreateDirectory(old);
        List<string> arrived = [];
        try
        {
            foreach (string entry in replaced.Prepend(name).Where(entry => Path.Exists(Path.Combine(folder, entry))))
            {
                Move(entry, folder, old);
            }

            foreach (string entry in others.Append(name))
            {
                Move(entry, fresh, folder);
                arrived.Add(entry);
            }
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            arrived.ForEach(entry => Move(entry, folder, fresh));
            throw;
        }
    }

    public void Dispose()
    {
        try
        {
            Clear();
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            // A virus scanner may still hold a file. The outcome stands, and the next run clears the folder.
        }
    }

    private static string[] Entries(string path) => [.. Directory.EnumerateFileSystemEntries(path).Select(entry => Path.GetFileName(entry))];

    private static void Move(string entry, string from, string to)
    {
        if (Directory.Exists(Path.Combine(from, entry)))
        {
            Directory.Move(Path.Combine(from, entry), Path.Combine(to, entry));
        }
        else
        {
            File.Move(Path.Combine(from, entry), Path.Combine(to, entry), overwrite: true);
        }
    }

    private void KeepAttributes(string target)
    {
        if (File.Exists(target) && OperatingSystem.IsWindows())
        {
            new FileInfo(target).IsReadOnly = false;
        }
        else if (File.Exists(target) && !OperatingSystem.IsWindows() && File.GetUnixFileMode(target) != File.GetUnixFileMode(NewFile))
        {
            // A share that has no modes gives all files the same one, and would refuse to set it.
            File.SetUnixFileMode(NewFile, File.GetUnixFileMode(target));
        }
    }

    /// <summary>If a set was only part replaced, the old files go back first.</summary>
    private void Clear()
    {
        if (Directory.Exists(old) && Path.Exists(NewFile))
        {
            foreach (string entry in Entries(old).OrderBy(entry => entry == name))
            {
                Move(entry, old, folder);
            }
        }

        if (Directory.Exists(old))
        {
            Directory.Delete(old, recursive: true);
        }

        if (Directory.Exists(root))
        {
            Directory.Delete(root, recursive: true);
        }
    }

    /// <summary>Readers take a.DBF for a.dbf on any system, but A.dbf belongs to another set where names tell case apart.</summary>
    private sealed class SideFileComparer : IEqualityComparer<string>
    {
        public bool Equals(string? x, string? y) => string.Equals(x, y, StringComparison.OrdinalIgnoreCase)
            && (!OperatingSystem.IsLinux() || Path.GetFileNameWithoutExtension(x) == Path.GetFileNameWithoutExtension(y));

        public int GetHashCode(string obj) => StringComparer.OrdinalIgnoreCase.GetHashCode(obj);
    }
}
