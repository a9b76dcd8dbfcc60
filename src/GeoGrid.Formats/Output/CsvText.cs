using System.Buffers;

namespace GeoGrid.Formats;

internal static class CsvText
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\r\n\t");

    /// <summary>A user's text as a field.</summary>
    public static string Field(string text)
    {
        string safe = Guarded(text);
        return safe.AsSpan().ContainsAny(NeedQuotes) || safe != safe.Trim() ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : safe;
    }

    /// <summary>A spreadsheet would run text that starts like a formula, so that gets an apostrophe first.</summary>
    public static string Guarded(string text) => IsFormula(text) ? $"'{text}" : text;

    /// <summary>The text that such a field stands for.</summary>
    public static string Unguarded(string text) => text is ['\'', .. var rest] && IsFormula(rest) ? rest : text;

    private static bool IsFormula(string text) =>
        text is ['\t' or '\r', ..] || (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] && !PlainNumber.TryParse(text.AsSpan(), '.', out _));
}
