using System.Text;

namespace GeoGrid.Formats;

internal static class TextTable
{
    public static FeatureSource Open(InputFile file, SourceOptions options, Work work)
    {
        var encoding = TextEncodings.Detect(file, options.Encoding, isThorough: options is PointReadOptions { Filter: not null });
        string start = StartOf(file, encoding);
        char delimiter = options.Delimiter ?? Declared(start) ?? Likeliest(file, encoding, start, options);
        var rows = new DelimitedRows(file, encoding, delimiter, work);
        try
        {
            var head = TableHead.Find(rows, options);
            if (head.Width > FeatureSource.MostFields)
            {
                throw Errors.LimitExceeded.Error(
                    Invariant($"{file.Label} has {head.Width:N0} columns, and the limit is {FeatureSource.MostFields:N0}. Check that it has one row a line."));
            }

            if (head.Width == 0)
            {
                throw Errors.NoPoints.Error($"{file.Label} has no rows of numbers. Check the file, and its -Delimiter and -Encoding.");
            }

            string between = delimiter switch { ' ' => "spaces", '\t' => "tabs", _ => $"'{delimiter}'" };
            work.Verbose(
                $"{file.Label} is {encoding.WebName} text with {between} between fields and {(head.Names is null ? "no" : "a")} header; its data starts at line {head.FirstRow}.");
            if (options is PointReadOptions { Filter: not null, Encoding: null } && encoding.CodePage == TextEncodings.Legacy.CodePage)
            {
                work.Warn($"{file.Label} is not Unicode, and -Filter sees its text as Windows-1252. Name its code page with -Encoding.");
            }

            return new TableSource(rows, head, file, file.Label, options);
        }
        catch
        {
            rows.Dispose();
            throw;
        }
    }

    private static string StartOf(InputFile file, Encoding encoding)
    {
        using var reader = new StreamReader(file.Open(), encoding);
        char[] start = new char[1 << 16];
        return new(start, 0, reader.ReadBlock(start));
    }

    /// <summary>Excel's first line, as in sep=;</summary>
    private static char? Declared(string start)
    {
        var text = start.AsSpan().TrimStart('"');
        return text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && text is [_, _, _, _, not ('\r' or '\n') and var declared, '\r' or '\n' or '"', ..]
            ? declared
            : null;
    }

    /// <summary>The delimiter with which a header names the coordinates, else with which most of the text reads as numbers.</summary>
    private static char Likeliest(InputFile file, Encoding encoding, string start, SourceOptions options) =>
        "\t;|, ".Where(delimiter => IsWorthTrying(delimiter, start)).DefaultIfEmpty(',').MaxBy(delimiter =>
    {
        using var rows = new DelimitedRows(file, encoding, delimiter, Work.Default);
        var head = TableHead.Find(rows, options, forgives: true);
        return (head.NamesPlace && head.HasData, head.Score, head.NamesPlace, head.HasData ? 0 : head.Width);
    });

    /// <summary>Text that is all comment so far shows nothing of the delimiter.</summary>
    private static bool IsWorthTrying(char delimiter, string start) =>
        start.Contains(delimiter) || (delimiter == ' ' && start.Contains('\t')) || TableHead.IsComment(start.AsSpan(start.TrimEnd().LastIndexOf('\n') + 1));
}
