using System.Buffers;

namespace GeoGrid.Formats;

internal static class CsvText
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\r\n\t");

    /// <summary>A user's text as a field. A spreadsheet would run one that starts like a formula, so that gets an apostrophe first.</summary>
    public static string Field(string text)
    {
        bool isFormula = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..];
        string safe = isFormula ? $"'{text}" : text;
        return safe.AsSpan().ContainsAny(NeedQuotes) || safe != safe.Trim() ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : safe;
    }
}
