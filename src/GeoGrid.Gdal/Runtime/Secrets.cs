using System.Text.RegularExpressions;

namespace GeoGrid.Gdal;

internal static partial class Secrets
{
    /// <summary>Stars out the passwords of a connection string or URL wherever they occur in the text.</summary>
    public static string Hide(string text, string source)
    {
        // A driver that cannot parse the string may quote a single word of it, so each word of a password goes too.
        var secrets = Password().Matches(source).Select(match => match.Groups["secret"].Value)
            .SelectMany(secret => secret.Split(' ').Append(secret).Append(Uri.UnescapeDataString(secret))).Where(secret => secret.Length > 0)
                .OrderByDescending(secret => secret.Length);
        text = secrets.Aggregate(text, (rest, secret) => secret.Length > 3 ? rest.Replace(secret, "***", StringComparison.Ordinal) : rest);
        return Password().Replace(text, match => match.Value.Remove(match.Groups["secret"].Index - match.Index, match.Groups["secret"].Length)
            .Insert(match.Groups["secret"].Index - match.Index, "***"));
    }

    public static string Hide(string source) => Hide(source, source);

    [GeneratedRegex(
        """
        (password|passwd|pwd|token|secret|api_?key|signature|sig)\s*=\s*('(?<secret>(\\.|[^'\\])*)'?|"(?<secret>[^"]*)"?|\{(?<secret>[^}]*)\}?|(?<secret>(\\.|\S)+))
        |://[^:/@\s]*:(?<secret>\S*)@
        |\b(OCI|ODBC|GEORASTER):[^/@\s]+/(?<secret>[^@\s]+)
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Password();
}
