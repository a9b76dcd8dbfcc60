namespace GeoGrid.Formats;

/// <summary>A file to write, at a full path. It is written beside its place and renamed, so a failure leaves the old one whole.</summary>
/// <param name="NoClobber">Refuse to replace a file.</param>
/// <param name="Force">Replace a read-only file, and make a missing folder.</param>
internal sealed record OutputFile(string Path, bool NoClobber = false, bool Force = false)
{
    /// <summary>
    /// Calls <paramref name="write"/> with a path of the same file name in an empty folder, then moves all that it left there into place.
    /// </summary>
    /// <param name="sideFiles">Full paths of files that belong to the old output. Those not written anew are removed.</param>
    public void Write(Action<string> write, IEnumerable<string>? sideFiles = null)
    {
        string folder = System.IO.Path.GetDirectoryName(Path) ?? Path;
        string staging = System.IO.Path.Combine(folder, $".geogrid-{Guid.NewGuid():N}.tmp");
        try
        {
            RequireWritable(folder);
            Directory.CreateDirectory(staging);
            write(System.IO.Path.Combine(staging, System.IO.Path.GetFileName(Path)));
            var written = new HashSet<string>(StringComparer.Ordinal);
            foreach (string file in Directory.GetFiles(staging))
            {
                string target = System.IO.Path.Combine(folder, System.IO.Path.GetFileName(file));
                File.Move(file, target, overwrite: true);
                written.Add(target);
            }

            foreach (string stale in (sideFiles ?? []).Where(file => !written.Contains(file)))
            {
                File.Delete(stale);
            }
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw OutputErrors.WriteFailed.Error($"{Path} could not be written: {cause.Message} Check the free space and the rights to the folder.", cause);
        }
        finally
        {
            if (Directory.Exists(staging))
            {
                Directory.Delete(staging, recursive: true);
            }
        }
    }

    private void RequireWritable(string folder)
    {
        if (!Force && !Directory.Exists(folder))
        {
            throw OutputErrors.FolderNotFound.Error($"{Path} cannot be written, because its folder does not exist. Make the folder, or add -Force.");
        }

        if (NoClobber && File.Exists(Path))
        {
            throw OutputErrors.FileExists.Error($"{Path} exists. Choose another path, or leave out -NoClobber to replace it.");
        }

        if (!Force && File.Exists(Path) && new FileInfo(Path).IsReadOnly)
        {
            throw Errors.AccessDenied.Error($"{Path} is read-only. Add -Force to replace it.");
        }
    }
}
