using System.Security.AccessControl;
using System.Security.Principal;
using GeoGrid.Formats;

namespace GeoGrid.Tests.Output;

/// <summary>Flags, rights and open files, which stand in the way on Windows. Each test has its counterpart on Unix.</summary>
public class ReplacingTests : FileTest
{
    private string[] Names => [.. Directory.GetFileSystemEntries(Folder.Root).Select(entry => Path.GetFileName(entry)).Order()];

    [Theory]
    [InlineData("a.prj")]
    [InlineData("a.dbf")]
    [InlineData("a.qix")]
    public void A_read_only_side_file_needs_Force_and_blocks_no_later_export(string side)
    {
        WriteShapefile(force: false);
        new FileInfo(Save(side, "mine")).IsReadOnly = true;
        Expect.Error("AccessDenied", () => WriteShapefile(force: false), side, "-Force");
        Assert.Equal("mine", File.ReadAllText(Folder[side]));

        WriteShapefile(force: true);
        WriteShapefile(force: false);
        Assert.Equal(["a.cpg", "a.dbf", "a.prj", "a.shp", "a.shx"], Names);
    }

    [Fact]
    public void A_read_only_file_that_a_killed_run_left_is_cleared_away()
    {
        Directory.CreateDirectory(Folder[".a.shp.geogrid-tmp/old"]);
        new FileInfo(Save(".a.shp.geogrid-tmp/old/a.prj", "old")).IsReadOnly = true;
        WriteShapefile(force: false);
        Assert.Equal(["a.cpg", "a.dbf", "a.prj", "a.shp", "a.shx"], Names);
    }

    [Theory]
    [InlineData("a.shp")]
    [InlineData("a.dbf")]
    [InlineData("a.tif")]
    public async Task A_file_that_is_held_for_a_moment_is_replaced_once_it_is_free(string name)
    {
        var scan = Hold(Save(name, "old"), FileShare.Read);
        WriteShapefile(force: false);
        WriteGrid("a.tif", Ramp(3, 3));
        await scan;
        Assert.NotEqual("old", File.ReadAllText(Folder[name]));
        Assert.DoesNotContain(Names, entry => entry.StartsWith('.'));
    }

    [Fact]
    public async Task An_input_that_is_held_for_a_moment_is_read_once_it_is_free()
    {
        var scan = Hold(Save("a.csv", "x,y,z\n1,2,3\n"), OperatingSystem.IsWindows() ? FileShare.None : FileShare.Read);
        Assert.Equal([3], ReadPoints(Folder["a.csv"]).Values);
        await scan;
    }

    [Fact]
    public void A_failed_Force_leaves_the_file_read_only()
    {
        new FileInfo(Save("a.txt", "old")).IsReadOnly = true;
        using var holder = new FileStream(Folder["a.txt"], FileMode.Open, FileAccess.Read, FileShare.Read);

        // On Unix an open file is no obstacle, so there the writer fails.
        Expect.Error("WriteFailed", () => new OutputFile(Folder["a.txt"], Force: true).Write(
            Work, path => File.WriteAllText(OperatingSystem.IsWindows() ? path : Folder["no/folder"], "new")), "a.txt");
        Assert.Equal(("old", true), (File.ReadAllText(Folder["a.txt"]), new FileInfo(Folder["a.txt"]).IsReadOnly));
    }

    [Fact]
    public void All_that_is_beside_the_target_during_an_export_is_hidden()
    {
        FileSystemInfo[] visible = [];
        new OutputFile(Folder["a.txt"]).Write(Work, path =>
        {
            File.WriteAllText(path, "new");
            visible = Array.FindAll(new DirectoryInfo(Folder.Root).GetFileSystemInfos(), entry => !entry.Attributes.HasFlag(FileAttributes.Hidden));
            Assert.Equal(2, Names.Length);
        });
        Assert.Empty(visible);
    }

    [Theory]
    [InlineData("a.shp")]
    [InlineData("a.dbf")]
    [InlineData("a.tif")]
    public void A_replaced_file_keeps_its_rights(string name)
    {
        string usual = RightsOf(Save(name, "old"));
        ShareWithAll(Folder[name]);
        string own = RightsOf(Folder[name]);
        Assert.NotEqual(usual, own);

        WriteShapefile(force: false);
        WriteGrid("a.tif", Ramp(3, 3));
        Assert.Equal(own, RightsOf(Folder[name]));
    }

    [Theory]
    [InlineData("a?.tif", "one of")]
    [InlineData(@"C:\maps\12:30.tif", "one of")]
    [InlineData(@"out*\a.tif", "'out*'")]
    [InlineData("NUL.tif", "NUL is the name of a device")]
    [InlineData(@"D:\com1 .tar.tif", "COM1 is")]
    [InlineData("aux/a.tif", "AUX is")]
    [InlineData("a.tif.", "ends in a dot")]
    public void A_name_that_Windows_cannot_take_is_explained(string path, string cause) => Assert.Contains(cause, WindowsNames.FaultOf(path));

    [Theory]
    [InlineData(@"..\.\null.tif")]
    [InlineData(@"C:a.aux.xml")]
    [InlineData(@"\\?\C:\maps\console.tif")]
    [InlineData(@"\\server\share$\com10.tif")]
    [InlineData(@"Microsoft.PowerShell.Core\FileSystem::C:\a [1].tif")]
    [InlineData("Survey:/a.tif")]
    public void Other_names_pass(string path) => Assert.Null(WindowsNames.FaultOf(path));

    /// <summary>As a virus scanner does, for 300 ms.</summary>
    private static Task Hold(string path, FileShare share)
    {
        var holder = new FileStream(path, FileMode.Open, FileAccess.Read, share);
        return Task.Factory.StartNew(
            () =>
            {
                Thread.Sleep(300);
                holder.Dispose();
            },
            CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    private static string RightsOf(string path) => OperatingSystem.IsWindows()
        ? new FileInfo(path).GetAccessControl().GetSecurityDescriptorSddlForm(AccessControlSections.Access)
        : $"{File.GetUnixFileMode(path)}";

    private static void ShareWithAll(string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, File.GetUnixFileMode(path) | UnixFileMode.OtherWrite);
            return;
        }

        var rights = new FileInfo(path).GetAccessControl();
        rights.AddAccessRule(new(new SecurityIdentifier(WellKnownSidType.WorldSid, null), FileSystemRights.FullControl, AccessControlType.Allow));
        new FileInfo(path).SetAccessControl(rights);
    }

    private void WriteShapefile(bool force) => FormatTable.Write(
        FeatureTable.Of(Contourer.Bands(Ramp(3, 3, Crs.FromEpsg(28992))), "lower", "upper", new()), null, new(Folder["a.shp"], Force: force), Work);
}
