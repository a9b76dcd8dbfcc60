using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace GeoGrid.Formats;

internal static class TextEncodings
{
    /// <summary>Windows-1252, the guess for text that is not Unicode. Numbers read the same in every such code page.</summary>
    public static Encoding Legacy => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>By name or number, as PowerShell, a .cpg file or a user would give it. Null if it is unknown.</summary>
    public static Encoding? Named(string name)
    {
        name = name.Trim().ToUpperInvariant();
        string digits = string.Concat(name.Where(char.IsAsciiDigit));
        name = name.Replace("-", "", StringComparison.Ordinal) switch
        {
            "UTF8" or "UTF8BOM" or "UTF8NOBOM" => "utf-8",
            "UNICODE" or "UTF16" => "utf-16",
            "BIGENDIANUNICODE" => "utf-16be",
            "UTF32" => "utf-32",
            "BIGENDIANUTF32" => "utf-32be",
            "ANSI" => $"{CultureInfo.CurrentCulture.TextInfo.ANSICodePage}",
            "OEM" => $"{CultureInfo.CurrentCulture.TextInfo.OEMCodePage}",
            _ when digits.StartsWith("8859", StringComparison.Ordinal) => $"iso-8859-{digits[4..]}",
            _ when digits.Length > 0 && name.TrimEnd(digits.ToCharArray()).TrimEnd(' ', '-', '_') is "CP" or "ANSI" or "OEM" or "WIN" or "WINDOWS" => digits,
            _ => name,
        };
        try
        {
            return int.TryParse(name, CultureInfo.InvariantCulture, out int page)
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception cause) when (cause is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>By the byte-order mark, else the user's word, else the pattern of zero bytes, else UTF-8 if the bytes are that.</summary>
    /// <param name="isThorough">Whether text beyond the first megabyte matters, as it does to a filter.</param>
    /// <returns>The encoding, and any <see cref="FeatureSource.EncodingDoubt"/>.</returns>
    public static (Encoding Encoding, string? Doubt) Detect(InputFile file, Encoding? given, bool isThorough)
    {
        using var stream = file.Open();
        byte[] buffer = new byte[1 << 16];
        if (Evident(file, stream, buffer, given) is { } evident)
        {
            return (evident, null);
        }

        var (isUtf8, isAscii) = Inspect(stream, buffer, isThorough ? long.MaxValue : 1 << 20);
        if (given is null)
        {
            return isUtf8 ? (Encoding.UTF8, null) : (Legacy, Guessed(file.Label));
        }

        bool isSuspect = given.CodePage == Encoding.UTF8.CodePage ? !isUtf8 : isUtf8 && (!isAscii || given.GetByteCount("a") > 1);
        return (given, isSuspect ? $"{file.Label} is read as {given.WebName}, but {(isUtf8 ? "looks like UTF-8" : "is not valid as that")}. Check -Encoding." : null);
    }

    public static string Guessed(string label) => $"{label} is not Unicode, and its text is read as Windows-1252. Name its code page with -Encoding.";

    /// <summary>Null for text of one byte a letter, or more, that has no byte-order mark.</summary>
    private static Encoding? Evident(InputFile file, FileStream stream, byte[] buffer, Encoding? given)
    {
        var start = buffer.AsSpan(0, stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
        int evenZeros = 0, oddZeros = 0;
        for (int i = 0; i < start.Length; i++)
        {
            (i % 2 == 0 ? ref evenZeros : ref oddZeros) += start[i] == 0 ? 1 : 0;
        }

        return start switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ when given is not null => evenZeros + oddZeros > 0 ? given : null,
            _ when oddZeros > start.Length / 4 && evenZeros < oddZeros / 8 + 1 => Encoding.Unicode,
            _ when evenZeros > start.Length / 4 && oddZeros < evenZeros / 8 + 1 => Encoding.BigEndianUnicode,
            _ when evenZeros + oddZeros > 2 + start.Length / 500 =>
                throw Errors.UnsupportedFormat.Error($"{file.Label} is not text. Give it the extension of its real format, or name its -Encoding."),
            _ => null,
        };
    }

    private static (bool IsUtf8, bool IsAscii) Inspect(FileStream stream, byte[] buffer, long limit)
    {
        bool isAscii = true;
        for (long at = 0; at < limit;)
        {
            // Each piece ends before its last character, which may be cut.
            var piece = buffer.AsSpan(0, RandomAccess.Read(stream.SafeFileHandle, buffer, at));
            int whole = piece.Length < buffer.Length ? piece.Length : piece.LastIndexOfAnyExceptInRange((byte)0x80, (byte)0xBF);
            if (piece.IsEmpty || whole <= 0 || !Utf8.IsValid(piece[..whole]))
            {
                return (piece.IsEmpty, isAscii && piece.IsEmpty);
            }

            isAscii &= Ascii.IsValid(piece);
            at += whole;
        }

        return (true, isAscii);
    }
}
