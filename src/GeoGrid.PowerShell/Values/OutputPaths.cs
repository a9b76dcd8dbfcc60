using System.Management.Automation;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

internal static class OutputPaths
{
    public static StringComparer Comparer => OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>The full path for one input.</summary>
    /// <param name="given">Text, a file, or a script block that gives one for the input.</param>
    public static string For(object item, object? given, string parameter, SessionState session)
    {
        given = Arguments.Unwrap(given);
        if (given is ScriptBlock script)
        {
            given = script.InvokeFor(item, Errors.InvalidPath, parameter) is [var only] ? Arguments.Unwrap(only) : null;
        }

        if (given is FileSystemInfo file)
        {
            return file.FullName;
        }

        if (given is System.Collections.IList || $"{given}" is not { Length: > 0 } typed)
        {
            throw Errors.InvalidPath.Error($"{parameter} must give one path for {item}.");
        }

        WindowsNames.Require(typed);
        return session.ResolveLiteral(typed);
    }
}
