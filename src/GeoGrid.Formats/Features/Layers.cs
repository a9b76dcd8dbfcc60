namespace GeoGrid.Formats;

/// <summary>Picks one of a source's layers, sheets or members.</summary>
internal static class Layers
{
    /// <param name="isLikely">Tells the layers that could be meant from notes, styles and the like.</param>
    public static int Choose(string label, IReadOnlyList<string> names, string? wanted, Func<int, bool>? isLikely = null)
    {
        int[] all = [.. Enumerable.Range(0, names.Count)];
        int[] Named(StringComparison comparison) => Array.FindAll(all, i => names[i].Equals(wanted, comparison));
        int[] found = wanted is not null ? (Named(StringComparison.Ordinal) is { Length: > 0 } exact ? exact : Named(StringComparison.OrdinalIgnoreCase))
            : all.Length > 1 && isLikely is not null && Array.FindAll(all, isLikely.Invoke) is { Length: > 0 } likely ? likely
            : all;
        return found switch
        {
            [var only] => only,
            [] when names.Count == 0 => throw PointErrors.LayerNotFound.Error($"{label} holds no layer that GeoGrid can read."),
            [] => throw PointErrors.LayerNotFound.Error($"{label} has no layer '{wanted}'. Its layers are: {Listed(names)}. Choose one with -Layer."),
            _ => throw PointErrors.AmbiguousLayer.Error($"{label} has several layers: {Listed(found.Select(i => names[i]))}. Choose one with -Layer."),
        };
    }
}
