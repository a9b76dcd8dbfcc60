using System.Globalization;
using System.Runtime.CompilerServices;

namespace GeoGrid;

/// <summary>Messages spell numbers as scripts do, whatever the machine's culture.</summary>
internal static class Text
{
    public static string Invariant(ref InvariantHandler text) => text.ToStringAndClear();

    /// <summary>Four digits or a whole number, so that a range in metres has no exponent.</summary>
    public static string Brief(double number) => Math.Abs(number) is >= 1000 and < 1e9 ? Invariant($"{number:F0}") : Invariant($"{number:G4}");

    /// <summary>Text from a file, made short and safe to print.</summary>
    public static string Excerpt(ReadOnlySpan<char> text) =>
        string.Concat(text[..Math.Min(text.Length, 60)].ToArray().Select(c => char.IsControl(c) ? ' ' : c)) + (text.Length > 60 ? "..." : "");

    /// <summary>Names for a message, the first few of them.</summary>
    public static string Listed(IEnumerable<string> names) =>
        names.Take(41).Select(name => Excerpt(name)).ToArray() is { Length: > 0 } shown
            ? string.Join(", ", shown.Take(40)) + (shown.Length > 40 ? " and more" : "") : "none";

    [InterpolatedStringHandler]
    public ref struct InvariantHandler(int literalLength, int formattedCount)
    {
        private DefaultInterpolatedStringHandler inner = new(literalLength, formattedCount, CultureInfo.InvariantCulture);

        public void AppendLiteral(string value) => inner.AppendLiteral(value);

        public void AppendFormatted<T>(T value, string? format = null) => inner.AppendFormatted(value, format);

        public string ToStringAndClear() => inner.ToStringAndClear();
    }
}
