namespace GeoGrid.Formats;

/// <summary>Passes text on, and refuses a line that is absurdly long or wide before anything has to hold it.</summary>
internal sealed class LineGuard(TextReader text, string label, char delimiter) : TextReader
{
    public const int LongestLine = 8_000_000;
    private long length, fields;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        // A piece shorter than the limits can break them only with the line that runs into it.
        var piece = buffer[..text.Read(buffer[..Math.Min(buffer.Length, FeatureSource.MostFields)])];
        int end = piece.IndexOfAny('\r', '\n');
        Extend(end < 0 ? piece : piece[..end]);
        if (end >= 0)
        {
            (length, fields) = (0, 0);
            Extend(piece[(piece.LastIndexOfAny('\r', '\n') + 1)..]);
        }

        return piece.Length;
    }

    protected override void Dispose(bool disposing)
    {
        text.Dispose();
        base.Dispose(disposing);
    }

    private void Extend(ReadOnlySpan<char> part)
    {
        (length, fields) = (length + part.Length, fields + part.Count(delimiter));
        if (length > LongestLine || fields > LongestLine / 8)
        {
            throw Errors.LimitExceeded.Error(
                Invariant($"{label} has a line of more than {LongestLine:N0} characters or {LongestLine / 8:N0} delimiters. Check that it is a table, with one row a line."));
        }
    }
}
