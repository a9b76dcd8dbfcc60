namespace GeoGrid.Formats;

/// <summary>Names for the layers of one source. They often become those of files, so each is one on any system, and no two are alike in any letter case.</summary>
internal sealed class LayerNames
{
    private const int Longest = 100;
    private readonly Dictionary<string, int> taken = new(StringComparer.OrdinalIgnoreCase);

    public string Add(string text)
    {
        string safe = Safe(text), name = safe;
        while (!taken.TryAdd(name, 1))
        {
            name = $"{safe} ({++taken[safe]})";
        }

        return name;
    }

    private static string Safe(string text)
    {
        string name = string.Concat(text.EnumerateRunes().Take(Longest).Select(rune => rune.Value switch
        {
            ':' => "-",
            < ' ' or '/' or '\\' or '*' or '?' or '"' or '<' or '>' or '|' => "_",
            _ => rune.ToString(),
        })).Trim();

        // Dots alone lead to another folder, and a tilde to the user's own. Windows drops a last dot, and keeps some names for devices.
        name = name is [.., '.'] ? name.TrimEnd('.').PadRight(name.Length, '_') : name;
        return name is "" or "~" || WindowsNames.IsDevice(name) ? $"_{name}" : name;
    }
}
