namespace GeoGrid.Formats;

/// <summary>
/// The folder beside a target in which its files are written. Its name is the same in every run, so the next run clears
/// away what a killed one left. Only the run that holds the target's lock may use it.
/// </summary>
internal sealed class Staging : IDisposable
{
    private readonly string name, folder, root, fresh, old;
    private readonly bool force;

    /// <param name="force">Whether read-only files may be replaced.</param>
    public Staging(FileInfo target, bool force)
    {
        this.force = force;
        (name, folder, root) = (target.Name, target.DirectoryName!, NameBeside(target, "tmp"));
        (fresh, old) = (Path.Combine(root, "new"), Path.Combine(root, "old"));
        Clear();
        Directory.CreateDirectory(fresh);
        Hide(root);
    }

    public string NewFile => Path.Combine(fresh, name);

    public static string NameBeside(FileInfo target, string kind) =>
        Path.Combine(target.DirectoryName!, $".{(target.Name.Length <= 60 ? target.Name : target.Name[..36] + target.Name[^24..])}.geogrid-{kind}");

    /// <summary>Elsewhere the dot that starts the name is enough.</summary>
    public static void Hide(string path)
    {
        try
        {
            if (OperatingSystem.IsWindows())
            {
                File.SetAttributes(path, File.GetAttributes(path) | FileAttributes.Hidden);
            }
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            // A share that refuses this can still take the export.
        }
    }

    /// <summary>For writers that do not notice a failed write, as some of GDAL's do not: the disk must still have room afterwards.</summary>
    public static void RequireRoomBeside(string newFile)
    {
        using var probe = new FileStream(newFile + ".probe", FileMode.Create, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        probe.Write(new byte[16384]);
    }

    /// <summary>Refuses if the target or one of these files beside it is read-only, unless forced.</summary>
    public void RequireReplaceable(IEnumerable<string> sideFiles) => RequireWritable(Existing(sideFiles));

    /// <summary>
    /// One file is replaced in one step. A set cannot be, so its main file leaves first and arrives last: a reader may find
    /// nothing for a moment, but never a mix of old and new.
    /// </summary>
    public void Commit(IEnumerable<string> sideFiles)
    {
        string target = Path.Combine(folder, name);
        if (!Path.Exists(NewFile) || (Path.Exists(target) && Directory.Exists(target) != Directory.Exists(NewFile)))
        {
            throw Errors.InvalidPath.Error($"{target} is {(Directory.Exists(target) ? "a folder" : "not what this format writes")}. Choose another path.");
        }

        string[] newSides = [.. Entries(fresh).Where(entry => entry != name)];
        string[] oldSides = Existing(sideFiles.Concat(newSides));
        RequireWritable(oldSides);
        foreach (string entry in oldSides.Append(name).Where(entry => File.Exists(Path.Combine(folder, entry)) && File.Exists(Path.Combine(fresh, entry))))
        {
            FileRights.Copy(Path.Combine(folder, entry), Path.Combine(fresh, entry), staysReadOnly: entry == name);
        }

        if (newSides.Length + oldSides.Length == 0 && File.Exists(NewFile))
        {
            ReplaceFile(new(target));
        }
        else
        {
            ReplaceSet(oldSides, newSides);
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

    private static void Move(string entry, string from, string to) => HeldFiles.Change(() =>
    {
        if (Directory.Exists(Path.Combine(from, entry)))
        {
            Directory.Move(Path.Combine(from, entry), Path.Combine(to, entry));
        }
        else
        {
            File.Move(Path.Combine(from, entry), Path.Combine(to, entry), overwrite: true);
        }
    });

    /// <summary>Windows deletes no read-only file.</summary>
    private static void Delete(string path)
    {
        if (!Directory.Exists(path))
        {
            return;
        }

        foreach (var file in OperatingSystem.IsWindows() ? new DirectoryInfo(path).GetFiles("*", SearchOption.AllDirectories) : [])
        {
            if (file.IsReadOnly)
            {
                file.IsReadOnly = false;
            }
        }

        HeldFiles.Change(() => Directory.Delete(path, recursive: true));
    }

    /// <summary>Those of the side files that are there, as the folder spells them.</summary>
    private string[] Existing(IEnumerable<string> sideFiles)
    {
        var comparer = new SideFileComparer();
        var belonging = new HashSet<string>(sideFiles, comparer);

        // Where names do not tell case apart, A.SHP is the target a.shp itself.
        bool IsTarget(string entry) => entry == name || (!OperatingSystem.IsLinux() && comparer.Equals(entry, name));
        return belonging.Count == 0 ? [] : [.. Entries(folder).Where(entry => belonging.Contains(entry) && !IsTarget(entry) && File.Exists(Path.Combine(folder, entry)))];
    }

    private void RequireWritable(string[] sideFiles)
    {
        var files = sideFiles.Prepend(name).Select(entry => new FileInfo(Path.Combine(folder, entry)));
        if (!force && files.FirstOrDefault(file => file is { Exists: true, IsReadOnly: true }) is { } locked)
        {
            throw Errors.AccessDenied.Error($"{locked.FullName} is read-only. Add -Force to replace it.");
        }
    }

    /// <summary>Windows replaces no read-only file, so the flag is lifted, and put back if the file stays.</summary>
    private void ReplaceFile(FileInfo target)
    {
        bool liftsFlag = OperatingSystem.IsWindows() && target is { Exists: true, IsReadOnly: true };
        if (liftsFlag)
        {
            target.IsReadOnly = false;
        }

        try
        {
            Move(name, fresh, folder);
        }
        catch when (liftsFlag)
        {
            target.IsReadOnly = true;
            throw;
        }
    }

    /// <summary>If it fails, <see cref="Clear"/> puts the old files back.</summary>
    private void ReplaceSet(string[] oldSides, string[] newSides)
    {
        Directory.CreateDirectory(old);
        List<string> arrived = [];
        try
        {
            foreach (string entry in oldSides.Prepend(name).Where(entry => Path.Exists(Path.Combine(folder, entry))))
            {
                Move(entry, folder, old);
            }

            foreach (string entry in newSides.Append(name))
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

        // The old files go first: while they are there, the new one tells whether they must be put back.
        Delete(old);
        Delete(root);
    }

    /// <summary>Readers take a.DBF for a.dbf on any system, but A.dbf belongs to another set where names tell case apart.</summary>
    private sealed class SideFileComparer : IEqualityComparer<string>
    {
        public bool Equals(string? x, string? y) => string.Equals(x, y, StringComparison.OrdinalIgnoreCase)
            && (!OperatingSystem.IsLinux() || Path.GetFileNameWithoutExtension(x) == Path.GetFileNameWithoutExtension(y));

        public int GetHashCode(string obj) => StringComparer.OrdinalIgnoreCase.GetHashCode(obj);
    }
}
