namespace GeoGrid.Formats;

/// <summary>Counts the points that lack a place or a value, for each value field, and remembers where the first few were.</summary>
internal sealed class DroppedRecords(FeatureSource source, IReadOnlyList<string> valueNames)
{
    private const int Remembered = 5;
    private readonly long[] counts = new long[valueNames.Count];
    private readonly List<long> first = [];
    private bool hasMore;

    public long Most => counts.Max();

    [MethodImpl(Apart)]
    public void Add(int column)
    {
        counts[column]++;
        if (!first.Contains(source.Position))
        {
            hasMore = first.Count == Remembered;
            first.AddRange(hasMore ? [] : [source.Position]);
        }
    }

    /// <param name="total">The number of points, with those dropped.</param>
    public void Warn(long total, Work work)
    {
        if (Most == 0)
        {
            return;
        }

        string where = $"{source.Unit}{(first.Count > 1 ? "s" : "")} {string.Join(", ", first)}{(hasMore ? " and on" : "")}";
        var byField = counts.Zip(valueNames).Where(field => field.First > 0).Select(field => $"{field.First} for {field.Second}");
        work.Warn(counts.Length == 1
            ? $"{source.Label}: dropped {Most} of {total} points with a missing {valueNames[0]} or place ({where})."
            : $"{source.Label}: of {total} points, dropped those with a missing value or place: {Listed(byField)} ({where}).");
    }
}
