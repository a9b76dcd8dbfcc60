namespace GeoGrid.Formats;

/// <summary>A look at the first records: which fields hold numbers, how they spell them, and whether the geometry has heights.</summary>
internal sealed class FieldSurvey
{
    private const int Records = 2000;
    private readonly Evidence[] fields;
    private readonly FeatureSource source;

    /// <param name="isThorough">Whether to read on for as long as some field has shown nothing, since it might yet hold numbers.</param>
    /// <param name="readsLimits">Whether results such as &lt;0.5 count as numbers.</param>
    [MethodImpl(Hot)]
    public FieldSurvey(FeatureSource source, bool isThorough, Work work, bool readsLimits = false)
    {
        (this.source, fields) = (source, new Evidence[source.Fields.Count]);
        Sample = new(fields.Length);
        var shape = new Shape();
        List<int> open = [.. Enumerable.Range(0, fields.Length)];
        for (long count = 0; (count < Records || (isThorough && !HasZ && open.Count > 0)) && source.Read(); count++)
        {
            work.ThrowIfCancelled();
            foreach (int field in open)
            {
                fields[field].Add(source.Get(field), readsLimits);
            }

            if (!Sample.IsFull)
            {
                Sample.Add(CurrentRecord());
            }

            if (count >= Records - 1)
            {
                open.RemoveAll(field => fields[field].HasNumbers || fields[field].HasText);
            }

            shape.Clear();
            source.ReadShape(shape);
            foreach (var vertex in shape.Vertices)
            {
                (HasVertices, HasZ, HasM) = (true, HasZ || !double.IsNaN(vertex.Z), HasM || !double.IsNaN(vertex.M));
            }

            IsEmpty = false;
        }

        source.Restart();
    }

    public RecordSample Sample { get; }

    public bool IsEmpty { get; } = true;

    public bool HasVertices { get; }

    public bool HasZ { get; }

    public bool HasM { get; }

    /// <summary>What can be given as a field of numbers.</summary>
    public IEnumerable<string> NumericNames =>
        source.Fields.Where((_, index) => HasNumbers(index)).Concat(HasZ ? (string[])["Z"] : []).Concat(HasM ? (string[])["M"] : []);

    /// <summary>One number is enough: a column with a stray word in it must not lose out, silently, to a column of ids.</summary>
    public bool HasNumbers(int field) => fields[field].HasNumbers;

    /// <summary>A star is a missing number among numbers, and elsewhere a flag.</summary>
    public bool HasText(int field) => fields[field] is { HasText: true } or { HasStars: true, HasNumbers: false };

    /// <summary>
    /// The field's decimal mark, or 0 if 1.234 or 1,234 would be a guess. Its own numbers count first, then the user's
    /// culture, then the other fields, and last the custom that goes with the delimiter.
    /// </summary>
    public char MarkOf(int field, char given)
    {
        var own = fields[field];
        if (own.Proven != 0 || given != 0)
        {
            return own.Proven != 0 ? own.Proven : given;
        }

        // Where 12345 stands ungrouped, the mark in 1,234 does not group.
        if (own.HasLongWholes && own.Ambiguous != 0)
        {
            return own.Ambiguous;
        }

        bool expectsPoint = source.Delimiter is null or ',';
        char[] others = [.. fields.Where(other => other is { Proven: not '\0', HasText: false }).Select(other => other.Proven).Distinct()];
        if (others.Length == 1)
        {
            return expectsPoint && others[0] == ',' && own.Ambiguous != ',' ? '\0' : others[0];
        }

        // 1.022 among numbers like 640 looks like thousands; in a column where all have three decimals it does not.
        char custom = source.Delimiter == ';' ? ',' : '.';
        return own.Ambiguous == 0 ? (expectsPoint ? '.' : '\0') : own.Ambiguous == custom && (expectsPoint || !own.HasShortWholes) ? custom : '\0';
    }

    private string[] CurrentRecord() => [.. Enumerable.Range(0, fields.Length).Select(field => source.Get(field).ToString())];

    private struct Evidence
    {
        public bool HasNumbers, HasText, HasStars, HasShortWholes, HasLongWholes;
        public char Proven, Ambiguous;

        [MethodImpl(Hot)]
        public void Add(Cell cell, bool readsLimits)
        {
            var text = cell.Text;
            if (readsLimits)
            {
                NumberText.TakeBound(ref text);
            }

            if (cell.Kind != CellKind.Text || NumberText.Parse(text) is not { } number)
            {
                HasNumbers |= cell.Kind == CellKind.Number;
                HasText |= cell.Kind == CellKind.Other || (cell.Kind == CellKind.Text && !NumberText.IsMissing(cell.Text));
                HasStars |= NumberText.IsStars(cell.Text);
                return;
            }

            HasNumbers = true;
            Ambiguous = number.IsAmbiguous ? number.Mark : Ambiguous;
            Proven = Proven == 0 && !number.IsAmbiguous ? number.Mark : Proven;
            HasShortWholes |= number.Mark == 0 && Math.Abs(number.Value) < 1000;
            HasLongWholes |= number.Mark == 0 && Math.Abs(number.Value) >= 1000;
        }
    }
}
