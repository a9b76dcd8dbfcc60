namespace GeoGrid.Formats;

/// <summary>Splits a row into fields. A quote counts only at the start of a field, and a space as delimiter stands for any run of spaces and tabs.</summary>
internal sealed class LineSplitter(char delimiter)
{
    private readonly List<int> ends = [];
    private char[] text = new char[256];

    public int Count => ends.Count;

    public int Length { get; private set; }

    /// <summary>Whether text followed a closing quote in the latest line.</summary>
    public bool HasStrayQuote { get; private set; }

    public ReadOnlySpan<char> this[int field] => text.AsSpan((field == 0 ? 0 : ends[field - 1])..ends[field]);

    /// <summary>False if the line ends inside quotes. A comment is free to.</summary>
    [MethodImpl(Inline)]
    public bool Start(ReadOnlySpan<char> line)
    {
        ends.Clear();
        Length = 0;
        if (Split(line, isQuoted: false))
        {
            return true;
        }

        if (line is ['#', ' ' or '#', ..] or ['/' or '@' or '!' or '>', ' ', ..])
        {
            ends.Add(Length);
            return true;
        }

        return false;
    }

    public bool Continue(ReadOnlySpan<char> line)
    {
        Append("\n");
        return Split(line, isQuoted: true);
    }

    [MethodImpl(Hot)]
    private bool Split(ReadOnlySpan<char> rest, bool isQuoted)
    {
        HasStrayQuote = false;
        for (; ; isQuoted = false)
        {
            if (!isQuoted)
            {
                rest = delimiter == '\t' ? rest.TrimStart(' ') : rest.TrimStart(" \t");
                if (delimiter == ' ' && rest.IsEmpty)
                {
                    return true;
                }

                isQuoted = rest is ['"', ..];
                rest = rest[(isQuoted ? 1 : 0)..];
            }

            if (isQuoted && !TakeQuoted(ref rest))
            {
                return false;
            }

            int end = delimiter == ' ' ? rest.IndexOfAny(' ', '\t') : rest.IndexOf(delimiter);
            var tail = end < 0 ? rest : rest[..end];
            HasStrayQuote |= isQuoted && !tail.IsWhiteSpace();
            Append(tail);
            ends.Add(Length);
            if (end < 0)
            {
                return true;
            }

            rest = rest[(end + 1)..];
        }
    }

    /// <summary>Takes text up to the closing quote, where two in a row stand for one. False if the line ends first.</summary>
    [MethodImpl(Inline)]
    private bool TakeQuoted(ref ReadOnlySpan<char> rest)
    {
        for (int quote; (quote = rest.IndexOf('"')) >= 0;)
        {
            bool isDoubled = rest[quote..] is [_, '"', ..];
            Append(rest[..(isDoubled ? quote + 1 : quote)]);
            rest = rest[(quote + (isDoubled ? 2 : 1))..];
            if (!isDoubled)
            {
                return true;
            }
        }

        Append(rest);
        return false;
    }

    [MethodImpl(Inline)]
    private void Append(ReadOnlySpan<char> part)
    {
        if (Length + part.Length > text.Length)
        {
            Array.Resize(ref text, 2 * (Length + part.Length));
        }

        part.CopyTo(text.AsSpan(Length));
        Length += part.Length;
    }
}
