using System.Text.RegularExpressions;

namespace GeoGrid.Formats;

/// <summary>The rows that are no data: comments, the marks between the lines of a survey, and the mark at its end.</summary>
internal static partial class RowMarks
{
    public const string CommentCharacters = "#%/@!";

    public static bool IsComment(ReadOnlySpan<char> firstCell) =>
        firstCell.TrimStart() is ['#' or '%', ..] or ['/', '/', ..] && !NumberText.IsSpreadsheetError(firstCell.Trim());

    /// <summary>Geophysics programs start their headers so, but so do a path, a user's name and the field @lat.</summary>
    public static bool MayBeComment(ReadOnlySpan<char> firstCell) => firstCell.TrimStart() is ['/' or '@' or '!', ..];

    /// <summary>"Line 10", "Tie 900", GMT's "&gt; segment" or "EOD".</summary>
    /// <param name="isNumberExpected">Whether the table's first column holds numbers, so that no row of data starts with a word.</param>
    public static bool IsMarker(string[] cells, bool isNumberExpected)
    {
        if (cells is not [{ Length: > 0 } first, ..] || char.IsAsciiDigit(first[0]))
        {
            return false;
        }

        // >100 is a result beyond an instrument's range.
        bool hasFewNumbers = cells.Count(cell => NumberText.Parse(cell) is not null || AngleText.Parse(cell) is not null) < 2;
        if (first[0] == '>')
        {
            return first == ">" || cells.Length == 1 || (NumberText.Parse(first.AsSpan(1).TrimStart('=')) is null && (hasFewNumbers || isNumberExpected));
        }

        if (cells.Length > 20)
        {
            return false;
        }

        string row = string.Join(' ', cells);
        bool isShort = cells.Length <= 2 && hasFewNumbers && row.Any(char.IsAsciiDigit);
        return (hasFewNumbers && cells.Length <= 3 && End().IsMatch(row)) || ((isNumberExpected || isShort) && LineStart().IsMatch(row));
    }

    /// <summary>The row of column formats in a USGS table, such as 5s 15s 16n.</summary>
    public static bool IsFormats(string[] cells) => cells.All(cell => cell is [.. var width, 's' or 'd' or 'n'] && width.All(char.IsAsciiDigit));

    [GeneratedRegex(@"^[\W_]*(EOD|EOF|END|END[ _]OF[ _](DATA|FILE|LINE))[\W_]*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex End();

    [GeneratedRegex(@"^(LINE|TIE|TREND|BASE|TEST|RANDOM|SPECIAL|FLIGHT|SEGMENT|PROFILE|TRACK|TRAVERSE)(?!\p{L})", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LineStart();
}
