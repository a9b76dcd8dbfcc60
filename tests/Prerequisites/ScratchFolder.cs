namespace GeoGrid.Tests;

/// <summary>An empty folder that lasts as long as one test.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("geogrid-test-").FullName;

    public string this[string name] => Path.Combine(Root, name);

    public void Dispose()
    {
        // Windows deletes no read-only file.
        foreach (var file in new DirectoryInfo(Root).GetFiles("*", SearchOption.AllDirectories).Where(file => file.IsReadOnly))
        {
            file.IsReadOnly = false;
        }

        Directory.Delete(Root, recursive: true);
    }
}
