using System.Globalization;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace GeoGrid.Formats;

/// <summary>Geometries in well-known text, with or without PostGIS's SRID=n; in front.</summary>
internal static class WktText
{
    public static bool IsWkt(ReadOnlySpan<char> text)
    {
        text = WithoutSrid(text);
        foreach (string type in (ReadOnlySpan<string>)["POINT", "MULTIPOINT", "LINESTRING", "MULTILINESTRING", "POLYGON", "MULTIPOLYGON", "GEOMETRYCOLLECTION"])
        {
            if (text.StartsWith(type, StringComparison.OrdinalIgnoreCase) && text[type.Length..].TrimStart(" ZMzm") is ['(', ..] or "EMPTY")
            {
                return true;
            }
        }

        return false;
    }

    public static bool IsWholeWkt(ReadOnlySpan<char> text) => IsWkt(text) && text.Count('(') == text.Count(')') && text.TrimEnd() is [.., ')' or 'Y'];

    public static int? Srid(ReadOnlySpan<char> text) =>
        text.TrimStart() is var rest && rest.StartsWith("SRID=", StringComparison.OrdinalIgnoreCase) && rest.IndexOf(';') is > 5 and var end
        && int.TryParse(rest[5..end], CultureInfo.InvariantCulture, out int code) && code > 0 ? code : null;

    /// <summary>Adds the vertices of a cell. One that is empty or missing has none.</summary>
    [MethodImpl(Hot)]
    public static void Read(Cell cell, Shape shape, FeatureSource source)
    {
        var text = WithoutSrid(cell.Text);
        if (cell.Kind != CellKind.Number && (NumberText.IsMissing(text) || TryReadPoint(text, shape)))
        {
            return;
        }

        Nesting.RequireWkt(text, PointErrors.MalformedRow, $"{source.Place}: the geometry");
        try
        {
            shape.Add(Parse(text, mendsRings: true));
        }
        catch (Exception cause) when (cause is not OutOfMemoryException)
        {
            // The library's tokenizer fails in many ways on odd characters.
            throw PointErrors.MalformedRow.Error(
                $"{source.Place}: '{Excerpt(cell.ToString())}' is not a geometry in WKT. {cause.Message.TrimEnd('.')}. Mend the row; WKT with commas needs quotes around it.", cause);
        }
    }

    /// <summary>The one way to the library's reader, which recurses without limit. It fails with exceptions of many types.</summary>
    public static Geometry Parse(ReadOnlySpan<char> text, bool mendsRings)
    {
        // A comment or a quote could hide brackets from the count.
        bool isSound = IsWholeWkt(text) && !text.ContainsAny('#', '"') && Nesting.OfWkt(text) <= Nesting.DeepestWkt;
        return isSound ? new WKTReader { FixStructure = mendsRings }.Read(text.ToString()) : throw new ParseException("It does not have the form of one");
    }

    /// <summary>Most cells are a plain point, which is read here without the objects that a general reader makes.</summary>
    [MethodImpl(Hot)]
    private static bool TryReadPoint(ReadOnlySpan<char> text, Shape shape)
    {
        if (!text.StartsWith("POINT") || text[5..].TrimStart(" Z") is not ['(', .. var inside, ')'])
        {
            return false;
        }

        Span<Range> parts = stackalloc Range[4];
        Span<double> numbers = [0, 0, double.NaN];
        int count = inside.Split(parts, ' ', StringSplitOptions.RemoveEmptyEntries);
        bool isPlain = count is 2 or 3;
        for (int i = 0; isPlain && i < count; i++)
        {
            isPlain = double.TryParse(inside[parts[i]], NumberStyles.Float, CultureInfo.InvariantCulture, out numbers[i]);
        }

        if (isPlain)
        {
            shape.Add(new ShapeVertex(numbers[0], numbers[1], numbers[2]));
        }

        return isPlain;
    }

    private static ReadOnlySpan<char> WithoutSrid(ReadOnlySpan<char> text) =>
        (text.TrimStart().StartsWith("SRID=", StringComparison.OrdinalIgnoreCase) ? text[(text.IndexOf(';') + 1)..] : text).Trim();
}
