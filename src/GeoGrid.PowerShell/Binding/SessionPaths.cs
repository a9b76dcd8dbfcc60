using System.Management.Automation;

namespace GeoGrid.PowerShell;

/// <summary>Turns what the user typed into full paths. The session decides, because the process's folder is not <c>$PWD</c>.</summary>
internal static class SessionPaths
{
    /// <summary>The full path, whether or not the file exists. Wildcard characters are plain characters.</summary>
    public static string ResolveLiteral(this SessionState session, string path)
    {
        try
        {
            string full = session.Path.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
            return provider.Name == "FileSystem"
                ? full
                : throw Errors.InvalidPath.Error($"{path} is a path of the {provider.Name} provider. Give the path of a file.");
        }
        catch (Exception cause) when (cause is SessionStateException or ArgumentException or NotSupportedException or ProviderInvocationException)
        {
            throw Errors.InvalidPath.Error($"{path} is not a usable path: {cause.Message}", cause);
        }
    }

    /// <summary>The existing files or folders that a path names. A file of exactly that name wins over its reading as a pattern.</summary>
    public static IReadOnlyList<string> ResolveExisting(this SessionState session, string path, bool literal)
    {
        string full = session.ResolveLiteral(path);
        if (Path.Exists(full))
        {
            return [full];
        }

        if (literal || !WildcardPattern.ContainsWildcardCharacters(path))
        {
            throw Errors.FileNotFound.Error($"{full} does not exist. Check the name and the current folder.");
        }

        try
        {
            if (session.Path.GetResolvedProviderPathFromPSPath(path, out _) is { Count: > 0 } matches)
            {
                return matches;
            }
        }
        catch (RuntimeException cause) when (cause is ItemNotFoundException or WildcardPatternException)
        {
            // The same to the user as a pattern that matches nothing.
        }

        throw Errors.FileNotFound.Error($"No file matches {full}. Check the pattern and the current folder.");
    }
}
