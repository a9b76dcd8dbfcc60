using System.Text.RegularExpressions;

namespace GeoGrid.PowerShell;

/// <summary>
/// Keeps a year of layers from giving a year of warnings. The first layer with a kind of warning gives it at once, so that
/// -WarningAction Stop still stops there and a pipeline that ends early has told of it. The others are counted for the end.
/// </summary>
internal sealed partial class GatheredWarnings
{
    private const int MostNamed = 10;
    private readonly OrderedDictionary<string, Kind> kinds = [];

    /// <summary>Notes a warning, and tells whether to give it now.</summary>
    /// <param name="layer">Its number in the pipeline.</param>
    public bool Add(string message, int layer, string layerName)
    {
        string key = KindOf(message, layerName);
        if (!kinds.TryGetValue(key, out var kind))
        {
            kinds[key] = kind = new(message, []);
        }

        if (kind.Layers is not [.., var last] || last.Number != layer)
        {
            kind.Layers.Add((layer, layerName));
        }

        return kind.Layers.Count == 1;
    }

    /// <summary>One for each kind that more than one layer had.</summary>
    public IEnumerable<string> Summaries(int layerCount) =>
        from kind in kinds.Values
        where kind.Layers.Count > 1
        let names = string.Join(", ", kind.Layers.Take(MostNamed).Select(layer => Excerpt(layer.Name)))
        let more = kind.Layers.Count > MostNamed ? " and more" : ""
        select $"On {kind.Layers.Count} of {layerCount} layers: {kind.First} The layers are {names}{more}. -Verbose gives the warning of each.";

    /// <summary>Warnings are of one kind if they differ only in the layer's name and in numbers.</summary>
    private static string KindOf(string message, string layerName) =>
        Number().Replace(Regex.Replace(message, $@"(?<![\w.]){Regex.Escape(layerName)}(?!\w|\.\d)", ""), "");

    [GeneratedRegex(@"-?\d[\d,]*(\.\d+)?(E[-+]\d+)?")]
    private static partial Regex Number();

    private sealed record Kind(string First, List<(int Number, string Name)> Layers);
}
