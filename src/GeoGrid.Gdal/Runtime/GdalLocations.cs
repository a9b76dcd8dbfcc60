using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace GeoGrid.Gdal;

/// <summary>Where installations keep GDAL's library and its data.</summary>
internal static partial class GdalLocations
{
    /// <summary>Only full paths, and never the current folder, where anyone who sends a user some files could plant a library.</summary>
    public static IEnumerable<string> Folders(Func<string, string?> variable, string currentFolder)
    {
        string? Under(string name, string rest) => variable(name) is { Length: > 0 } root ? Path.Combine(root, rest) : null;
        IEnumerable<string> Entries(string name) =>
            (variable(name) ?? "").Split(Path.PathSeparator).Select(entry => entry.Trim('"')).Where(Path.IsPathFullyQualified);
        string processor = RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? "arm64" : "x64";
        string?[] folders = OperatingSystem.IsWindows()
            ? [Under("CONDA_PREFIX", @"Library\bin"), Under("OSGEO4W_ROOT", "bin"), .. Entries("PATH"), @"C:\OSGeo4W\bin", @"C:\OSGeo4W64\bin",
                Under("LOCALAPPDATA", @"Programs\OSGeo4W\bin"), .. Newest(variable("ProgramFiles"), "QGIS*", "bin"), Under("ProgramFiles", "GDAL"),
                .. Newest(Under("USERPROFILE", @".nuget\packages\maxrev.gdal.windowsruntime.minimal"), "*", $@"runtimes\win-{processor}\native")]
            : OperatingSystem.IsMacOS()
            ? [Under("CONDA_PREFIX", "lib"), "/opt/homebrew/opt/gdal/lib", "/usr/local/opt/gdal/lib", "/opt/local/lib", "/usr/local/lib",
                .. Newest("/Applications", "QGIS*.app", "Contents/MacOS/lib"), .. Newest("/Applications", "QGIS*.app", "Contents/Frameworks"),
                .. Newest(Under("HOME", $".nuget/packages/maxrev.gdal.macosruntime.minimal.{processor}"), "*", $"runtimes/osx-{processor}/native")]
            : [Under("CONDA_PREFIX", "lib"), .. Entries("LD_LIBRARY_PATH"), "/usr/local/lib", "/usr/local/lib64",
                processor == "x64" ? "/usr/lib/x86_64-linux-gnu" : "/usr/lib/aarch64-linux-gnu", "/usr/lib64", "/usr/lib",
                .. Newest(Under("HOME", $".nuget/packages/maxrev.gdal.linuxruntime.minimal.{processor}"), "*", $"runtimes/linux-{processor}/native")];
        return folders.OfType<string>().Where(Path.IsPathFullyQualified).Select(folder => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)))
            .Distinct()
            .Where(folder => !folder.Equals(Path.TrimEndingDirectorySeparator(currentFolder), StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The libraries in a folder, newest first.</summary>
    public static IEnumerable<string> Libraries(string folder) =>
        Directory.Exists(folder)
            ? NewestFirst(Directory.GetFiles(folder, "*gdal*", new EnumerationOptions()).Where(file => LibraryName().IsMatch(Path.GetFileName(file))))
            : [];

    public static string? ProjData(string library) =>
        Beside(library, "proj.db", "maxrev.gdal.core.libshared", "projlib", "../share/proj", "../../share/proj", "../Resources/proj");

    public static string? GdalData(string library) =>
        Beside(library, "gdalvrt.xsd", "gdal-data", "../apps/gdal/share/gdal", "../share/gdal", "../../share/gdal", "../Resources/gdal");

    private static string? Beside(string library, string marker, params string[] places) =>
        places.Select(place => Path.GetFullPath(place, Path.GetDirectoryName(library)!)).FirstOrDefault(folder => File.Exists(Path.Combine(folder, marker)));

    private static IEnumerable<string> Newest(string? parent, string pattern, string rest) =>
        Directory.Exists(parent)
            ? NewestFirst(Directory.GetDirectories(parent, pattern, new EnumerationOptions())).Select(folder => Path.Combine(folder, rest))
            : [];

    private static IEnumerable<string> NewestFirst(IEnumerable<string> paths) =>
        paths.OrderByDescending(path => Digits().Replace(Path.GetFileName(path), number => number.Value.PadLeft(8, '0')), StringComparer.Ordinal);

    [GeneratedRegex(@"^(lib)?gdal(-?\d*\.dll|\.so(\.\d+)?|(\.\d+)?\.dylib)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LibraryName();

    [GeneratedRegex(@"\d+")]
    private static partial Regex Digits();
}
