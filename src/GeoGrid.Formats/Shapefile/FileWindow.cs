namespace GeoGrid.Formats;

/// <summary>Gives any run of a file's bytes without a copy, and is fastest when they are asked for in order.</summary>
internal sealed class FileWindow : IDisposable
{
    private readonly FileStream stream;
    private byte[] buffer = [];
    private long start;
    private int held;

    public FileWindow(InputFile file)
    {
        (File, stream) = (file, file.Open());
        Length = stream.Length;
    }

    public InputFile File { get; }

    public long Length { get; }

    /// <summary>The bytes last until the next call.</summary>
    [MethodImpl(Inline)]
    public ReadOnlySpan<byte> At(long offset, int length)
    {
        if (offset < start || offset + length > start + held)
        {
            Move(offset, length);
        }

        return buffer.AsSpan((int)(offset - start), length);
    }

    public void Dispose() => stream.Dispose();

    private void Move(long offset, int length)
    {
        if (offset < 0 || offset + length > Length)
        {
            throw File.Corrupt($"it has {Length} bytes, and a record ends at byte {offset + length}");
        }

        // After a jump, little is read ahead, since the next record may be another jump away.
        int wanted = Math.Max(length, offset >= start && offset <= start + held ? 1 << 18 : 1 << 12);
        buffer = buffer.Length < wanted ? GC.AllocateUninitializedArray<byte>(wanted) : buffer;
        stream.Position = start = offset;
        held = stream.ReadAtLeast(buffer.AsSpan(0, wanted), length);
    }
}
