namespace GeoGrid.Formats;

/// <summary>Adding to a file of many layers. The layer goes into a copy, so that a failure cannot harm the others.</summary>
internal static class LayeredFile
{
    public static void Copy(OutputFile file, string path)
    {
        if (((string[])["-wal", "-journal"]).Any(journal => File.Exists(file.Path + journal)))
        {
            throw OutputErrors.WriteFailed.Error(
                $"{file.Path} is open in another program, or was not closed properly: it has a journal file beside it. Open and close it there first.");
        }

        foreach (string part in Directory.Exists(file.Path) ? Directory.GetFiles(file.Path) : [file.Path])
        {
            string copy = part == file.Path ? path : Path.Combine(Directory.CreateDirectory(path).FullName, Path.GetFileName(part));
            HeldFiles.Open(() => new FileInfo(part).CopyTo(copy)).IsReadOnly = false;
        }
    }

    public static GeoGridException LayerExists(OutputFile file, string layer) =>
        OutputErrors.FileExists.Error($"{file.Path} has a layer '{layer}'. Choose another name for the layer, or leave out -NoClobber to replace it.");
}
