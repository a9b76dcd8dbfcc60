using System.Text;
using SkiaSharp;

namespace GeoGrid.Plotting;

/// <summary>The built-in font where it has the letters, and else one of the machine's. For one thread at a time.</summary>
internal static class FontChoice
{
    private static readonly Dictionary<int, SKTypeface?> ByLetter = [];
    private static readonly Lazy<SKTypeface[]> Installed = new(FindInstalled);

    /// <summary>For a letter with its marks. Null if no font has it.</summary>
    /// <param name="before">The font of the letter before, which is kept so that a word is not torn between fonts.</param>
    public static SKTypeface? For(string letter, SKTypeface? before)
    {
        int[] codes = [.. letter.EnumerateRunes().Where(IsVisible).Select(rune => rune.Value)];
        bool HasAll(SKTypeface font) => Array.TrueForAll(codes, font.ContainsGlyph);
        if (HasAll(BuiltInFont.Typeface))
        {
            return BuiltInFont.Typeface;
        }

        if (before is not null && HasAll(before))
        {
            return before;
        }

        int lacking = Array.Find(codes, code => !BuiltInFont.Typeface.ContainsGlyph(code));
        if (!ByLetter.TryGetValue(lacking, out var found))
        {
            // On Linux, Skia knows the fonts in one folder, and cannot search them by letter.
            ByLetter[lacking] = found = SKFontManager.Default.MatchCharacter(lacking) ?? Array.Find(Installed.Value, font => font.ContainsGlyph(lacking));
        }

        return found;
    }

    private static bool IsVisible(Rune rune) => Rune.GetUnicodeCategory(rune) != System.Globalization.UnicodeCategory.Format && rune.Value is < 0xFE00 or > 0xFE0F;

    private static SKTypeface[] FindInstalled()
    {
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        string own = Environment.GetEnvironmentVariable("XDG_DATA_HOME") ?? Path.Combine(home, ".local", "share");
        string[] folders = OperatingSystem.IsLinux() ? [Path.Combine(own, "fonts"), Path.Combine(home, ".fonts"), "/usr/local/share/fonts", "/usr/share/fonts"] : [];
        var files = folders.Where(Directory.Exists)
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8 }))
            .Where(file => Path.GetExtension(file).ToLowerInvariant() is ".ttf" or ".otf" or ".ttc").Order(StringComparer.Ordinal);
        return [.. files.Select(file => SKTypeface.FromFile(file)).OfType<SKTypeface>()
            .OrderBy(font => (font.IsItalic, Math.Abs(font.FontWeight - (int)SKFontStyleWeight.Normal), !font.FamilyName.Contains("Sans", StringComparison.Ordinal)))];
    }
}
