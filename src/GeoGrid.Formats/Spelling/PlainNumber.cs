using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using csFastFloat;

namespace GeoGrid.Formats;

/// <summary>Parses a number with no spaces or grouping, from characters or from ASCII bytes, correctly rounded.</summary>
internal static class PlainNumber
{
    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>
    /// Up to 15 digits and their power of ten are both exact, so one division rounds rightly. That covers most files
    /// without a call; csFastFloat takes the rest.
    /// </summary>
    /// <param name="mark">The decimal mark, or 0 to take only whole numbers.</param>
    [MethodImpl(Inline)]
    public static bool TryParse<T>(ReadOnlySpan<T> text, char mark, out double number)
        where T : unmanaged, IBinaryInteger<T>
    {
        if (text.Length is 0 or > 15)
        {
            return TryParseLong(text, mark, out number);
        }

        int first = int.CreateTruncating(text[0]) == '-' ? 1 : 0, markAt = -1;
        long digits = 0;
        for (int i = first; i < text.Length; i++)
        {
            int c = int.CreateTruncating(text[i]);
            if ((uint)(c - '0') <= 9)
            {
                digits = digits * 10 + (c - '0');
            }
            else if (c == mark && mark != 0 && markAt < 0)
            {
                markAt = i;
            }
            else
            {
                return TryParseLong(text, mark, out number);
            }
        }

        number = (first == 0 ? digits : -digits) / PowersOfTen[markAt < 0 ? 0 : text.Length - 1 - markAt];
        return text.Length > first + (markAt < 0 ? 0 : 1);
    }

    [MethodImpl(Apart)]
    private static bool TryParseLong<T>(ReadOnlySpan<T> text, char mark, out double number)
        where T : unmanaged, IBinaryInteger<T>
    {
        (number, int used) = (0, 0);
        return text.Length > 0 && (uint)(int.CreateTruncating(text[^1]) - '0') <= 9
            && (typeof(T) == typeof(char)
                ? FastDoubleParser.TryParseDouble(MemoryMarshal.Cast<T, char>(text), out used, out number, NumberStyles.Float, mark == 0 ? '\uFFFF' : mark)
                : FastDoubleParser.TryParseDouble(MemoryMarshal.Cast<T, byte>(text), out used, out number, NumberStyles.Float, (byte)mark))
            && used == text.Length;
    }
}
