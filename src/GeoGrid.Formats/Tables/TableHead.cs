namespace GeoGrid.Formats;

/// <summary>Where a table's data begins, after any titles, comments and units, and what its columns are called.</summary>
/// <param name="Names">Null if there is no header.</param>
/// <param name="FirstRow">The number of the first row that is data.</param>
internal sealed record TableHead(string[]? Names, int Width, long FirstRow)
{
    private const int MostPreviewed = 10_000, MostTitles = 300, EnoughData = 50;

    /// <summary>The column of geometries, or -1.</summary>
    public int WktColumn { get; private init; }

    /// <summary>Whether some row looks like a point.</summary>
    public bool HasData { get; private init; }

    /// <summary>Whether the header names the coordinates.</summary>
    public bool NamesPlace { get; private init; }

    /// <summary>How many characters of the first rows read as numbers, which is greatest with the right delimiter.</summary>
    public int Score { get; private init; }

    /// <param name="forgives">Whether a malformed row only ends the preview.</param>
    public static TableHead Find(Rows rows, SourceOptions options, bool forgives = false)
    {
        var preview = Preview(rows, forgives);
        var data = preview.FindAll(row => row.IsData);
        int usual = data.Count == 0 ? 0 : data.CountBy(row => row.Cells.Length).MaxBy(pair => (pair.Value, pair.Key)).Key;

        // A title can have numbers in it, but has another width than the data, fewer numbers, and words.
        int numbers = data.Find(row => row.Cells.Length == usual)?.Numbers ?? 0;
        bool IsTitle(Row row) => row.Cells.Length != usual && row.Numbers < numbers && !row.IsGappy;

        // A header can have numbers for names, and a later row can have East and North for values.
        bool NamesPlace(Row row) => !row.IsComment && IsHeaderOfPlace(row.Cells, options);
        var first = preview.Find(NamesPlace);
        var before = preview.TakeWhile(row => !row.IsData || IsTitle(row) || row.Number <= first?.Number).ToList();
        var named = before.Find(row => NamesPlace(row) && row.Cells.Length == usual)
            ?? before.FindLast(NamesPlace)
            ?? before.Select(row => row.Uncommented(rows.Delimiter)).LastOrDefault(row => row.Cells.Length == usual && IsHeaderOfPlace(row.Cells, options));
        var head = (named ?? UnknownHeader(before, usual)) is { } header
            ? WithHeader(header, preview, rows.Delimiter)
            : WithoutHeader(preview, before, rows.Delimiter is null && data.Count > 0 ? data.Max(row => row.Cells.Length) : usual);
        return head with
        {
            WktColumn = data.Select(row => Array.FindIndex(row.Cells, cell => WktText.IsWkt(cell))).FirstOrDefault(column => column >= 0, -1),
            HasData = data.Count > 0,
            NamesPlace = named is not null && named.Cells.Length > 1,
            Score = data.Sum(row => row.Cells.Where(cell => NumberText.Parse(cell) is not null || WktText.IsWholeWkt(cell)).Sum(cell => cell.Length)),
        };
    }

    public static bool IsComment(ReadOnlySpan<char> firstCell) =>
        firstCell.TrimStart() is ['#' or '%', ..] or ['/', '/', ..] && !NumberText.IsSpreadsheetError(firstCell.Trim());

    /// <summary>The last full row of words before the data or, if that is one of units, the row above it.</summary>
    private static Row? UnknownHeader(List<Row> before, int width) => Enumerable.Reverse(before).Where(row => !row.IsComment)
        .SkipWhile(row => row.Cells.Length < width || row.Numbers > 0)
        .TakeWhile(row => row.Cells.Length >= width && row.Numbers == 0 && !row.IsAllMissing)
        .Take(2).LastOrDefault();

    private static TableHead WithHeader(Row header, List<Row> preview, char? delimiter)
    {
        string[] names = delimiter == ' ' ? JoinUnits(header.Cells) : header.Cells;
        var units = preview.Where(row => row.Number > header.Number && !row.IsComment).Take(2).TakeWhile(row => row.IsUnits);

        // Between commas, a column without a name at the end could hide a number that an unquoted decimal comma has split.
        return new(names, delimiter is null or ' ' or ',' ? names.Length : header.Width, units.LastOrDefault(header).Number + 1);
    }

    /// <summary>The rows just before the first full one may be points with gaps.</summary>
    private static TableHead WithoutHeader(List<Row> preview, List<Row> before, int width)
    {
        int gappy = Enumerable.Reverse(before).TakeWhile(row => row.IsGappy && row.Width >= width).Count();
        return new(null, width, preview.ElementAtOrDefault(before.Count - gappy)?.Number ?? long.MaxValue);
    }

    private static List<Row> Preview(Rows rows, bool forgives)
    {
        List<Row> preview = [];
        try
        {
            for (int data = 0, titles = 0,
                size = 0; data < EnoughData && titles < MostTitles && preview.Count < MostPreviewed && size < 1 << 22 && rows.Read();)
            {
                if (rows.ToText() is { Length: > 0 } cells)
                {
                    preview.Add(new(rows.Number, cells, rows.Count));
                    data += preview[^1].IsData ? 1 : 0;
                    titles += preview[^1].IsData || preview[^1].IsComment ? 0 : 1;
                    size += cells.Sum(cell => cell.Length + 8);
                }
            }
        }
        catch (GeoGridException failure) when (forgives && failure.Code == PointErrors.MalformedRow)
        {
            // With a wrong delimiter, quotes fall in wrong places.
        }

        rows.Restart();
        return preview;
    }

    private static bool IsHeaderOfPlace(string[] cells, SourceOptions options)
    {
        bool Has(string? given, Func<string, bool> isUsual) =>
            cells.Any(cell => given is null ? isUsual(cell) : FieldNames.Match(given, cell) && NumberText.Parse(cell) is null);
        return (Has(options.XField, FieldNames.IsEast) && Has(options.YField, FieldNames.IsNorth))
            || cells.Any(cell => FieldNames.RoleOf(cell) == FieldRole.Wkt);
    }

    /// <summary>Between spaces, "X (m)" falls apart.</summary>
    private static string[] JoinUnits(string[] cells) =>
        [.. cells.Index().Where(cell => cell.Index == 0 || !IsUnit(cell.Item))
            .Select(cell => cell.Index + 1 < cells.Length && IsUnit(cells[cell.Index + 1]) ? $"{cell.Item} {cells[cell.Index + 1]}" : cell.Item)];

    private static bool IsUnit(string cell) => cell is ['(', .., ')'] or ['[', .., ']'];

    /// <param name="Width">Its cells, the blank ones at the end included.</param>
    private sealed record Row(long Number, string[] Cells, int Width)
    {
        public int Numbers { get; } = Cells.Count(cell => NumberText.Parse(cell) is not null);

        /// <summary>An id such as #12 starts no comment.</summary>
        public bool IsComment =>
            TableHead.IsComment(Cells[0]) && !(Numbers >= 2 && Cells[0] is ['#', not (' ' or '#'), ..] && Cells.Length == Width && char.IsDigit(Cells[0][^1]));

        public bool IsData => !IsComment && (Numbers >= 2 || Cells.Any(cell => WktText.IsWkt(cell)));

        public bool IsAllMissing => Cells.All(cell => NumberText.IsMissing(cell));

        public bool IsGappy => Numbers + Cells.Count(cell => NumberText.IsMissing(cell)) == Cells.Length;

        public bool IsUnits => Numbers == 0 && !IsData && !IsAllMissing;

        public Row Uncommented(char? delimiter) => !IsComment ? this
            : Cells[0].TrimStart('#', '%', '/', ' ') is var first && first.Length == 0 && delimiter is ' ' or '\t' ? new(Number, Cells[1..], Width - 1)
            : new(Number, [first, .. Cells[1..]], Width);
    }
}
