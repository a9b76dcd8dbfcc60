using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace GeoGrid;

/// <param name="Prj">The WKT as a .prj file spells it.</param>
internal sealed record EpsgEntry(int Code, bool IsGeographic, string Name, string Wkt, string Prj);

/// <summary>The geographic and projected systems of the EPSG dataset (owned by IOGP), as build/make_epsg_table.py writes them.</summary>
internal static class EpsgTable
{
    private static readonly Lazy<byte[]> Lines = new(Unpack);

    public static EpsgEntry? Find(int code) => Containing(Invariant($"\n{code}\t")).FirstOrDefault();

    /// <summary>The entries in whose line the text occurs, current ones first. Searching the bytes spares parsing the thousands of others.</summary>
    public static IEnumerable<EpsgEntry> Containing(string text)
    {
        byte[] lines = Lines.Value, pattern = Encoding.UTF8.GetBytes(text);
        for (int from = lines.IndexOf((byte)'\n'); lines.AsSpan(from..^1).IndexOf(pattern) is >= 0 and var offset;)
        {
            int start = lines.AsSpan(..(from + offset + 1)).LastIndexOf((byte)'\n') + 1;
            from = start + lines.AsSpan(start).IndexOf((byte)'\n');
            string[] fields = Encoding.UTF8.GetString(lines, start, from - start).Split('\t');
            yield return new(int.Parse(fields[0], CultureInfo.InvariantCulture), fields[1] == "G", fields[2], fields[3], fields[4]);
        }
    }

    public static IEnumerable<EpsgEntry> All() => Containing("\n");

    private static byte[] Unpack()
    {
        using var packed = typeof(EpsgTable).Assembly.GetManifestResourceStream("epsg.tsv.gz")!;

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
