namespace GeoGrid.Formats;

/// <summary>Where a table's data begins, after any titles, comments and units, and what its columns are called.</summary>
/// <param name="Names">Null if there is no header.</param>
/// <param name="FirstRow">The number of the first row that is data.</param>
internal sealed record TableHead(string[]? Names, int Width, long FirstRow)
{
    /// <summary>The row under the header that gives each column's unit, if there is one.</summary>
    public string[] Units { get; private init; } = [];

    /// <summary>The column of geometries, or -1.</summary>
    public int WktColumn { get; private init; }

    /// <summary>Whether some row looks like a point.</summary>
    public bool HasData { get; private init; }

    /// <summary>Whether the header names the coordinates.</summary>
    public bool NamesPlace { get; private init; }

    /// <summary>Whether there is a header, and the first rows all have its width.</summary>
    public bool IsEven { get; private init; }

    /// <summary>Whether the first column holds numbers.</summary>
    public bool StartsWithNumber { get; private init; }

    /// <summary>Between spaces: whether the last column is a description, which may have many words or none.</summary>
    public bool EndsInText { get; private init; }

    /// <summary>How many characters of the first rows read as numbers, which is greatest with the right delimiter.</summary>
    public int Score { get; private init; }

    /// <summary>The limit, in words, at which the search for data was given up.</summary>
    public string? Limit { get; private init; }

    /// <param name="forgives">Whether a malformed row only ends the preview.</param>
    public static TableHead Find(Rows rows, SourceOptions options, bool forgives = false)
    {
        var preview = new TablePreview(rows, forgives);
        var data = preview.Rows.FindAll(row => row.IsData);
        int usual = data.Count == 0 ? 0 : data.CountBy(row => row.Cells.Length).MaxBy(pair => (pair.Value, pair.Key)).Key;
        var finder = new HeaderFinder(preview.Rows, usual, rows.Delimiter, options);
        var head = finder.Header is { } header
            ? WithHeader(header, preview.Rows, rows.Delimiter)
            : WithoutHeader(preview.Rows, finder.Before, rows.Delimiter is null && data.Count > 0 ? data.Max(row => row.Cells.Length) : usual);
        var body = data.FindAll(row => row.Number >= head.FirstRow);
        if (rows.Delimiter == ' ' && body.Count > 0)
        {
            head = head.BetweenSpaces(body);
        }

        return head with
        {
            WktColumn = data.Select(row => Array.FindIndex(row.Cells, cell => WktText.IsWkt(cell))).FirstOrDefault(column => column >= 0, -1),
            HasData = data.Count > 0,
            NamesPlace = finder.NamesPlace,
            IsEven = head.Names is { Length: > 1 } names && body.Count > 0 && body.TrueForAll(row => row.Cells.Length <= head.Width && row.Width >= names.Length),
            StartsWithNumber = preview.StartsWithNumber,
            Score = data.Sum(row => row.Score),
            Limit = data.Count == 0 ? preview.Limit : null,
        };
    }

    /// <summary>Refuses a table in which nothing was found because the search stopped short.</summary>
    public void RequireWithinLimits(string label)
    {
        if (Limit is not null && !NamesPlace)
        {
            throw Errors.NoPoints.Error(
                $"{label} has no data within the limit of {Limit} above the header. Remove them, or check the file and its -Delimiter and -Encoding.");
        }
    }

    private static TableHead WithHeader(PreviewRow header, List<PreviewRow> preview, char? delimiter)
    {
        string[] names = delimiter == ' ' ? SpacedColumns.JoinUnits(header.Cells) : header.Cells;
        var units = preview.Where(row => row.Number > header.Number && !row.IsComment).Take(2).TakeWhile(row => row.IsUnits).ToList();

        // Between commas, a column without a name at the end could hide a number that an unquoted decimal comma has split.
        return new(names, delimiter is null or ' ' or ',' ? names.Length : header.Width, units.LastOrDefault(header).Number + 1)
        {
            Units = units is [var first, ..] && !RowMarks.IsFormats(first.Cells) && (delimiter != ' ' || first.Cells.Length == names.Length) ? first.Cells : [],
        };
    }

    /// <summary>The rows just before the first full one may be points with gaps.</summary>
    private static TableHead WithoutHeader(List<PreviewRow> preview, List<PreviewRow> before, int width)
    {
        int gappy = Enumerable.Reverse(before).TakeWhile(row => row.IsGappy && row.Width >= width).Count();
        return new(null, width, preview.ElementAtOrDefault(before.Count - gappy)?.Number ?? long.MaxValue);
    }

    private TableHead BetweenSpaces(List<PreviewRow> body)
    {
        string[]? names = Names is null ? null : SpacedColumns.WithRoomForAngles(Names, body);
        int? text = names is null ? SpacedColumns.DescriptionColumn(body) : SpacedColumns.IsDescription(names.Length - 1, body) ? names.Length - 1 : null;
        return this with
        {
            Names = names,
            Units = names?.Length == Names?.Length ? Units : [],
            Width = names?.Length ?? text + 1 ?? Width,
            EndsInText = text is not null,
        };
    }
}
