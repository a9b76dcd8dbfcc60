using GeoGrid.Formats;

namespace GeoGrid.Tests.Output;

public class OutputFileTests : FileTest
{
    private IEnumerable<string> Contents => Directory.GetFileSystemEntries(Folder.Root).Order()
        .Select(entry => $"{Path.GetFileName(entry)}={(File.Exists(entry) ? File.ReadAllText(entry) : "folder")}");

    [Fact]
    public void A_failure_or_a_cancellation_leaves_the_old_file_and_nothing_else()
    {
        var file = new OutputFile(Save("a.txt", "old"));
        Expect.Error("WriteFailed", () => file.Write(Work, path => { File.WriteAllText(path, "half"); throw new IOException("No space left on device"); }),
            "a.txt", "No space");
        Assert.Throws<OperationCanceledException>(() => file.Write(new() { Cancellation = new(true) }, path => File.WriteAllText(path, "new")));
        Assert.Equal(["a.txt=old"], Contents);
    }

    [Fact]
    public void A_set_that_cannot_be_finished_is_put_back()
    {
        Save("a.one", "old");
        Directory.CreateDirectory(Folder["a.two"]);
        Expect.Error("WriteFailed", () => new OutputFile(Save("a.main", "old")).Write(Work, path => WriteSet(path, "new")));
        Assert.Equal(["a.main=old", "a.one=old", "a.two=folder"], Contents);
    }

    [Fact]
    public void The_next_run_puts_back_a_set_that_a_killed_one_left_half_moved()
    {
        Array.ForEach(["old", "new"], part => Directory.CreateDirectory(Folder[$".a.main.geogrid-tmp/{part}"]));
        Array.ForEach(["old/a.main", "old/a.one", "new/a.main"], part => Save($".a.main.geogrid-tmp/{part}", part[..3]));
        Save("a.one", "new");
        Expect.Error("FileExists", () => new OutputFile(Folder["a.main"], NoClobber: true).Write(Work, path => WriteSet(path, "newer")));
        Assert.Equal(["a.main=old", "a.one=old"], Contents);
    }

    [Fact]
    public void Runs_that_aim_at_one_set_take_turns()
    {
        Parallel.For(
            0, 40, new() { MaxDegreeOfParallelism = 4 }, run => new OutputFile(Folder["a.main"]).Write(Work.Default, path => WriteSet(path, $"{run}")));
        string winner = File.ReadAllText(Folder["a.main"]);
        Assert.Equal([$"a.main={winner}", $"a.one={winner}", $"a.two={winner}"], Contents);
    }

    [Fact]
    public void Force_replaces_a_read_only_file_and_makes_a_missing_folder()
    {
        new FileInfo(Save("a.txt", "old")).IsReadOnly = true;
        foreach (var (path, id) in ((string, string)[])[(Folder["a.txt"], "AccessDenied"), (Folder["deep/er/a.txt"], "FolderNotFound")])
        {
            Expect.Error(id, () => new OutputFile(path).Write(Work, staged => File.WriteAllText(staged, "new")), "-Force");
            new OutputFile(path, Force: true).Write(Work, staged => File.WriteAllText(staged, "new"));
            Assert.Equal("new", File.ReadAllText(path));
        }

        Expect.Error("InvalidPath", () => new OutputFile(Folder["deep"], Force: true).Write(Work, staged => File.WriteAllText(staged, "new")), "folder");
    }

    private static void WriteSet(string path, string text) =>
        Array.ForEach([".main", ".one", ".two"], extension => File.WriteAllText(Path.ChangeExtension(path, extension), text));
}
