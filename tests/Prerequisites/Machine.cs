using System.Diagnostics;

namespace GeoGrid.Tests;

/// <summary>The public data and the programs that tests take expected values from.</summary>
internal static class Machine
{
    private static readonly string? DataFolder = Environment.GetEnvironmentVariable("GEOGRID_TEST_DATA");

    private static readonly Lazy<bool> HasBindings = new(() =>
        HasGdal && File.Exists(Python) && Run(Python, "-c", "import importlib.util as u; print(bool(u.find_spec('osgeo_utils')))").Output.Trim() == "True");

    public static string Python => Environment.GetEnvironmentVariable("GEOGRID_PYTHON") ?? "/usr/bin/python3";

    private static bool HasGdal => IsOnPath("gdalinfo") && Environment.GetEnvironmentVariable("GEOGRID_GDAL") != "none";

    public static string Data(string relativePath) => Path.Combine(DataFolder!, relativePath);

    /// <summary>The build reads the word after "Needs", and holds it against the platform's list of excuses.</summary>
    public static string? Lacks(Needs needs) =>
        needs.HasFlag(Needs.Data) && !Directory.Exists(DataFolder) ? "Needs Data: GEOGRID_TEST_DATA does not name the folder of public test data."
        : needs.HasFlag(Needs.Gdal) && !HasGdal ? "Needs Gdal: its programs are not on the PATH, or GEOGRID_GDAL turns it off."
        : needs.HasFlag(Needs.Python) && !HasBindings.Value ? "Needs Python: GEOGRID_PYTHON names none with GDAL's bindings, or GDAL is off."
        : null;

    /// <summary>Runs a program that must succeed, and returns what it printed.</summary>
    public static (string Output, string Errors) Run(string program, params IEnumerable<string> arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{program} failed: {errors.Result}");
        return (output, errors.Result);
    }

    private static bool IsOnPath(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Any(folder => File.Exists(Path.Combine(folder, OperatingSystem.IsWindows() ? program + ".exe" : program)));
}
