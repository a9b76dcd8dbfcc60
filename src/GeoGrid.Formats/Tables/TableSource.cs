namespace GeoGrid.Formats;

/// <summary>The data rows of a text file or a sheet. Blank rows, comments and repeats of the header are passed over.</summary>
internal sealed class TableSource : FeatureSource
{
    private readonly Rows rows;
    private readonly TableHead head;
    private readonly InputFile file;
    private readonly string firstName;
    private readonly WktField? wkt;

    /// <param name="rows">Taken over.</param>
    public TableSource(Rows rows, TableHead head, InputFile file, string label, SourceOptions options) : base(label, file.Stem)
    {
        (this.rows, this.head, this.file) = (rows, head, file);
        LacksHeader = head.Names is null;
        Fields = [.. Enumerable.Range(0, head.Width)
            .Select(column => head.Names?.ElementAtOrDefault(column) is { Length: > 0 } name ? name : $"Column{column + 1}")];
        firstName = head.Names?.FirstOrDefault() is { Length: > 0 } first ? first : "\0";
        HasGeometry = head.WktColumn >= 0 && options.XField is null && options.YField is null;
        wkt = HasGeometry ? new(this, head.WktColumn) : null;
    }

    public override char? Delimiter => rows.Delimiter;

    public override long Position => rows.Number;

    public override string Unit => rows.Unit;

    public override long Expected => Math.Max(rows.CountAll() - (head.FirstRow - 1), 0);

    public override double Progress => rows.Progress;

    public override Crs? ReadCrs() => wkt?.Crs ?? file.ReadPrj();

    [MethodImpl(Hot)]
    public override bool Read()
    {
        while (rows.Read())
        {
            // A row that starts with a number is data, and nearly all do.
            if (rows.Number < head.FirstRow || rows.Count == 0 || (!char.IsAsciiDigit(rows.Initial) && rows.Initial != '-' && IsNoData()))
            {
                continue;
            }

            // A sheet has no delimiters to miscount, so cells beyond its header are only notes.
            if (rows.Count != head.Width && rows.Delimiter is not null)
            {
                RequireFit();
            }

            return true;
        }

        return false;
    }

    public override void Restart() => rows.Restart();

    [MethodImpl(Hot)]
    public override Cell Get(int field) => field < rows.Count ? rows[field] : default;

    [MethodImpl(Hot)]
    public override bool TryGetPlain(ReadOnlySpan<PlainField> fields, Span<double> numbers) => rows.TryGetPlain(fields, numbers);

    [MethodImpl(Hot)]
    public override void ReadShape(Shape shape, bool traceCurves = false) => wkt?.Read(shape);

    public override void Dispose() => rows.Dispose();

    [MethodImpl(Apart)]
    private bool IsNoData()
    {
        if (TableHead.IsComment(rows[0].Text))
        {
            // #12 can be an id in a column of text, but before a coordinate it hides the row.
            return rows.Count != head.Width || rows[0].Text is not ['#', not (' ' or '#'), ..] || LacksHeader || FieldNames.RoleOf(firstName) != FieldRole.None
                || rows.ToText().Count(cell => NumberText.Parse(cell) is not null) < 2;
        }

        if (rows[0].Text.Trim().TrimStart('\uFEFF').SequenceEqual(firstName))
        {
            return rows.ToText().AsSpan(1).SequenceEqual(head.Names.AsSpan(1));
        }

        for (int column = 0; column < rows.Count; column++)
        {
            // Old DOS programs end a file with Ctrl+Z.
            if (!rows[column].IsBlank && rows[column].Text is not "\u001A")
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Blank cells at the end of a row may be left off or added. Between spaces, nothing shows which cell is the missing one.</summary>
    [MethodImpl(Apart)]
    private void RequireFit()
    {
        bool isStrict = rows.Delimiter == ' ';
        int filled = rows.Count;
        while (filled > head.Width && rows[filled - 1].IsBlank)
        {
            filled--;
        }

        if (filled > head.Width || (isStrict && filled < head.Width))
        {
            string cure = rows.Delimiter == ',' ? "Put quotes around text and numbers that hold a comma"
                : isStrict ? "Write NA for a missing value, and put quotes around text with spaces" : "Mend the row";
            throw PointErrors.MalformedRow.Error($"{Place} has {filled} fields, but the table has {head.Width}. {cure}, or give the right -Delimiter.");
        }
    }
}
