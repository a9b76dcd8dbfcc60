namespace GeoGrid.Formats;

/// <summary>Picks a table's header from its first rows: one that names the coordinates, else the last row of words.</summary>
internal sealed class HeaderFinder
{
    private readonly List<PreviewRow> preview, data;
    private readonly SourceOptions options;
    private readonly char? delimiter;
    private readonly int width;

    /// <param name="width">The usual number of cells in a row of data.</param>
    public HeaderFinder(List<PreviewRow> preview, int width, char? delimiter, SourceOptions options)
    {
        (this.preview, this.width, this.delimiter, this.options) = (preview, width, delimiter, options);
        data = preview.FindAll(row => row.IsData);

        // Names that only have a word such as "latitude" in them count where there are no usual ones.
        var named = Named(ByUsualNames) ?? (options.XField is null || options.YField is null ? Named(ByWords) : null);
        NamesPlace = named is { Cells.Length: > 1 };
        Header = named ?? Unknown();
    }

    public PreviewRow? Header { get; }

    public bool NamesPlace { get; }

    /// <summary>The rows above the data.</summary>
    public List<PreviewRow> Before { get; private set; } = [];

    private PreviewRow? Named(Func<string[], int[]?> findPlace)
    {
        // A title can have numbers in it, but has another width than the data, fewer numbers, and words.
        int numbers = data.Find(row => row.Cells.Length == width)?.Numbers ?? 0;
        int? description = delimiter == ' ' ? SpacedColumns.DescriptionColumn(data) : null;
        bool IsDescribed(PreviewRow row) => description is { } column && row.StartsTextAt(column);
        bool IsTitle(PreviewRow row) => row.Cells.Length != width && row.Numbers < numbers && !row.IsGappy && !IsDescribed(row);

        // A header can have numbers for names, and a row of data can have N and E for values.
        bool IsHeader(PreviewRow row) => !row.IsComment && findPlace(row.Cells) is { } columns && (!row.IsData || StandsAboveNumbers(row, columns));
        var first = preview.Find(IsHeader);
        Before = [.. preview.TakeWhile(row => !row.IsData || IsTitle(row) || row.Number <= first?.Number)];
        return Before.Find(row => IsHeader(row) && row.Cells.Length == width)
            ?? Before.FindLast(IsHeader)
            ?? Before.Where(row => row.IsComment).Select(row => row.Uncommented(delimiter)).LastOrDefault(row => Fits(row.Cells) && findPlace(row.Cells) is not null);
    }

    private bool Fits(string[] names) => names.Length == width || (delimiter == ' ' && SpacedColumns.IsDescription(names.Length - 1, data));

    private bool StandsAboveNumbers(PreviewRow header, int[] columns) =>
        data.Exists(row => row.Number > header.Number && !columns.Any(row.IsWordAt));

    /// <summary>The last full row of words before the data or, if that is one of units, the row above it.</summary>
    private PreviewRow? Unknown() => Enumerable.Reverse(Before)
        .Where(row => !row.IsComment && !(row.MayBeComment && (delimiter == ' ' || row.Cells.Length < width)))
        .SkipWhile(row => row.Cells.Length < width || row.Numbers > 0)
        .TakeWhile(row => row.Cells.Length >= width && row.Numbers == 0 && !row.IsAllMissing)
        .Take(2).LastOrDefault();

    /// <summary>The columns of the coordinates. None for geometries, which are no numbers.</summary>
    private int[]? ByUsualNames(string[] cells)
    {
        int Find(string? given, Func<string, bool> isUsual) =>
            Array.FindIndex(cells, cell => given is null ? isUsual(cell) : FieldNames.MatchUnmarked(given, cell) && NumberText.Parse(cell) is null);
        int x = Find(options.XField, FieldNames.IsEast), y = Find(options.YField, FieldNames.IsNorth);
        return x >= 0 && y >= 0 ? [x, y] : cells.Any(cell => FieldNames.RoleOf(cell) == FieldRole.Wkt) ? [] : null;
    }

    /// <summary>A title can have such words too, but does not fit the data.</summary>
    private int[]? ByWords(string[] cells)
    {
        string[] names = delimiter == ' ' ? SpacedColumns.WithRoomForAngles(SpacedColumns.JoinUnits(cells), data) : cells;
        bool fits = delimiter == ' ' ? Fits(names) : cells.Length >= width;
        return fits && cells.Count(cell => cell.Any(char.IsLetter)) >= 2 && CoordinateName.Pairs(CoordinateName.OfAll(names)) is [var (x, y), ..] ? [x, y] : null;
    }
}
