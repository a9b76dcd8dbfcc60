using System.Buffers.Binary;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace GeoGrid.Formats;

/// <summary>
/// The tags of one image in a TIFF or BigTIFF. LibTiff.NET guesses its way past a damaged directory and sizes arrays by
/// the counts that it finds; here every count and offset is checked against the file first.
/// </summary>
internal sealed class TiffDirectory
{
    private readonly InputFile file;
    private readonly SafeFileHandle handle;
    private readonly long fileLength, next;
    private readonly bool isBig;
    private readonly Dictionary<int, (int Type, long Count, long Offset)> tags = [];

    /// <summary>The first image.</summary>
    public TiffDirectory(InputFile file, SafeFileHandle handle) : this(file, handle, null)
    {
    }

    private TiffDirectory(InputFile file, SafeFileHandle handle, long? offset)
    {
        (this.file, this.handle, fileLength) = (file, handle, RandomAccess.GetLength(handle));
        byte[] header = Read(0, 8, "the header");
        IsBigEndian = header[0] == 'M';
        isBig = Whole(header.AsSpan(2, 2)) == 43;
        int word = isBig ? 8 : 4, countSize = isBig ? 8 : 2, entrySize = 4 + 2 * word;
        long start = offset ?? Whole(Read(word, word, "the header"));
        long count = Whole(Read(start, countSize, "the directory"));
        byte[] entries = Read(start + countSize, count is > 0 and < 65536 ? count * entrySize + word : -1, "the directory");
        for (int at = 0; at < count * entrySize; at += entrySize)
        {
            var entry = entries.AsSpan(at, entrySize);
            int type = (int)Whole(entry[2..4]);
            long items = Whole(entry.Slice(4, word));
            bool isInline = items is >= 0 and <= 8 && items * SizeOf(type) <= word;
            tags.TryAdd((int)Whole(entry[..2]), (type, items, isInline ? start + countSize + at + 4 + word : Whole(entry[(4 + word)..])));
        }

        next = Whole(entries.AsSpan(entries.Length - word));
    }

    public bool IsBigEndian { get; }

    public static bool IsTiff(InputFile file)
    {
        using var stream = file.Open();
        byte[] start = new byte[4];
        stream.ReadAtLeast(start, 4, throwOnEndOfStream: false);
        return start is [0x49, 0x49, 42 or 43, 0] or [0x4D, 0x4D, 0, 42 or 43];
    }

    /// <summary>The overviews and masks that follow. Their number is bounded, since a damaged file can link them in a circle.</summary>
    public IEnumerable<TiffDirectory> Later()
    {
        for (var (directory, count) = (this, 0); directory.next != 0 && count < 64; count++)
        {
            yield return directory = new(file, handle, directory.next);
        }
    }

    public bool Has(int tag) => tags.ContainsKey(tag);

    public long Number(int tag, long standard) => Numbers(tag) is [var first, ..] ? (long)first : standard;

    /// <summary>Empty if the tag is absent. Offsets are far below 2^53, so doubles hold them exactly.</summary>
    public double[] Numbers(int tag)
    {
        if (!tags.TryGetValue(tag, out var entry))
        {
            return [];
        }

        int size = SizeOf(entry.Type);
        byte[] bytes = Bytes(tag);
        double[] numbers = new double[bytes.Length / size];
        for (int i = 0; i < numbers.Length; i++)
        {
            long bits = Whole(bytes.AsSpan(i * size, size));
            numbers[i] = entry.Type switch { 11 => BitConverter.Int32BitsToSingle((int)bits), 12 => BitConverter.Int64BitsToDouble(bits), _ => bits };
        }

        return numbers;
    }

    public byte[] Bytes(int tag) =>
        tags.TryGetValue(tag, out var entry) ? Read(entry.Offset, Math.Clamp(entry.Count, -1, int.MaxValue) * SizeOf(entry.Type), $"tag {tag}") : [];

    public string Text(int tag) => Encoding.UTF8.GetString(Bytes(tag)).TrimEnd('\0');

    public void RequireInside(long offset, long length, string what)
    {
        if (offset < 0 || length < 0 || length > Math.Min(fileLength - offset, Array.MaxLength))
        {
            throw file.Corrupt($"{what} lies beyond the end of its {fileLength} bytes");
        }
    }

    public byte[] Read(long offset, long length, string what)
    {
        RequireInside(offset, length, what);
        byte[] bytes = GC.AllocateUninitializedArray<byte>((int)length);
        for (int done = 0, read; done < length; done += read)
        {
            read = RandomAccess.Read(handle, bytes.AsSpan(done), offset + done) is > 0 and var some ? some : throw file.Corrupt("it shrank while it was read");
        }

        return bytes;
    }

    private static int SizeOf(int type) => type switch { 3 or 8 => 2, 4 or 9 or 11 or 13 => 4, 5 or 10 or 12 or 16 or 17 or 18 => 8, _ => 1 };

    private long Whole(ReadOnlySpan<byte> bytes) => (bytes.Length, IsBigEndian) switch
    {
        (1, _) => bytes[0],
        (2, false) => BinaryPrimitives.ReadUInt16LittleEndian(bytes),
        (2, true) => BinaryPrimitives.ReadUInt16BigEndian(bytes),
        (4, false) => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
        (4, true) => BinaryPrimitives.ReadUInt32BigEndian(bytes),
        (_, false) => BinaryPrimitives.ReadInt64LittleEndian(bytes),
        (_, true) => BinaryPrimitives.ReadInt64BigEndian(bytes),
    };
}

internal static class TiffTags
{
    public const int SubfileType = 254, Width = 256, Height = 257, Bits = 258, Compression = 259, Photometric = 262, FillOrder = 266, StripOffsets = 273;
    public const int Samples = 277, RowsPerStrip = 278, StripBytes = 279, Planar = 284, Predictor = 317, TileWidth = 322, TileHeight = 323, TileOffsets = 324;
    public const int TileBytes = 325, ExtraSamples = 338, SampleFormat = 339, PixelScale = 33550, TiePoints = 33922, Matrix = 34264, GeoKeys = 34735;
    public const int GeoNumbers = 34736, GeoText = 34737, GdalMetadata = 42112, GdalNoData = 42113;
}
