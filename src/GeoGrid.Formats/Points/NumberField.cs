namespace GeoGrid.Formats;

/// <summary>Reads one field as numbers, with NaN for a missing one.</summary>
internal sealed class NumberField(FeatureSource source, int index, FieldSurvey survey, PointReadOptions options)
{
    private readonly string[] missingTexts = [.. options.MissingTexts];
    private char mark = survey.MarkOf(index, options.Culture?.NumberFormat.NumberDecimalSeparator switch { null => '\0', "," => ',', _ => '.' });
    private readonly bool hasNumbers = survey.HasNumbers(index);

    /// <summary>For a field of values: what a result beyond a limit becomes.</summary>
    public DetectionLimit? Limits { get; init; }

    /// <summary>How many such results were read in earnest.</summary>
    public long Censored { get; private set; }

    public PlainField Plain => new(index, mark);

    /// <param name="forgives">Whether text that is no number gives NaN, and not an error.</param>
    [MethodImpl(Apart)]
    public double Read(bool forgives = false) => TryReadPlain(out double number) ? number : ReadWithCare(source.Get(index), forgives);

    [MethodImpl(Inline)]
    public bool TryReadPlain(out double number)
    {
        var cell = source.Get(index);
        number = cell.Number;
        return cell.Kind == CellKind.Number || (cell.Kind == CellKind.Text && PlainNumber.TryParse(cell.Text, mark, out number));
    }

    public bool IsMissing(Cell cell) => cell.Kind == CellKind.Empty || (cell.Kind != CellKind.Number && IsMissing(cell.Text));

    /// <summary>For a filter: a number, text, or null for a missing one. In a field of text, NA is a word like any other.</summary>
    public object? ReadForFilter()
    {
        if (hasNumbers && Read(forgives: true) is var number && double.IsFinite(number))
        {
            return number;
        }

        var cell = source.Get(index);
        return cell.IsBlank || cell.Kind == CellKind.Number || (!survey.HasText(index) && IsMissing(cell.Text)) ? null : cell.ToString();
    }

    /// <summary>What <see cref="ReadForFilter"/> gives, if that is a plain number. Else NaN.</summary>
    [MethodImpl(Inline)]
    public double PlainForFilter() => hasNumbers && TryReadPlain(out double number) ? number : double.NaN;

    [MethodImpl(Apart)]
    private double ReadWithCare(Cell cell, bool forgives)
    {
        if (IsMissing(cell))
        {
            return double.NaN;
        }

        var text = cell.Text;
        int side = NumberText.TakeBound(ref text);
        var parsed = cell.Kind == CellKind.Text ? NumberText.Parse(text) : null;
        if (parsed is not { } number || (side != 0 && Limits is null))
        {
            string cure = parsed is null
                ? "Mend it, leave the row out with -Filter, or name the text with -MissingValue if it means \"not measured\"."
                : "If it is a result beyond a limit, say what it becomes with -DetectionLimit Half, Limit, Zero or Drop.";
            return forgives ? double.NaN : throw PointErrors.NotANumber.Error($"{Describe(cell)}, which is not a number. {cure}");
        }

        double value = Settled(number, cell, forgives);
        Censored += side != 0 && !forgives ? 1 : 0;
        return (side, Limits) switch
        {
            (not 0, DetectionLimit.Drop) => double.NaN,
            ( < 0, DetectionLimit.Half) => value / 2,
            ( < 0, DetectionLimit.Zero) => 0,
            _ => value,
        };
    }

    /// <summary>By the field's decimal mark.</summary>
    private double Settled(NumberText number, Cell cell, bool forgives)
    {
        if (number.IsAmbiguous)
        {
            return mark == number.Mark ? number.Value : mark != 0 ? number.AsThousands : throw PointErrors.AmbiguousNumber.Error(Invariant(
                $"{Describe(cell)}, which could be {number.Value} or {number.AsThousands}. Give -Culture en-US if the file has decimal points, or -Culture de-DE if it has decimal commas."));
        }

        mark = mark == 0 ? number.Mark : mark;
        return number.Mark == 0 || number.Mark == mark || forgives ? number.Value : throw PointErrors.AmbiguousNumber.Error(
            $"{Describe(cell)}, but the field's other numbers are read with '{mark}' as the decimal mark. Make them alike, or give the file's -Culture.");
    }

    private bool IsMissing(ReadOnlySpan<char> text)
    {
        foreach (string missing in missingTexts)
        {
            if (text.Trim().Equals(missing, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return NumberText.IsMissing(text);
    }

    private string Describe(Cell cell) => $"{source.Place}: {Excerpt(source.Fields[index])} is '{Excerpt(cell.Text.Trim())}'";
}
