namespace GeoGrid.Formats;

/// <summary>One of the first rows of a table, and what it looks like.</summary>
/// <param name="Width">Its cells, the blank ones at the end included.</param>
internal sealed record PreviewRow(long Number, string[] Cells, int Width)
{
    /// <summary>Whether it has the numbers of a row of data, but starts unlike the table's rows.</summary>
    public bool IsAside { get; init; }

    public int Numbers { get; } = Cells.Count(cell => NumberText.Parse(cell) is not null);

    public AngleText[] Angles { get; } = RowMarks.IsFormats(Cells)
        ? []
        : [.. Cells.Where(cell => NumberText.Parse(cell) is null).Select(cell => AngleText.Parse(cell)).OfType<AngleText>()];

    /// <summary>A header such as @id,@lat,@lon is none.</summary>
    public bool IsComment => IsAside || Cells[0] is "/" or "@" or "!" or ">" || (RowMarks.IsComment(Cells[0]) && !StartsWithId);

    public bool MayBeComment => RowMarks.MayBeComment(Cells[0]) || (Cells[0] is ['>', ..] && RowMarks.IsMarker(Cells, isNumberExpected: true));

    /// <summary>Two bare angles alone may be times of day in a title.</summary>
    public bool IsData => !IsComment && (Numbers >= 2 || Numbers + Angles.Count(angle => angle.IsMarked) >= 2 || (Numbers == 1 && Angles.Length >= 2)
        || Cells.Any(cell => WktText.IsWkt(cell)));

    public bool IsAllMissing => Cells.All(cell => NumberText.IsMissing(cell));

    public bool IsGappy => Numbers + Angles.Length + Cells.Count(cell => NumberText.IsMissing(cell)) == Cells.Length;

    public bool IsUnits => Numbers + Angles.Length == 0 && !IsData && !IsAllMissing;

    /// <summary>How many of its characters read as numbers. A few numbers with spaces between them count for less than they would apart.</summary>
    public int Score => Cells.Sum(cell => NumberText.Parse(cell) is not null || WktText.IsWholeWkt(cell) ? cell.Length : AngleText.Parse(cell) switch
    {
        null => 0,
        { IsMarked: true } => cell.Length,
        { Parts: 3 } when cell.Split(' ', ':') is [_, { Length: 2 }, { Length: >= 2 }] => cell.Length,
        _ => cell.Count(char.IsAsciiDigit) - 1,
    });

    /// <summary>Such as #12.</summary>
    private bool StartsWithId => Numbers >= 2 && Cells[0] is ['#', not (' ' or '#'), ..] && Cells.Length == Width && char.IsDigit(Cells[0][^1]);

    public bool IsWordAt(int column) =>
        column < Cells.Length && NumberText.Parse(Cells[column]) is null && !NumberText.IsMissing(Cells[column]) && AngleText.Parse(Cells[column]) is null;

    /// <summary>Whether a word follows two numbers there.</summary>
    public bool StartsTextAt(int column) => column >= 2 && IsWordAt(column) && !IsWordAt(column - 1) && !IsWordAt(column - 2);

    public PreviewRow Uncommented(char? delimiter)
    {
        if (!IsComment)
        {
            return this;
        }

        string first = Cells[0].AsSpan().TrimStart(RowMarks.CommentCharacters + "> ").ToString();
        return first.Length == 0 && delimiter is ' ' or '\t' && Cells.Length > 1 ? new(Number, Cells[1..], Width - 1) : new(Number, [first, .. Cells[1..]], Width);
    }
}
