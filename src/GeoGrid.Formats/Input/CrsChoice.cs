using GeoGrid.Gdal;

namespace GeoGrid.Formats;

internal static class CrsChoice
{
    /// <summary>By the built-in table where it can, else through GDAL.</summary>
    public static Crs Parse(string text) => Crs.TryParse(text) ?? (LooksLikeDefinition(text.Trim()) ? GdalCrs.Parse(text) : Crs.Parse(text));

    /// <summary>The user's word wins over the file's, but never silently.</summary>
    public static Crs? Settle(Crs? given, Func<Crs?> stated, string label, Work work)
    {
        try
        {
            var own = stated();
            if (given is not null && own is not null && !own.IsSameAs(given))
            {
                work.Warn($"{label} says that it is in {own}, and -Crs relabels it as {given} without moving anything. To reproject points, use -TargetCrs.");
            }

            return given ?? own;
        }
        catch (Exception unreadable) when (given is not null && unreadable is GeoGridException or NeedsGdalException)
        {
            return given;
        }
        catch (GeoGridException unknown) when (!unknown.Message.Contains(Path.ChangeExtension(label, null), StringComparison.Ordinal))
        {
            throw unknown.Code.Error($"{label} names a CRS that cannot be used, which -Crs can replace. {unknown.Message}", unknown);
        }
    }

    /// <summary>GDAL would also take a path or a URL and fetch it, which text from inside a file must not cause.</summary>
    private static bool LooksLikeDefinition(string text) =>
        text.Contains("proj=", StringComparison.Ordinal) || text.StartsWith("+init=", StringComparison.Ordinal)
        || (text.Contains(':') && text.All(c => char.IsAsciiLetterOrDigit(c) || c is ':' or '_' or '+' or '.' or ','));
}
