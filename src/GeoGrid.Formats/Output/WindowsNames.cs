using System.Text.RegularExpressions;

namespace GeoGrid.Formats;

/// <summary>The names that Windows refuses with a misleading error, or takes to mean something other than a file.</summary>
internal static partial class WindowsNames
{
    private const string Forbidden = "<>:\"|?*";

    /// <param name="path">As it was typed, since Windows turns some of these names into others on the way to a full path.</param>
    public static void Require(string path)
    {
        if (OperatingSystem.IsWindows() && FaultOf(path) is { } fault)
        {
            throw Errors.InvalidPath.Error($"{path} cannot be a file on Windows: {fault}. Choose another name.");
        }
    }

    /// <summary>Null for a sound path.</summary>
    public static string? FaultOf(string path) =>
        Root().Replace(path, "").Split('\\', '/').Where(name => name is not ("" or "." or "..")).Select(FaultOfName).FirstOrDefault(fault => fault is not null);

    public static bool IsDevice(string name) => Device().IsMatch(name);

    private static string? FaultOfName(string name)
    {
        if (name.Any(c => c < ' ' || Forbidden.Contains(c)))
        {
            return $"'{Excerpt(name)}' has a control character or one of {string.Join(' ', Forbidden.ToCharArray())}";
        }

        if (Device().Match(name) is { Success: true } device)
        {
            return $"{device.Value.ToUpperInvariant()} is the name of a device, whatever extension follows";
        }

        return name[^1] is '.' or ' ' ? $"'{Excerpt(name)}' ends in a dot or a space" : null;
    }

    /// <summary>A provider's prefix, the prefix of a long path, and a drive of Windows or of PowerShell.</summary>
    [GeneratedRegex(@"^([\w.\\]+::)?(\\\\[?.]\\(?=[A-Za-z]:|UNC\\|Volume\{))?([^\\/:]+:(?=[\\/])|[A-Za-z]:)?")]
    private static partial Regex Root();

    [GeneratedRegex(@"^(CON|PRN|AUX|NUL|COM[1-9¹²³]|LPT[1-9¹²³])(?= *(\.|$))", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Device();
}
