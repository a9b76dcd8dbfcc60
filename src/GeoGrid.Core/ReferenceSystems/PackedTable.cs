using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace GeoGrid;

/// <summary>One of the embedded tables that build/make_epsg_table.py writes, unpacked on first need.</summary>
internal sealed class PackedTable(string resource)
{
    private readonly Lazy<byte[]> content = new(() => Unpack(resource));

    /// <summary>The fields of the lines in which the text occurs. Searching the bytes spares parsing the thousands of others.</summary>
    public IEnumerable<string[]> Containing(string text)
    {
        byte[] lines = content.Value, pattern = Encoding.UTF8.GetBytes(text);
        for (int from = lines.IndexOf((byte)'\n'); lines.AsSpan(from..^1).IndexOf(pattern) is >= 0 and var offset;)
        {
            int start = lines.AsSpan(..(from + offset + 1)).LastIndexOf((byte)'\n') + 1;
            from = start + lines.AsSpan(start).IndexOf((byte)'\n');
            yield return Encoding.UTF8.GetString(lines, start, from - start).Split('\t');
        }
    }

    /// <summary>The lines that start with the code.</summary>
    public IEnumerable<string[]> With(int code) => Containing(Invariant($"\n{code}\t"));

    private static byte[] Unpack(string resource)
    {
        using var packed = typeof(PackedTable).Assembly.GetManifestResourceStream(resource)!;

        // A gzip file ends with its unpacked length.
        Span<byte> length = stackalloc byte[4];
        packed.Seek(-4, SeekOrigin.End);
        packed.ReadExactly(length);
        packed.Position = 0;
        byte[] lines = new byte[BinaryPrimitives.ReadInt32LittleEndian(length)];
        using var unpacker = new GZipStream(packed, CompressionMode.Decompress);
        unpacker.ReadExactly(lines);
        return lines;
    }
}
