namespace GeoGrid.Formats;

/// <summary>A file to write, at a full path. It is written beside its place and renamed, so a failure leaves the old one whole.</summary>
/// <param name="NoClobber">Refuse to replace a file.</param>
/// <param name="Force">Replace a read-only file, and make a missing folder.</param>
internal sealed record OutputFile(string Path, bool NoClobber = false, bool Force = false)
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(10);

    /// <summary>Asked once it is this run's turn. If the file is already what would be written, it stays.</summary>
    public Func<bool>? IsDone { get; init; }

    /// <summary>Calls <paramref name="write"/> with a path of the same file name in an empty folder, then moves all that it left there into place.</summary>
    /// <param name="sideFiles">The names of files that belong to the old output. Those that are not written anew are removed.</param>
    /// <param name="updates">Whether the old file is an input to the new one, so that <see cref="NoClobber"/> is the writer's to honour.</param>
    public void Write(Work work, Action<string> write, IEnumerable<string>? sideFiles = null, bool updates = false)
    {
        WindowsNames.Require(Path);
        try
        {
            // Writing through a link replaces the file that it leads to, and keeps the link.
            var target = new FileInfo(File.Exists(Path) ? File.ResolveLinkTarget(Path, returnFinalTarget: true)?.FullName ?? Path : Path);
            RequireFolder(target);
            using var turn = WaitForTurn(target, IsDone is null ? LongestWait : TimeSpan.MaxValue, work);
            using var staging = new Staging(target, Force);
            if (IsDone?.Invoke() == true)
            {
                return;
            }

            if (NoClobber && !updates && System.IO.Path.Exists(target.FullName))
            {
                throw OutputErrors.FileExists.Error($"{Path} exists. Choose another path, or leave out -NoClobber to replace it.");
            }

            staging.RequireReplaceable(sideFiles ?? []);
            write(staging.NewFile);
            work.ThrowIfCancelled();
            staging.Commit(sideFiles ?? []);
            work.Verbose($"Wrote {Path}.");
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" })
        {
            // The last is how the runtime reports a file that passes a quota or the file system's limit.
            throw OutputErrors.WriteFailed.Error(
                $"{Path} could not be written, and is as it was: {cause.Message.TrimEnd('.')}. Check the free space, the rights to the folder, and that no program holds the file open.", cause);
        }
    }

    /// <summary>Runs that aim at one file take turns. The system drops the lock of a run that is killed.</summary>
    private static FileStream WaitForTurn(FileInfo target, TimeSpan longestWait, Work work)
    {
        string path = Staging.NameBeside(target, "lock");
        var start = DateTime.UtcNow;
        for (int strangeFailures = 0; ;)
        {
            try
            {
                var turn = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 1, FileOptions.DeleteOnClose);
                Staging.Hide(path);
                return turn;
            }
            catch (Exception cause) when (cause is IOException or UnauthorizedAccessException && DateTime.UtcNow - start < longestWait)
            {
                // A lock that is just being let go can fail in other ways for a moment; a folder that refuses us does so every time.
                strangeFailures = cause is IOException && File.Exists(path) ? 0 : strangeFailures + 1;
                if (strangeFailures > 4)
                {
                    throw;
                }

                work.Report($"Waiting for another run to finish {target.Name}", 0);
                Thread.Sleep(25);
            }
        }
    }

    private void RequireFolder(FileInfo target)
    {
        if (target.Name.Length == 0 || target.Directory is not { } folder)
        {
            throw Errors.InvalidPath.Error($"{Path} is a folder. Give the path of a file.");
        }

        if (Force)
        {
            folder.Create();
        }
        else if (!folder.Exists)
        {
            throw OutputErrors.FolderNotFound.Error($"{Path} cannot be written, because its folder does not exist. Make the folder, or add -Force.");
        }
    }
}
