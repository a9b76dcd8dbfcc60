using System.Numerics;

namespace GeoGrid;

/// <summary>How deep text is nested. Readers recurse, and an overflow of the stack cannot be caught: it ends the shell.</summary>
internal static class Nesting
{
    public const int DeepestWkt = 32;

    /// <summary>For geometries and for reference systems.</summary>
    public static int OfWkt(ReadOnlySpan<char> text) => Of(text, hasEscapes: false);

    public static int OfJson(ReadOnlySpan<byte> text) => Of(text, hasEscapes: true);

    /// <param name="what">The start of a sentence.</param>
    public static void RequireWkt(ReadOnlySpan<char> text, ErrorCode code, string what)
    {
        if (OfWkt(text) > DeepestWkt)
        {
            throw TooDeep(code, what);
        }
    }

    public static GeoGridException TooDeep(ErrorCode code, string what) =>
        code.Error($"{what} is nested too deeply: the limit on its depth is {DeepestWkt} levels. Flatten it, or export it again.");

    private static int Of<T>(ReadOnlySpan<T> text, bool hasEscapes)
        where T : IBinaryInteger<T>
    {
        int depth = 0, deepest = 0;
        bool isQuoted = false;
        for (int i = 0; i < text.Length; i++)
        {
            switch ((char)int.CreateTruncating(text[i]))
            {
                case '"': isQuoted = !isQuoted; break;
                case '\\' when isQuoted && hasEscapes: i++; break;
                case '(' or '[' or '{' when !isQuoted: deepest = Math.Max(deepest, ++depth); break;
                case ')' or ']' or '}' when !isQuoted: depth = Math.Max(depth - 1, 0); break;
            }
        }

        return deepest;
    }
}
