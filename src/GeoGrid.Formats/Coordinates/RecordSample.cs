namespace GeoGrid.Formats;

/// <summary>The first records as text, on which a guess about the coordinates is tried out.</summary>
internal sealed class RecordSample(int fields)
{
    private const int MostRecords = 200, MostCells = 50_000;
    private readonly List<string[]> records = [];

    public bool IsFull => records.Count >= Math.Clamp(MostCells / Math.Max(fields, 1), 2, MostRecords);

    /// <summary>For a message.</summary>
    public string First => string.Join(" | ", records[0].Take(20).Select(cell => Excerpt(cell)));

    public void Add(string[] record) => records.Add(record);

    /// <summary>The cells of some fields joined by spaces, for each record in which none of them is missing.</summary>
    public IEnumerable<string> Joined(params int[] columns) => records
        .Where(record => !columns.Any(column => NumberText.IsMissing(record[column])))
        .Select(record => string.Join(' ', columns.Select(column => record[column])));

    /// <summary>Whether nearly all pass, so that one mistyped cell becomes an error in its row and does not change how the table is read.</summary>
    public bool Mostly(int[] columns, Func<string, bool> test)
    {
        string[] texts = [.. Joined(columns)];
        return 3 * texts.Count(test) >= 2 * Math.Max(texts.Length, 1);
    }

    public bool AreAngles(int[] columns, Func<AngleText, bool>? test = null) =>
        Mostly(columns, text => AngleText.Parse(text) is { } angle && test?.Invoke(angle) != false);

    /// <summary>A column with letters of both axes holds directions.</summary>
    public bool AreHemispheres(int column, Axis axis) => Mostly([column], text => Hemispheres.In(text, axis) != Hemisphere.None)
        && !Joined(column).Any(text => Hemispheres.Named(text).IsOn(axis == Axis.X ? Axis.Y : Axis.X));

    /// <summary>Whether its numbers are small enough to be degrees.</summary>
    public bool FitsDegrees(int column) =>
        Mostly([column], text => Math.Abs(NumberText.Parse(text)?.Value ?? AngleText.Parse(text)?.Degrees ?? double.NaN) <= 360);
}
