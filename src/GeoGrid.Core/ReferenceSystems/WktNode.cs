using System.Globalization;
using System.Text;

namespace GeoGrid;

/// <summary>One KEYWORD[...] of a CRS in well-known text, of any dialect.</summary>
internal sealed record WktNode(string Keyword, List<string> Values, List<WktNode> Children)
{
    public string Name => Values.Count > 0 ? Values[0] : "";

    /// <summary>The code in its AUTHORITY or ID, if that is EPSG's.</summary>
    public int? Epsg => Child("AUTHORITY", "ID") is { Values: [var authority, var text, ..] } && authority.Equals("EPSG", StringComparison.OrdinalIgnoreCase)
        && int.TryParse(text, CultureInfo.InvariantCulture, out int code) ? code : null;

    /// <summary>The part that places things on the ground, without any heights or datum shift wrapped around it.</summary>
    public WktNode Horizontal => Keyword is "COMPD_CS" or "COMPOUNDCRS" or "BOUNDCRS" or "SOURCECRS" && Children.Count > 0 ? Children[0].Horizontal : this;

    /// <summary>Null if the text is not well formed. Esri's form of a CRS with heights, two nodes in a row, becomes a COMPD_CS.</summary>
    public static WktNode? Parse(string text)
    {
        int at = 0;
        var outer = ParseItems("COMPD_CS", text + "]", ref at, 0);
        return outer is not { Values: [], Children: [var first, ..] } || at <= text.Length ? null
            : outer.Children.Count == 1 ? first
            : outer with { Values = [$"{first.Name} + {outer.Children[1].Name}"] };
    }

    /// <summary>Text that is known to be well formed, in WKT 1 if that can say the same.</summary>
    public static WktNode ParseAsFirstEdition(string text)
    {
        var given = Parse(text)!;
        return SecondEditionWkt.ToFirst(given) ?? given;
    }

    /// <summary>A node of WKT 1, from its name and its children.</summary>
    public static WktNode Of(string keyword, string name, params IEnumerable<WktNode> children) => new(keyword, [name], [.. children]);

    /// <summary>The first node of that kind in it, at any depth.</summary>
    public WktNode? Find(string keyword) => Descendants().FirstOrDefault(node => node.Keyword == keyword);

    /// <summary>A copy in which each node, from the inside out, is what <paramref name="change"/> makes of it. Null leaves it out.</summary>
    public WktNode? Rewrite(Func<WktNode, WktNode?> change) => change(this with { Children = [.. Children.Select(child => child.Rewrite(change)).OfType<WktNode>()] });

    /// <summary>As WKT 1, in which names are quoted, and numbers and the directions of axes are not.</summary>
    public override string ToString()
    {
        bool IsQuoted(int index) => Keyword is "AUTHORITY" or "EXTENSION" || (index == 0 && Keyword != "TOWGS84");
        var values = Values.Select((value, index) => IsQuoted(index) ? $"\"{value.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : value);
        return $"{Keyword}[{string.Join(',', values.Concat(Children.Select(child => child.ToString())))}]";
    }

    public WktNode? Child(params ReadOnlySpan<string> keywords)
    {
        foreach (var child in Children)
        {
            if (keywords.Contains(child.Keyword))
            {
                return child;
            }
        }

        return null;
    }

    public IEnumerable<WktNode> Descendants() => Children.SelectMany(child => child.Descendants()).Prepend(this);

    public double Number(int index) =>
        index < Values.Count && double.TryParse(Values[index], NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;

    private static WktNode? ParseItems(string keyword, string text, ref int at, int depth)
    {
        var node = new WktNode(keyword, [], []);
        var word = new StringBuilder();
        for (bool isQuoted = false, hasWord = false; at < text.Length && depth <= Nesting.DeepestWkt;)
        {
            char c = text[at++];
            if (c == '"')
            {
                if (!isQuoted && hasWord)
                {
                    word.Append(c);
                }

                (isQuoted, hasWord) = (!isQuoted, true);
            }
            else if (isQuoted || !(c is '[' or '(' or ',' or ']' or ')' || char.IsWhiteSpace(c)))
            {
                word.Append(c);
                hasWord = true;
            }
            else if (c is '[' or '(')
            {
                if (ParseItems(word.ToString().ToUpperInvariant(), text, ref at, depth + 1) is not { } child)
                {
                    return null;
                }

                node.Children.Add(child);
                (word.Length, hasWord) = (0, false);
            }
            else if (!char.IsWhiteSpace(c))
            {
                if (hasWord)
                {
                    node.Values.Add(word.ToString());
                }

                (word.Length, hasWord) = (0, false);
                if (c != ',')
                {
                    return node;
                }
            }
        }

        return null;
    }
}
