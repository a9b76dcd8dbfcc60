namespace GeoGrid.Formats;

/// <summary>Shows a user's filter each point: its record's fields, and X, Y, Z and Value unless fields have those names.</summary>
internal sealed class RecordFilter
{
    private const int X = 0, Y = 1, Z = 2, Value = 3, None = -1;
    private static readonly string[] Extras = ["X", "Y", "Z", "Value"];
    private readonly NumberField[] fields;
    private readonly double[] point = new double[Extras.Length];

    /// <summary>For each name, the number of the point that it stands for, if any.</summary>
    private readonly int[] roles;

    /// <summary>The same for a record of plain numbers, in which the value's field need not be read again either.</summary>
    private readonly int[] plainRoles;
    private readonly Func<bool> test;
    private readonly FeatureSource source;
    private bool isPlain;

    public RecordFilter(FeatureSource source, FieldSurvey survey, FieldChoice choice, PointReadOptions options)
    {
        this.source = source;
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        int[] shown = [.. Enumerable.Range(0, source.Fields.Count).Where(field => source.Fields[field].Length > 0 && taken.Add(source.Fields[field]))];
        int[] extras = [.. Enumerable.Range(0, Extras.Length).Where(extra => (extra != Z || survey.HasZ) && taken.Add(Extras[extra]))];
        fields = Array.ConvertAll(shown, field => new NumberField(source, field, survey, options) { Limits = options.DetectionLimit });
        roles = [.. shown.Select(field => field == choice.Place?.X.First ? X : field == choice.Place?.Y.First ? Y : None), .. extras];
        plainRoles = [.. shown.Select((field, i) => !survey.HasNumbers(field) ? None : field == choice.Values[0] ? Value : roles[i])];
        Names = [.. shown.Select(field => source.Fields[field]), .. extras.Select(extra => Extras[extra])];
        test = options.Filter!(this);
    }

    public IReadOnlyList<string> Names { get; }

    /// <param name="isPlain">Whether each number is just what its field holds.</param>
    [MethodImpl(Hot)]
    public bool Keeps(double x, double y, double z, double value, bool isPlain)
    {
        (point[X], point[Y], point[Z], point[Value], this.isPlain) = (x, y, z, value, isPlain);
        try
        {
            return test();
        }
        catch (GeoGridException failure)
        {
            throw failure.Code.Error($"{source.Place}: {failure.Message}", failure.InnerException);
        }
    }

    /// <summary>A number, text, or null. A coordinate is always a number, since as text 9°15' would be greater than 10.</summary>
    public object? ValueAt(int index)
    {
        object? own = index < fields.Length ? fields[index].ReadForFilter() : null;
        bool showsPoint = roles[index] != None && (own is string || index >= fields.Length) && double.IsFinite(point[roles[index]]);
        return showsPoint ? point[roles[index]] : own;
    }

    /// <summary>A short cut to <see cref="ValueAt"/> for a plain number. NaN for anything else.</summary>
    [MethodImpl(Hot)]
    public double NumberAt(int index)
    {
        int known = index >= fields.Length ? roles[index] : isPlain ? plainRoles[index] : None;
        double number = known == None ? fields[index].PlainForFilter() : point[known];
        return double.IsFinite(number) ? number : double.NaN;
    }

    /// <summary>The cell as its source spells it, where that alone decides <see cref="ValueAt"/>.</summary>
    [MethodImpl(Hot)]
    public bool TryGetText(int index, out ReadOnlySpan<char> text)
    {
        var cell = roles[index] == None ? source.Get(fields[index].Plain.Index) : Cell.Of(0);
        text = cell.Text;
        return cell.Kind != CellKind.Number;
    }
}
