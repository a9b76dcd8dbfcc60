namespace GeoGrid.Formats;

/// <summary>Where spaces divide the columns, they also divide what belongs together: the parts of an angle, and the words of a description.</summary>
internal static class SpacedColumns
{
    /// <summary>Minutes, seconds and a hemisphere.</summary>
    private const int MostExtraParts = 3;

    /// <summary>Mends "X (m)" and "Long (deg W)".</summary>
    public static string[] JoinUnits(string[] cells)
    {
        List<string> names = [];
        for (int i = 0; i < cells.Length; i++)
        {
            int end = i > 0 && cells[i] is ['(' or '[', ..] ? Array.FindIndex(cells, i, cell => cell is [.., ')' or ']']) : -1;
            if (end < 0)
            {
                names.Add(cells[i]);
                continue;
            }

            names[^1] += " " + string.Join(' ', cells[i..(end + 1)]);
            i = end;
        }

        return [.. names];
    }

    /// <summary>The header with unnamed columns after the latitude and the longitude, if each is spelt over several.</summary>
    public static string[] WithRoomForAngles(string[] names, List<PreviewRow> rows)
    {
        if (rows.TrueForAll(row => row.Cells.Length <= names.Length))
        {
            return names;
        }

        int[] angles = [.. names.Index().Where(name => CoordinateName.Of(name.Item).Role is FieldRole.Longitude or FieldRole.Latitude).Select(name => name.Index)];
        for (int extra = MostExtraParts; extra > 0 && angles is [var first, var second]; extra--)
        {
            bool IsAngle(PreviewRow row, int start) => AngleText.Parse(string.Join(' ', row.Cells.Skip(start).Take(1 + extra))) is not null;
            bool Fits(PreviewRow row) => row.Cells.Length >= names.Length + 2 * extra && IsAngle(row, first) && IsAngle(row, second + extra);
            if (2 * rows.Count(Fits) > rows.Count)
            {
                return [.. names.SelectMany((name, column) => angles.Contains(column) ? Enumerable.Repeat("", extra).Prepend(name) : [name])];
            }
        }

        return names;
    }

    /// <summary>With no header: the last column of even rows, else that of the first word after the numbers. Null if it is no description.</summary>
    public static int? DescriptionColumn(List<PreviewRow> rows)
    {
        static int Start(PreviewRow row) => Enumerable.Range(0, row.Cells.Length).FirstOrDefault(row.StartsTextAt);

        // Words in the first row alone may be those of a title.
        bool isEven = rows.TrueForAll(row => row.Width == rows[0].Width);
        var starts = isEven ? rows.Select(row => row.Width - 1) : rows.Skip(1).Select(Start).Where(start => start > 0);
        int column = starts.CountBy(start => start).DefaultIfEmpty().MaxBy(pair => (pair.Value, -pair.Key)).Key;
        return IsDescription(column, rows) ? column : null;
    }

    /// <summary>Whether the rows that reach the column mostly have words from there on. If all end in a number, that is a column of its own.</summary>
    public static bool IsDescription(int column, List<PreviewRow> rows)
    {
        var reaching = rows.FindAll(row => row.Cells.Length > column);
        return column >= 2 && 2 * reaching.Count(row => row.IsWordAt(column)) > reaching.Count && reaching.Exists(row => row.IsWordAt(row.Cells.Length - 1));
    }
}
