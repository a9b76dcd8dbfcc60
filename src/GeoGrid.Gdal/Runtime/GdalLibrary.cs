using System.Globalization;
using System.Runtime.InteropServices;

namespace GeoGrid.Gdal;

/// <summary>Finds and loads GDAL on first need, once for all runspaces. A failed search is repeated, so that a user can install it and go on.</summary>
internal static class GdalLibrary
{
    public static readonly ErrorCode GdalNotFound = new(ErrorKind.NotInstalled);
    private const string Variable = "GEOGRID_GDAL";
    private static readonly Lock Gate = new();
    private static GdalRuntime? loaded;

    public static GdalRuntime Find()
    {
        string? chosen = Environment.GetEnvironmentVariable(Variable)?.Trim().Trim('"');
        if (string.Equals(chosen, "none", StringComparison.OrdinalIgnoreCase))
        {
            return new([$"{Variable} is none, which turns GDAL off"]);
        }

        lock (Gate)
        {
            return loaded is { Found: true } ? loaded : loaded = Search(chosen);
        }
    }

    /// <param name="purpose">The start of a sentence that ends "needs GDAL".</param>
    public static void Require(string purpose)
    {
        if (Find() is { Found: false } runtime)
        {
            string install = OperatingSystem.IsWindows() ? "Install OSGeo4W or QGIS (winget install OSGeo.QGIS)"
                : OperatingSystem.IsMacOS() ? "Install it with: brew install gdal"
                : "Install it with: sudo apt-get install gdal-bin (or your distribution's package)";
            string why = runtime.Searched is [var only] ? $" ({only})" : "";
            throw GdalNotFound.Error(
                $"{purpose} needs GDAL 3.4 or later, which was not found{why}. {install}, or set {Variable} to its library or folder. Get-GdalRuntime shows the search.");
        }
    }

    private static GdalRuntime Search(string? chosen)
    {
        if (!string.IsNullOrEmpty(chosen) && !Path.IsPathFullyQualified(chosen))
        {
            return new([$"{Variable} is {chosen}, but must be a full path"]);
        }

        List<string> searched = [];
        foreach (string place in string.IsNullOrEmpty(chosen)
            ? GdalLocations.Folders(Environment.GetEnvironmentVariable, Environment.CurrentDirectory)
            : [chosen])
        {
            string[] libraries = File.Exists(place) ? [place]
                : [.. (place == chosen ? (string[])["", "bin", "lib", "Library/bin"] : [""])
                    .SelectMany(part => GdalLocations.Libraries(Path.Combine(place, part)))];
            if (libraries.Length == 0)
            {
                searched.Add($"{place}: no GDAL library");
            }

            foreach (string library in libraries)
            {
                var (handle, version, outcome) = Load(library);
                searched.Add($"{library}: {outcome}");
                if (handle != 0)
                {
                    return new(searched) { Path = library, Version = version, ProjData = Start(library, handle) };
                }
            }
        }

        return new(searched);
    }

    private static unsafe (nint Handle, Version? Version, string Outcome) Load(string library)
    {
        nint handle;
        try
        {
            // On Windows its dependencies come from beside it and from the system, and not from the current folder.
            handle = NativeLibrary.Load(
                library, typeof(GdalLibrary).Assembly, DllImportSearchPath.UseDllDirectoryForDependencies | DllImportSearchPath.SafeDirectories);
        }
        catch (Exception cause) when (cause is DllNotFoundException or BadImageFormatException)
        {
            return (0, null, $"cannot be loaded: {cause.Message.Split('\n', StringSplitOptions.RemoveEmptyEntries)[^1].Trim()}");
        }

        if (!NativeLibrary.TryGetExport(handle, nameof(GdalApi.GDALVersionInfo), out nint versionInfo))
        {
            return (0, null, "is not GDAL");
        }

        fixed (byte* request = "VERSION_NUM\0"u8)
        {
            int number = int.Parse(GdalApi.TextAt(((delegate* unmanaged<byte*, nint>)versionInfo)(request)), CultureInfo.InvariantCulture);
            var version = new Version(number / 1_000_000, number / 10_000 % 100, number / 100 % 100);
            return version < new Version(3, 4) ? (0, null, $"version {version} is older than 3.4") : (handle, version, "loaded");
        }
    }

    /// <summary>Points GDAL and PROJ at their own data, ahead of any that the environment names for another installation.</summary>
    private static string? Start(string library, nint handle)
    {
        NativeLibrary.SetDllImportResolver(typeof(GdalLibrary).Assembly, (name, _, _) => name == GdalApi.Library ? handle : 0);
        using var scope = GdalScope.Silence();
        if (GdalLocations.GdalData(library) is { } gdalData)
        {
            GdalApi.CPLSetConfigOption("GDAL_DATA", gdalData);
        }

        string? projData = GdalLocations.ProjData(library);
        if (projData is not null)
        {
            nint others = GdalApi.OSRGetPROJSearchPaths();
            GdalApi.OSRSetPROJSearchPaths([projData, .. GdalApi.ListAt(others), null]);
            GdalApi.CSLDestroy(others);
        }

        GdalApi.GDALAllRegister();
        return projData;
    }
}
