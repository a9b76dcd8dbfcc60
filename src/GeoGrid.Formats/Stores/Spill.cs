using System.Runtime.InteropServices;

namespace GeoGrid.Formats;

/// <summary>Points that wait on disk, in their order. They lie in several files, so that each can go as soon as it is read.</summary>
internal sealed class Spill(string stem, int bufferPoints)
{
    private const long PointsInFile = 1 << 22;
    private readonly List<(string Path, long Count)> files = [];
    private StoredPoint[] buffer = [];
    private int buffered;

    public long Count { get; private set; }

    public Extent Bounds { get; private set; } = new(double.MaxValue, double.MaxValue, double.MinValue, double.MinValue);

    /// <summary>The points of several, one after another. They are used up.</summary>
    public static Spill Of(IReadOnlyList<Spill> parts)
    {
        var all = new Spill("", 0) { Count = parts.Sum(part => part.Count), Bounds = parts.Select(part => part.Bounds).Aggregate((one, other) => one.Union(other)) };
        all.files.AddRange(parts.SelectMany(part => part.Closed().files));
        return all;
    }

    [MethodImpl(Inline)]
    public void Add(in StoredPoint point)
    {
        if (buffered == buffer.Length)
        {
            Flush();
            buffer = buffer.Length > 0 ? buffer : new StoredPoint[bufferPoints];
        }

        buffer[buffered++] = point;
        (Count, Bounds) = (Count + 1, Bounds.Union(new(point.X, point.Y, point.X, point.Y)));
    }

    /// <summary>Writes what is left, and gives its memory back.</summary>
    public Spill Closed()
    {
        Flush();
        buffer = [];
        return this;
    }

    /// <summary>Reads the points into the room, as much as fits at a time, and deletes them.</summary>
    public void Drain(StoredPoint[] room, Action<int> use)
    {
        int filled = 0;
        foreach (var (path, count) in Closed().files)
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.None, 0, FileOptions.DeleteOnClose | FileOptions.SequentialScan);
            for (long left = count; left > 0;)
            {
                int taken = (int)Math.Min(left, room.Length - filled);
                stream.ReadExactly(MemoryMarshal.AsBytes(room.AsSpan(filled, taken)));
                (left, filled) = (left - taken, filled + taken);
                if (filled == room.Length)
                {
                    use(filled);
                    filled = 0;
                }
            }
        }

        if (filled > 0)
        {
            use(filled);
        }
    }

    public void Discard() => Closed().files.ForEach(file => File.Delete(file.Path));

    /// <summary>No file stays open, since hundreds are written side by side.</summary>
    private void Flush()
    {
        if (buffered == 0)
        {
            return;
        }

        if (files.Count == 0 || files[^1].Count >= PointsInFile)
        {
            files.Add(($"{stem}-{files.Count}", 0));
        }

        using var stream = new FileStream(files[^1].Path, FileMode.Append, FileAccess.Write, FileShare.None, 0);
        stream.Write(MemoryMarshal.AsBytes(buffer.AsSpan(0, buffered)));
        (files[^1], buffered) = ((files[^1].Path, files[^1].Count + buffered), 0);
    }
}
