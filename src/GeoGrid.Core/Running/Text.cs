using System.Globalization;
using System.Runtime.CompilerServices;

namespace GeoGrid;

/// <summary>Messages spell numbers as scripts do, whatever the machine's culture.</summary>
internal static class Text
{
    public static string Invariant(ref InvariantHandler text) => text.ToStringAndClear();

    [InterpolatedStringHandler]
    public ref struct InvariantHandler(int literalLength, int formattedCount)
    {
        private DefaultInterpolatedStringHandler inner = new(literalLength, formattedCount, CultureInfo.InvariantCulture);

        public void AppendLiteral(string value) => inner.AppendLiteral(value);

        public void AppendFormatted<T>(T value, string? format = null) => inner.AppendFormatted(value, format);

        public string ToStringAndClear() => inner.ToStringAndClear();
    }
}
