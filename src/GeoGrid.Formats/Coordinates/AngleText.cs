using System.Globalization;

namespace GeoGrid.Formats;

/// <summary>A coordinate that is more than a plain number: 48°30'15"N, S 33.5, -70.6°, 9:15:00, 48 30.25 and their kin.</summary>
/// <param name="Degrees">With its written sign, and without that of its hemisphere.</param>
/// <param name="Parts">1 for degrees alone, 2 with minutes, 3 with seconds.</param>
/// <param name="HasUnits">Whether it has a degree sign or the like.</param>
/// <param name="WholeDigits">How many digits its first number has before any decimal mark, leading zeros included.</param>
internal readonly record struct AngleText(double Degrees, Hemisphere Hemisphere, int Parts, bool HasUnits, int WholeDigits)
{
    private const int Degree = 0, Minute = 1, Second = 2;

    /// <summary>Longer marks come before those that they start with.</summary>
    private static readonly (string Mark, int Unit)[] Marks =
    [
        .. Each(Degree, "degrees", "degree", "deg", "d", "°", "º", "˚", "⁰", "*", "^", "度"),
        .. Each(Second, "seconds", "sec", "\"", "″", "”", "“", "ʺ", "''", "′′", "’’", "´´", "``", "秒"),
        .. Each(Minute, "minutes", "min", "m", "'", "′", "’", "‘", "´", "`", "ʹ", "分"),
    ];

    /// <summary>Without a unit or a hemisphere, it could as well be a time of day or a few numbers in a row.</summary>
    public bool IsMarked => HasUnits || Hemisphere != Hemisphere.None;

    /// <summary>Null for a plain number, and for whatever is no angle.</summary>
    public static AngleText? Parse(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        if (text.Length > 60 || !text.ContainsAnyInRange('0', '9'))
        {
            return null;
        }

        var rest = WithoutDots(text.TrimStart('\''));
        var before = TakeHemisphere(ref rest);
        bool isNegative = rest is ['-' or '\u2212' or '\u2013', ..];
        rest = isNegative || rest is ['+', ..] ? rest[1..].TrimStart() : rest;
        if (TakeParts(ref rest) is not { } angle)
        {
            return null;
        }

        var after = TakeHemisphere(ref rest);
        angle = angle with { Degrees = isNegative ? -angle.Degrees : angle.Degrees, Hemisphere = before == Hemisphere.None ? after : before };
        bool hasTwoHemispheres = before != Hemisphere.None && after != Hemisphere.None;
        return rest.IsEmpty && !hasTwoHemispheres && (angle.IsMarked || angle.Parts > 1) ? angle : null;
    }

    /// <summary>
    /// Navigation runs the parts together, padded with zeros: DDMM or DDMMSS for a latitude, and one more D for a longitude.
    /// Null if this has another number of digits.
    /// </summary>
    public double? Unpacked(Axis axis)
    {
        int pairs = (WholeDigits - (axis == Axis.X ? 3 : 2)) switch { 2 => 1, 4 => 2, _ => 0 };
        if (pairs == 0 || Parts > 1 || HasUnits)
        {
            return null;
        }

        double rest = Math.Abs(Degrees), fraction = 0;
        for (int pair = 0; pair < pairs; pair++)
        {
            double sixtieths = rest % 100;
            (rest, fraction) = (Math.Floor(rest / 100), sixtieths < 60 ? (sixtieths + fraction) / 60 : double.NaN);
        }

        return double.IsNaN(fraction) ? null : Math.CopySign(rest + fraction, Degrees);
    }

    private static IEnumerable<(string, int)> Each(int unit, params string[] marks) => marks.Select(mark => (mark, unit));

    /// <summary>48.30.15 and 48.30.15.5 have dots between their parts.</summary>
    private static ReadOnlySpan<char> WithoutDots(ReadOnlySpan<char> text)
    {
        int dot = text.IndexOf('.');
        bool isDotted = dot > 0 && text[dot..] is [_, >= '0' and <= '9', >= '0' and <= '9', '.', >= '0' and <= '9', >= '0' and <= '9', ..];
        return isDotted ? $"{text[..dot]} {text.Slice(dot + 1, 2)} {text[(dot + 4)..]}" : text;
    }

    private static Hemisphere TakeHemisphere(ref ReadOnlySpan<char> rest)
    {
        int length = 0;
        while (length < rest.Length && char.IsLetter(rest[length]))
        {
            length++;
        }

        var hemisphere = Hemispheres.Named(rest[..length]);
        rest = hemisphere == Hemisphere.None ? rest : rest[length..].TrimStart(":").TrimStart();
        return hemisphere;
    }

    private static AngleText? TakeParts(ref ReadOnlySpan<char> rest)
    {
        double seconds = 0, degrees = 0;
        int unit = Degree, wholeDigits = CountDigits(rest);
        bool hasUnits = false, isLast = false;
        char minuteLetter = '\0';
        for (; !isLast && unit <= Second && CountDigits(rest) is > 0 and var digits; unit++)
        {
            double number = TakeNumber(ref rest, out isLast);
            if (unit == Minute && rest is ['m' or 'M', ..])
            {
                minuteLetter = rest[0];
            }

            if (TakeUnit(ref rest, unit, minuteLetter) is { } written)
            {
                // Degrees come first, and the minutes may be left out.
                if (written < unit || (unit == Degree && written != Degree))
                {
                    return null;
                }

                (unit, hasUnits) = (written, true);
            }

            // Programs that round write 60 seconds.
            if (unit > Degree && (digits > 2 || number > 60))
            {
                return null;
            }

            degrees += unit == Degree ? number : 0;
            seconds += unit switch { Minute => 60 * number, Second => number, _ => 0 };
            rest = rest is [':' or '-' or '_', _, ..] ? rest[1..].TrimStart() : rest;
        }

        bool isTooLarge = (unit > Minute || hasUnits) && degrees > 360;
        return unit == Degree || isTooLarge ? null : new(seconds == 0 ? degrees : (3600 * degrees + seconds) / 3600, Hemisphere.None, unit, hasUnits, wholeDigits);
    }

    private static int CountDigits(ReadOnlySpan<char> text) => text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : text.Length;

    private static double TakeNumber(ref ReadOnlySpan<char> rest, out bool hasFraction)
    {
        int length = CountDigits(rest);
        hasFraction = rest[length..] is ['.' or ',', >= '0' and <= '9', ..];
        length += hasFraction ? 1 + CountDigits(rest[(length + 1)..]) : 0;
        Span<char> plain = stackalloc char[length];
        rest[..length].Replace(plain, ',', '.');
        rest = rest[length..].TrimStart();
        return double.Parse(plain, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture);
    }

    /// <summary>An s means seconds only after an m in the same letter case. Otherwise it means south.</summary>
    private static int? TakeUnit(ref ReadOnlySpan<char> rest, int expected, char minuteLetter)
    {
        foreach (var (mark, unit) in Marks)
        {
            if (rest.StartsWith(mark, StringComparison.OrdinalIgnoreCase))
            {
                rest = rest[mark.Length..].TrimStart();
                return unit;
            }
        }

        bool isSeconds = expected == Second && (minuteLetter, rest.IsEmpty ? '\0' : rest[0]) is ('m', 's') or ('M', 'S')
            && !rest.Equals("south", StringComparison.OrdinalIgnoreCase);
        rest = isSeconds ? rest[1..].TrimStart() : rest;
        return isSeconds ? Second : null;
    }
}
