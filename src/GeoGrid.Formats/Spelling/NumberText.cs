using System.Globalization;

namespace GeoGrid.Formats;

/// <summary>What a piece of text says as a number, and what it shows of the decimal mark.</summary>
/// <param name="Mark">The decimal mark that it proves or, if it is ambiguous, the one mark that it has. 0 for a plain whole number.</param>
/// <param name="AsThousands">For text like 1.234 or 1,234, its value if the mark groups thousands. Else NaN.</param>
internal readonly record struct NumberText(double Value, char Mark = '\0', double AsThousands = double.NaN)
{
    private const string Spacers = " \u00A0\u202F\u2009'\u2019";

    public bool IsAmbiguous => !double.IsNaN(AsThousands);

    /// <summary>The ways in which programs and spreadsheets write "no value".</summary>
    public static bool IsMissing(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        if (text.Length is 0 or > 12)
        {
            return text.IsEmpty || IsStars(text);
        }

        Span<char> upper = stackalloc char[text.Length];
        text.ToUpperInvariant(upper);
        return IsStars(text) || IsSpreadsheetError(upper) || upper is "NA" or "N/A" or "<NA>" or "NULL" or "<NULL>" or "NONE" or "\\N"
            || upper[(upper[0] is '+' or '-' ? 1 : 0)..] is "NAN" or "NAN(IND)" or "INF" or "INFINITY" or "\u221E" or "1.#INF" or "1.#IND" or "1.#QNAN";
    }

    /// <summary>Geosoft's mark for no value, and Fortran's for one that does not fit.</summary>
    public static bool IsStars(ReadOnlySpan<char> text) => text.Trim() is { IsEmpty: false } stars && !stars.ContainsAnyExcept('*');

    /// <summary>#N/A, #DIV/0! and their kin, in any language.</summary>
    public static bool IsSpreadsheetError(ReadOnlySpan<char> text) =>
        text is "#N/A" or "#NV" or "#N/B" or "#N/D" or "#NA" or ['#', .., '!' or '?'] && text.Length <= 12 && !text.Contains(' ');

    /// <summary>-1 for a result below a limit, as in &lt;0.5, and 1 for one above. The text becomes that of the limit.</summary>
    public static int TakeBound(ref ReadOnlySpan<char> text)
    {
        int side = text.TrimStart() switch { ['<' or '\u2264', ..] => -1, ['>' or '\u2265', ..] => 1, _ => 0 };
        text = side == 0 ? text : text.TrimStart()[1..].TrimStart('=');
        return side;
    }

    /// <summary>Null if it is no number in any culture.</summary>
    [MethodImpl(Hot)]
    public static NumberText? Parse(ReadOnlySpan<char> text)
    {
        // Spreadsheets mark a number that is kept as text as '12 or ="12".
        text = text.Trim();
        text = text is ['=', '"', .., '"'] ? text[2..^1] : text.Trim('\'');
        double sign = text is ['-' or '\u2212' or '\u2013', ..] ? -1 : 1;
        text = sign < 0 || text is ['+', ..] ? text[1..] : text;
        var exponent = text.IndexOfAny("eEdD") is > 0 and var start ? text[start..] : [];
        text = text[..^exponent.Length];
        if (text.Length is 0 or > 400 || exponent.Length > 8)
        {
            return null;
        }

        int last = text.LastIndexOfAny('.', ',');
        char mark = last < 0 ? '\0' : text[last];
        if (last >= 0 && text[..last].Contains(mark))
        {
            (mark, last) = (mark == '.' ? ',' : '.', -1);
        }

        ReadOnlySpan<char> whole = last < 0 ? text : text[..last], fraction = last < 0 ? [] : text[(last + 1)..];
        Span<char> plain = stackalloc char[text.Length + exponent.Length + 1];
        int length = Ungroup(whole, plain);
        if (length < 0 || length + fraction.Length == 0 || fraction.ContainsAnyExceptInRange('0', '9'))
        {
            return null;
        }

        bool isAmbiguous = whole is [not '0', ..] && whole.Length == length && length <= 3 && fraction.Length == 3 && exponent.IsEmpty;
        plain[length] = '.';
        fraction.CopyTo(plain[++length..]);
        exponent.CopyTo(plain[(length += fraction.Length)..]);
        if (!exponent.IsEmpty)
        {
            plain[length] = 'e';
        }

        return double.TryParse(
            plain[..(length + exponent.Length)], NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out double value)
            ? new(sign * value, mark, isAmbiguous ? sign * Math.Round(value * 1000) : double.NaN)
            : null;
    }

    /// <summary>Copies the digits, and returns their number, or -1 unless they are plain or properly grouped (in threes, or India's twos).</summary>
    [MethodImpl(Hot)]
    private static int Ungroup(ReadOnlySpan<char> whole, Span<char> digits)
    {
        int count = 0, run = 0;
        char separator = '\0';
        foreach (char c in whole)
        {
            if (char.IsAsciiDigit(c))
            {
                digits[count++] = c;
                run++;
            }
            else if (separator == 0
                ? run is >= 1 and <= 3 && whole[0] != '0' && (c is '.' or ',' || Spacers.Contains(c))
                : c == separator && (run == 3 || (run == 2 && c == ',')))
            {
                (separator, run) = (c, 0);
            }
            else
            {
                return -1;
            }
        }

        return separator == 0 || run == 3 ? count : -1;
    }
}
