namespace GeoGrid.Formats;

/// <summary>The first rows of a table that are not blank, far enough to hold its head and some data.</summary>
internal sealed class TablePreview
{
    private const int MostRows = 10_000, MostTitles = 300, MostCharacters = 1 << 22, EnoughData = 50;

    /// <param name="forgives">Whether a malformed row only ends the preview.</param>
    public TablePreview(Rows rows, bool forgives)
    {
        try
        {
            Limit = ReadUpToLimit(rows);
        }
        catch (GeoGridException failure) when (forgives && failure.Code == PointErrors.MalformedRow)
        {
            // With a wrong delimiter, quotes fall in wrong places.
        }

        rows.Restart();
        var plain = Rows.FindAll(row => row.IsData && !row.MayBeComment && !RowMarks.IsMarker(row.Cells, isNumberExpected: true));
        StartsWithNumber = plain.Count > 0 && plain.TrueForAll(row => NumberText.Parse(row.Cells[0]) is not null || NumberText.IsMissing(row.Cells[0]));
        if (StartsWithNumber)
        {
            Rows = Rows.ConvertAll(row => row.IsData && !plain.Contains(row) ? row with { IsAside = true } : row);
        }
    }

    public List<PreviewRow> Rows { get; } = [];

    /// <summary>The limit that ended the preview, in words, if one did.</summary>
    public string? Limit { get; }

    /// <summary>Whether the first column holds numbers.</summary>
    public bool StartsWithNumber { get; }

    private string? ReadUpToLimit(Rows rows)
    {
        int data = 0, plainData = 0, titles = 0, size = 0;
        while (plainData < EnoughData && data < MostTitles && rows.Read())
        {
            if (rows.ToText() is not { Length: > 0 } cells || (RowMarks.IsMarker(cells, isNumberExpected: false) && cells[0][0] != '>'))
            {
                continue;
            }

            var row = new PreviewRow(rows.Number, cells, rows.Count);
            Rows.Add(row);
            data += row.IsData ? 1 : 0;
            plainData += row.IsData && !row.MayBeComment ? 1 : 0;
            titles += row.IsData || row.IsComment || row.MayBeComment ? 0 : 1;
            size += cells.Sum(cell => cell.Length + 8);

            // The header and its units come on top of the titles.
            string? limit = titles > MostTitles + 3 ? $"{MostTitles} rows of titles"
                : Rows.Count - titles - data > MostRows ? Invariant($"{MostRows:N0} rows of comments")
                : size >= MostCharacters ? $"{MostCharacters >> 20} million characters"
                : null;
            if (limit is not null)
            {
                return limit;
            }
        }

        return null;
    }
}
