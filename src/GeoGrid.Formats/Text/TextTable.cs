using System.Text;

namespace GeoGrid.Formats;

internal static class TextTable
{
    public static FeatureSource Open(InputFile file, SourceOptions options, Work work)
    {
        var (encoding, doubt) = TextEncodings.Detect(file, options.Encoding, isThorough: options is PointReadOptions { Filter: not null });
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

            head.RequireWithinLimits(file.Label);
            if (head.Width == 0)
            {
                throw Errors.NoPoints.Error($"{file.Label} has no rows of numbers. Check the file, and its -Delimiter and -Encoding.");
            }

            string between = delimiter switch { ' ' => "spaces", '\t' => "tabs", _ => $"'{delimiter}'" };
            work.Verbose(
                $"{file.Label} is {encoding.WebName} text with {between} between fields and {(head.Names is null ? "no" : "a")} header; its data starts at line {head.FirstRow}.");
            return new TableSource(rows, head, file, file.Label, options) { EncodingDoubt = doubt };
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

    /// <summary>
    /// The delimiter with which a header names the coordinates, else with which most of the text reads as numbers. Spaces
    /// also stand inside names and angles, so they give way to a delimiter that makes a header and even rows.
    /// </summary>
    private static char Likeliest(InputFile file, Encoding encoding, string start, SourceOptions options)
    {
        TableHead HeadWith(char delimiter)
        {
            using var rows = new DelimitedRows(file, encoding, delimiter, Work.Default);
            return TableHead.Find(rows, options, forgives: true);
        }

        var ranked = "\t;|, ".Where(delimiter => IsWorthTrying(delimiter, start)).DefaultIfEmpty(',')
            .Select(delimiter => (Delimiter: delimiter, Head: HeadWith(delimiter)))
            .OrderByDescending(trial => (trial.Head.NamesPlace && trial.Head.HasData, trial.Head.Score, trial.Head.NamesPlace, trial.Head.HasData ? 0 : trial.Head.Width))
            .ToList();
        if (ranked is [(' ', var spaced), (var other, { IsEven: true } even), ..] && (even.NamesPlace || !(spaced.NamesPlace && spaced.IsEven)))
        {
            return other;
        }

        return ranked[0].Delimiter;
    }

    /// <summary>Text that is all comment so far shows nothing of the delimiter.</summary>
    private static bool IsWorthTrying(char delimiter, string start) =>
        start.Contains(delimiter) || (delimiter == ' ' && start.Contains('\t')) || EndsInComment(start);

    private static bool EndsInComment(string start) =>
        start.AsSpan(start.TrimEnd().LastIndexOf('\n') + 1) is var last && (RowMarks.IsComment(last) || RowMarks.MayBeComment(last));
}
