using System.Collections;
using System.Management.Automation;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

/// <summary>Piped objects or hashtables as records. A field named with dots, as in position.lat, reaches into nested objects.</summary>
internal sealed class ObjectSource : FeatureSource
{
    private const int Sampled = 2000;
    private readonly List<(int Number, object Item)> items = [];
    private readonly WktField? wkt;
    private int next;

    public ObjectSource(List<object?> objects, ScriptFilter? filter, PointReadOptions options, Work work) : base("The input", "points")
    {
        foreach (var (index, item) in objects.Index())
        {
            work.Report("Reading", (double)index / objects.Count);
            if (item is not null && filter?.Keeps(item) != false)
            {
                items.Add((index + 1, item));
            }
        }

        var own = items.Take(Sampled).SelectMany(entry => NamesOf(entry.Item)).Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        var chosen = ((string?[])[options.XField, options.YField, .. options.ValueFields, .. options.GroupBy, options.LabelField]).OfType<string>()
            .Where(name => !own.Exists(field => FieldNames.Match(name, field)) && items.Exists(entry => ValueOf(entry.Item, name) is not null));
        Fields = [.. own, .. chosen];
        int wktIndex = options.XField is null && options.YField is null
            ? own.FindIndex(name => items.Take(50).Any(entry => ValueOf(entry.Item, name) is string text && WktText.IsWkt(text)))
            : -1;
        wkt = wktIndex >= 0 ? new(this, wktIndex) : null;
        HasGeometry = wkt is not null;
    }

    public override long Position => items[Math.Max(next - 1, 0)].Number;

    public override string Unit => "object";

    public override long Expected => items.Count;

    public override Crs? ReadCrs() => wkt?.Crs;

    public override bool Read() => next < items.Count && ++next > 0;

    public override void Restart() => next = 0;

    public override Cell Get(int field) => Cell.FromObject(ValueOf(items[next - 1].Item, Fields[field]));

    public override void ReadShape(Shape shape, bool traceCurves = false) => wkt?.Read(shape);

    public override void Dispose() => items.Clear();

    private static IEnumerable<string> NamesOf(object item) => Arguments.Unwrap(item) is IDictionary table
        ? table.Keys.Cast<object>().Select(key => $"{key}")
        : PSObject.AsPSObject(item).Properties.Select(property => property.Name);

    private static object? ValueOf(object item, string name)
    {
        object? value;
        try
        {
            value = Arguments.Unwrap(item) is IDictionary table ? table[name] : PSObject.AsPSObject(item).Properties[name]?.Value;
        }
        catch (GetValueException cause)
        {
            throw Errors.ReadFailed.Error(
                $"The property '{name}' of an input object could not be read: {cause.Message} Pick the properties with Select-Object first.", cause);
        }

        return value is null && name.IndexOf('.') is > 0 and var dot && dot + 1 < name.Length && ValueOf(item, name[..dot]) is { } inner
            ? ValueOf(inner, name[(dot + 1)..])
            : Arguments.Unwrap(value);
    }
}
