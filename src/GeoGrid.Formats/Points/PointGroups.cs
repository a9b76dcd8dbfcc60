using System.Text;

namespace GeoGrid.Formats;

/// <summary>Numbers the distinct values of some fields, in the order of their first appearance, and names them.</summary>
internal sealed class PointGroups(FeatureSource source, int[] fields)
{
    private const char Between = '\u001F';
    private readonly SpellingTable bySpelling = new();
    private readonly Dictionary<double, int> byNumber = [];
    private readonly Dictionary<string, int> byValue = [];
    private readonly StringBuilder joined = new();

    public List<string> Names { get; } = [];

    /// <summary>That of the source's current record. Each spelling is looked at closely only once.</summary>
    [MethodImpl(Hot)]
    public int Current()
    {
        var cell = fields.Length == 1 ? source.Get(fields[0]) : Cell.Of(Joined());
        if (cell.Kind == CellKind.Number)
        {
            return byNumber.TryGetValue(cell.Number, out int known) ? known : byNumber[cell.Number] = Add();
        }

        return bySpelling.TryGet(cell.Text, out int group) ? group : bySpelling.Add(cell.Text.ToString(), Add());
    }

    private string Joined()
    {
        joined.Clear();
        foreach (int field in fields)
        {
            var cell = source.Get(field);
            joined.Append(cell.Kind == CellKind.Number ? cell.ToString() : cell.Text).Append(Between);
        }

        return joined.ToString();
    }

    private int Add()
    {
        string[] values = Array.ConvertAll(fields, field => source.Get(field) is { IsBlank: false } cell ? YearFirstDate.Tidied(cell) : "(blank)");
        if (byValue.TryAdd(string.Join(Between, values), Names.Count))
        {
            Names.Add(string.Join(' ', values));
        }

        return byValue[string.Join(Between, values)];
    }
}
