using System.Globalization;
using System.Text;
using SkiaSharp;
using SkiaSharp.HarfBuzz;

namespace GeoGrid.Plotting;

/// <summary>A line of text, shaped at a size. Its runs lie from left to right, starting at 0 on the baseline.</summary>
internal sealed record TextLine(string Text, float Size, float Width, TextLine.Run[] Runs)
{
    /// <param name="Clusters">For each glyph, where its letters start in <paramref name="Utf8"/>.</param>
    public sealed record Run(SKTypeface Font, ushort[] Glyphs, SKPoint[] Places, byte[] Utf8, uint[] Clusters);
}

/// <summary>Shapes text in any script, and remembers the letters that no font has. One for each picture.</summary>
internal sealed class Typesetter : IDisposable
{
    private readonly Dictionary<SKTypeface, SKShaper> shapers = [];
    private readonly List<string> lacking = [];

    public TextLine Set(string text, float size)
    {
        text = string.Concat(text.EnumerateRunes().Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString()));
        string[] letters = LettersOf(text);
        List<(string Text, SKTypeface Font, int Level)> parts = [];
        foreach (var (letter, level) in letters.Zip(Directions.Levels(letters)))
        {
            var font = FontChoice.For(letter, parts.LastOrDefault().Font);
            lacking.AddRange(font is null ? [letter] : []);
            font ??= BuiltInFont.Typeface;
            if (parts is [.., var last] && (last.Font, last.Level) == (font, level))
            {
                parts[^1] = last with { Text = last.Text + letter };
            }
            else
            {
                parts.Add((letter, font, level));
            }
        }

        Directions.Reorder(parts, part => part.Level);
        float width = 0;
        TextLine.Run[] runs = [.. parts.Select(part => Shape(part.Text, part.Font, part.Level % 2 == 1, size, ref width))];
        return new(text, size, width, runs);
    }

    /// <summary>Made smaller if it would not fit.</summary>
    public TextLine Fit(string text, float size, float room) => Set(text, size) is var line && line.Width > room ? Set(text, size * room / line.Width) : line;

    /// <summary>Broken between words, or between letters where a word is too long, as in scripts without spaces.</summary>
    public TextLine[] Wrap(string text, float size, float room)
    {
        List<TextLine> lines = [];
        foreach (string paragraph in text.Split('\n'))
        {
            string line = "";
            foreach (string piece in paragraph.Trim().Split(' ').SelectMany(word => Set(word, size).Width > room ? [.. LettersOf(word), " "] : (string[])[word + " "]))
            {
                if (line.Length > 0 && Set((line + piece).TrimEnd(), size).Width > room)
                {
                    lines.Add(Set(line.TrimEnd(), size));
                    line = "";
                }

                line += piece;
            }

            lines.Add(Set(line.TrimEnd(), size));
        }

        return [.. lines];
    }

    public void WarnOfLackingLetters(Work work)
    {
        if (lacking.Count > 0)
        {
            work.Warn($"No font on this machine has {Listed(lacking.Distinct().Select(letter => $"{letter} (U+{letter.EnumerateRunes().First().Value:X4})"))}, " +
                "which may show as boxes. Install a font for that script, such as one of the Noto fonts.");
        }
    }

    public void Dispose()
    {
        foreach (var shaper in shapers.Values)
        {
            shaper.Dispose();
        }
    }

    private static string[] LettersOf(string text)
    {
        List<string> letters = [];
        for (var each = StringInfo.GetTextElementEnumerator(text); each.MoveNext();)
        {
            letters.Add(each.GetTextElement());
        }

        return [.. letters];
    }

    private TextLine.Run Shape(string text, SKTypeface typeface, bool isFromRight, float size, ref float width)
    {
        byte[] utf8 = Encoding.UTF8.GetBytes(text);
        using var buffer = new HarfBuzzSharp.Buffer();
        using var font = new SKFont(typeface, size);
        buffer.AddUtf8(utf8);
        buffer.Direction = isFromRight ? HarfBuzzSharp.Direction.RightToLeft : HarfBuzzSharp.Direction.LeftToRight;
        buffer.GuessSegmentProperties();
        var shaper = shapers.TryGetValue(typeface, out var known) ? known : shapers[typeface] = new(typeface);
        var shaped = shaper.Shape(buffer, width, 0, font);
        width += shaped.Width;
        return new(typeface, Array.ConvertAll(shaped.Codepoints, glyph => (ushort)glyph), shaped.Points, utf8, shaped.Clusters);
    }
}
