using System.Text;

namespace GeoGrid.Plotting;

/// <summary>
/// Which way each letter of a line runs: Unicode's bidirectional algorithm for plain text, without its explicit marks.
/// Even levels run from left to right. Neither .NET nor HarfBuzz offers it.
/// </summary>
internal static class Directions
{
    private enum Kind
    {
        Neutral,
        Left,
        Right,
        Number,
    }

    public static bool StartsFromRight(string text) => text.EnumerateRunes().Select(KindOf).FirstOrDefault(kind => kind is Kind.Left or Kind.Right) == Kind.Right;

    public static int[] Levels(string[] letters)
    {
        var kinds = Array.ConvertAll(letters, letter => KindOf(letter.EnumerateRunes().First()));
        var line = StartsFromRight(string.Concat(letters)) ? Kind.Right : Kind.Left;
        JoinNumbers(letters, kinds, line);
        Kind Side(int from, int step)
        {
            while ((uint)from < (uint)kinds.Length && kinds[from] == Kind.Neutral)
            {
                from += step;
            }

            return (uint)from >= (uint)kinds.Length ? line : kinds[from] == Kind.Left ? Kind.Left : Kind.Right;
        }

        Stack<int> opened = [];
        for (int i = 0; i < kinds.Length; i++)
        {
            if (letters[i] is "(" or "[")
            {
                opened.Push(i);
            }
            else if (letters[i] is ")" or "]" && opened.TryPop(out int start))
            {
                bool holdsOwn = kinds[start..i].Any(kind => kind != Kind.Neutral && kind == Kind.Left == (line == Kind.Left));
                kinds[start] = kinds[i] = holdsOwn ? line : Side(start, -1);
            }
        }

        return [.. kinds.Select((kind, i) => kind != Kind.Neutral ? kind : Side(i, -1) == Side(i, 1) ? Side(i, 1) : line)
            .Select(kind => kind == Kind.Right ? 1 : kind == Kind.Left && line == Kind.Left ? 0 : 2)];
    }

    /// <summary>Puts runs in the order in which they are seen.</summary>
    public static void Reorder<T>(List<T> runs, Func<T, int> levelOf)
    {
        for (int level = 2; level >= 1; level--)
        {
            for (int start = 0, end; start < runs.Count; start = end + 1)
            {
                end = runs.FindIndex(start, run => levelOf(run) < level) is >= 0 and var lower ? lower : runs.Count;
                runs.Reverse(start, end - start);
            }
        }
    }

    /// <summary>Separators and signs belong to their number, and a number after left-to-right letters is one of them.</summary>
    private static void JoinNumbers(string[] letters, Kind[] kinds, Kind line)
    {
        bool IsNumber(int i) => (uint)i < (uint)kinds.Length && kinds[i] == Kind.Number;
        for (int i = 0; i < kinds.Length; i++)
        {
            bool isWithin = letters[i] is "." or "," or ":" or "/" or "-" && IsNumber(i - 1) && IsNumber(i + 1);
            kinds[i] = isWithin || (letters[i] is "%" or "°" or "$" or "€" && (IsNumber(i - 1) || IsNumber(i + 1))) ? Kind.Number : kinds[i];
        }

        for (int i = 0; i < kinds.Length; i++)
        {
            line = kinds[i] is Kind.Left or Kind.Right ? kinds[i] : line;
            kinds[i] = kinds[i] == Kind.Number && line == Kind.Left ? Kind.Left : kinds[i];
        }
    }

    private static Kind KindOf(Rune rune) => Rune.IsDigit(rune) ? Kind.Number
        : !Rune.IsLetter(rune) ? Kind.Neutral
        : rune.Value is (>= 0x590 and <= 0x8FF) or (>= 0xFB1D and <= 0xFDFF) or (>= 0xFE70 and <= 0xFEFF) or (>= 0x10800 and <= 0x10FFF) or (>= 0x1E800 and <= 0x1EFFF)
            ? Kind.Right
            : Kind.Left;
}
