namespace GeoGrid.Formats;

/// <summary>The data rows of a text file or a sheet. Blank rows, comments, markers and repeats of the header are passed over.</summary>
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
        head.RequireWithinLimits(label);
        (this.rows, this.head, this.file) = (rows, head, file);
        LacksHeader = head.Names is null;
        Fields = [.. Enumerable.Range(0, head.Width)
            .Select(column => head.Names?.ElementAtOrDefault(column) is { Length: > 0 } name ? name : NameOfColumn(column))];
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

    public override string UnitOf(int field) => head.Units.ElementAtOrDefault(field) ?? "";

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
    public override Cell Get(int field) =>
        head.EndsInText && field == head.Width - 1 && rows.Count > head.Width ? Description() : field < rows.Count ? rows[field] : default;

    [MethodImpl(Hot)]
    public override bool TryGetPlain(ReadOnlySpan<PlainField> fields, Span<double> numbers) => rows.TryGetPlain(fields, numbers);

    [MethodImpl(Hot)]
    public override void ReadShape(Shape shape, bool traceCurves = false) => wkt?.Read(shape);

    public override void Dispose() => rows.Dispose();

    private static bool IsNumberOrMissing(Cell cell) => NumberText.Parse(cell.Text) is not null || NumberText.IsMissing(cell.Text);

    [MethodImpl(Apart)]
    private Cell Description() => Cell.Of(string.Join(' ', rows.ToText().Skip(head.Width - 1)));

    [MethodImpl(Apart)]
    private bool IsNoData()
    {
        var first = rows[0].Text;
        if (RowMarks.IsComment(first))
        {
            // #12 can be an id in a column of text, but before a coordinate it hides the row.
            return rows.Count != head.Width || first is not ['#', not (' ' or '#'), ..] || LacksHeader || FieldNames.RoleOf(firstName) != FieldRole.None
                || !HasNumbers();
        }

        if (RowMarks.MayBeComment(first))
        {
            return head.StartsWithNumber || !HasNumbers() || (rows.Count != head.Width && first.Length == 1);
        }

        if (first.Trim().TrimStart('\uFEFF').SequenceEqual(firstName) && rows.ToText().Skip(1).SequenceEqual(head.Names!.Skip(1)))
        {
            return true;
        }

        if (MayBeMarker(first) && RowMarks.IsMarker(rows.ToText(), head.StartsWithNumber && !IsWholeRecord()))
        {
            return true;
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

    private bool HasNumbers() => rows.ToText().Count(cell => NumberText.Parse(cell) is not null || AngleText.Parse(cell) is not null) >= 2;

    /// <summary>Spares the rows that start with a name a closer look: a marker is short, or stands where a number should.</summary>
    [MethodImpl(Inline)]
    private bool MayBeMarker(ReadOnlySpan<char> first) => !first.IsEmpty && (head.StartsWithNumber || first[0] == '>' || rows.Count < Math.Max(head.Width, 3) || rows[2].IsBlank);

    /// <summary>Among numbered stations, one may be called Base.</summary>
    private bool IsWholeRecord() => rows.Count >= head.Width && rows.ToText().Count(cell => NumberText.Parse(cell) is not null) >= 3;

    /// <summary>A word where the last number should be, or a number after a name that has fallen apart, shows that the cells have slipped.</summary>
    private bool FitsWithDescription()
    {
        int text = head.Width - 1;
        if (rows.Count <= text)
        {
            return rows.Count == text && IsNumberOrMissing(rows[text - 1]);
        }

        bool startsWithWord = NumberText.Parse(rows[text].Text) is null;
        return IsNumberOrMissing(rows[text - 1]) && (startsWithWord || Enumerable.Range(0, text).All(column => IsNumberOrMissing(rows[column])));
    }

    /// <summary>Blank cells at the end of a row may be left off or added. Between spaces, nothing shows which cell is the missing one.</summary>
    [MethodImpl(Apart)]
    private void RequireFit()
    {
        if (head.EndsInText && FitsWithDescription())
        {
            return;
        }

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
