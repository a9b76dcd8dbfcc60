using System.Buffers.Binary;
using System.Text;

namespace GeoGrid.Formats;

/// <summary>The head of a LAS file, versions 1.0 to 1.4, and the variable-length records that matter here. All sizes are checked against the file.</summary>
internal sealed class LasHeader
{
    public const int ShortestHeader = 227;
    private const int LongestHeader = 375, KeyDirectory = 34735, KeyNumbers = 34736, KeyText = 34737, WktRecord = 2112, ExtraBytesRecord = 4, UsesWkt = 16;
    private readonly InputFile file;
    private readonly Dictionary<(string User, int Id), byte[]> records = [];
    private readonly bool prefersWkt;

    public LasHeader(InputFile file, FileStream stream)
    {
        this.file = file;
        byte[] head = new byte[LongestHeader];
        int read = stream.ReadAtLeast(head, LongestHeader, throwOnEndOfStream: false);
        if (!head.AsSpan().StartsWith("LASF"u8))
        {
            throw head.AsSpan(0, read).Contains((byte)'~')
                ? Errors.UnsupportedFormat.Error($"{file.Label} looks like a well log, and GeoGrid reads only lidar LAS. Export the wells' places and values as a table.")
                : file.Corrupt("it does not start as a LAS file does");
        }

        int minor = head[25], size = BitConverter.ToUInt16(head, 94);
        if (read < ShortestHeader || size < (minor >= 4 ? LongestHeader : ShortestHeader) || size > stream.Length)
        {
            throw file.Corrupt("its header is incomplete");
        }

        if (head[104] >= 64)
        {
            throw Errors.UnsupportedFormat.Error(
                $"{file.Label} is LAZ, which is compressed LAS. Unpack it first, as with: laszip -i in.laz -o out.las, or: pdal translate in.laz out.las.");
        }

        (Format, RecordBytes, Start) = (head[104], BitConverter.ToUInt16(head, 105), BitConverter.ToUInt32(head, 96));
        if (head[24] != 1 || minor > 4 || Format > 10)
        {
            throw Errors.UnsupportedFormat.Error($"{file.Label} is LAS {head[24]}.{minor} with point format {Format}. Convert it to LAS 1.4 or earlier, with a format from 0 to 10.");
        }

        ulong count = minor >= 4 && BitConverter.ToUInt64(head, 247) is > 0 and var wide ? wide : BitConverter.ToUInt32(head, 107);
        (Scales, Offsets) = (Numbers(head, 131), Numbers(head, 155));
        if (RecordBytes < StandardBytes || Start < size || !Scales.All(scale => double.IsFinite(scale) && scale != 0) || !Offsets.All(double.IsFinite))
        {
            throw file.Corrupt("its header contradicts itself");
        }

        long held = Math.Max(stream.Length - Start, 0) / RecordBytes;
        Count = count <= (ulong)held ? (long)count : throw file.Corrupt(Invariant($"it claims {count:N0} points, and has room for {held:N0}"));
        prefersWkt = (head[6] & UsesWkt) != 0;
        ReadRecords(stream, size, BitConverter.ToUInt32(head, 100), Start, isExtended: false);
        ReadRecords(stream, BitConverter.ToInt64(head, 235), minor >= 4 ? BitConverter.ToUInt32(head, 243) : 0, stream.Length, isExtended: true);
    }

    public int Format { get; }

    public int RecordBytes { get; }

    /// <summary>Where the points start.</summary>
    public long Start { get; }

    public long Count { get; }

    public double[] Scales { get; }

    public double[] Offsets { get; }

    /// <summary>Of a point without its extra bytes.</summary>
    public int StandardBytes => ((ReadOnlySpan<int>)[20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67])[Format];

    /// <summary>The descriptions of the extra bytes, one after another.</summary>
    public byte[] ExtraBytes => records.GetValueOrDefault(("LASF_Spec", ExtraBytesRecord), []);

    public static bool Recognizes(InputFile file)
    {
        // A pipe has no length, and must not be read twice.
        if (!File.Exists(file.Path) || new FileInfo(file.Path).Length < ShortestHeader)
        {
            return false;
        }

        using var stream = file.Open();
        byte[] start = new byte[26];
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start.AsSpan().StartsWith("LASF"u8) && start[24] < '\t';
    }

    public static string TextOf(ReadOnlySpan<byte> bytes) => Encoding.UTF8.GetString(bytes.IndexOf((byte)0) is >= 0 and var end ? bytes[..end] : bytes).Trim();

    public Crs? ReadCrs() => (prefersWkt ? FromWkt() ?? FromKeys() : FromKeys() ?? FromWkt()) ?? file.ReadPrj();

    private static double[] Numbers(byte[] head, int at) => [.. Enumerable.Range(0, 3).Select(axis => BitConverter.ToDouble(head, at + 8 * axis))];

    private byte[] Projection(int id) => records.GetValueOrDefault(("LASF_Projection", id), []);

    private Crs? FromWkt() => TextOf(Projection(WktRecord)) is { Length: > 2 } wkt ? CrsChoice.Parse(wkt) : null;

    private Crs? FromKeys() => Projection(KeyDirectory).Length == 0 ? null : GeoKeyReader.Read(new(
        [.. Projection(KeyDirectory).Chunk(2).Where(bytes => bytes.Length == 2).Select(bytes => (double)BitConverter.ToUInt16(bytes))],
        [.. Projection(KeyNumbers).Chunk(8).Where(bytes => bytes.Length == 8).Select(bytes => BitConverter.ToDouble(bytes))], Projection(KeyText)));

    private void ReadRecords(FileStream stream, long at, uint count, long end, bool isExtended)
    {
        const int Longest = 1 << 20;
        byte[] head = new byte[isExtended ? 60 : 54];
        for (uint i = 0; i < count; i++)
        {
            stream.Position = at >= 0 && at <= end - head.Length ? at : throw file.Corrupt($"its variable-length record {i + 1} is missing");
            stream.ReadExactly(head);
            long length = isExtended ? BinaryPrimitives.ReadInt64LittleEndian(head.AsSpan(20)) : BitConverter.ToUInt16(head, 20);
            at = length >= 0 && length <= end - stream.Position ? stream.Position + length : throw file.Corrupt($"its variable-length record {i + 1} is incomplete");
            if (TextOf(head.AsSpan(2, 16)) is "LASF_Projection" or "LASF_Spec" && length <= Longest)
            {
                stream.ReadExactly(records[(TextOf(head.AsSpan(2, 16)), BitConverter.ToUInt16(head, 18))] = new byte[length]);
            }
        }
    }
}
