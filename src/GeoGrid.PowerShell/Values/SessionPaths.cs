using System.Management.Automation;
using GeoGrid.Formats;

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
            throw Errors.InvalidPath.Error(Gdal.Secrets.Hide($"{path} is not a usable path: {cause.Message}", path), cause);
        }
    }

    /// <summary>The one file or connection that a parameter names.</summary>
    public static InputFile ResolveOne(this SessionState session, object value, string parameter) =>
        session.ResolveInputs(Arguments.Unwrap(value) is FileSystemInfo item ? item.FullName : $"{value}", literal: false) is [var only]
            ? only
            : throw Errors.InvalidPath.Error($"-{parameter} {value} matches several files. Name one.");

    /// <summary>Takes a CRS, its code or definition, or the path of a .prj file.</summary>
    public static Crs? ResolveCrs(this SessionState session, object? value) => Arguments.Unwrap(value) switch
    {
        null => null,
        Crs crs => crs,
        var other when $"{other}".EndsWith(".prj", StringComparison.OrdinalIgnoreCase) => CrsChoice.Parse(session.ResolveOne(other, "Crs").ReadText()),
        var other => CrsChoice.Parse(Invariant($"{other}")),
    };

    /// <summary>Takes the word Local too.</summary>
    public static CrsTarget? ResolveTarget(this SessionState session, object? value) =>
        Arguments.Unwrap(value) is string word && word.Trim().Equals("Local", StringComparison.OrdinalIgnoreCase) ? CrsTarget.Local
        : session.ResolveCrs(value) is { } crs ? new CrsTarget(crs) : null;

    /// <summary>The files that a path names, or a connection string as it is. A PowerShell drive wins over a GDAL prefix of the same name.</summary>
    public static IReadOnlyList<InputFile> ResolveInputs(this SessionState session, string path, bool literal) =>
        InputFile.IsConnection(path) && !session.Drive.GetAll().Any(drive => path.StartsWith(drive.Name + ":", StringComparison.OrdinalIgnoreCase))
            ? [new(path)]
            : [.. session.ResolveExisting(path, literal).Select(found => new InputFile(found, found))];

    /// <summary>The existing files or folders that a path names. A file of exactly that name wins over its reading as a pattern.</summary>
    private static string[] ResolveExisting(this SessionState session, string path, bool literal)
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
                return [.. matches];
            }
        }
        catch (RuntimeException cause) when (cause is ItemNotFoundException or WildcardPatternException)
        {
            // The same to the user as a pattern that matches nothing.
        }

        throw Errors.FileNotFound.Error($"No file matches {full}. Check the pattern and the current folder.");
    }
}
