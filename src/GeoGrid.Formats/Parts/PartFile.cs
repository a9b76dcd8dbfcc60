using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace GeoGrid.Formats;

/// <summary>What all the parts of one GeoTIFF have in common.</summary>
/// <param name="Points">A fingerprint, as is <paramref name="Options"/>.</param>
internal sealed record PartPlan(UInt128 Points, UInt128 Options, int Parts, GridLayout Layout, string Wkt, string[] Names, RasterOptions Raster)
{
    public byte[] ToBytes()
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(MemoryMarshal.AsBytes<UInt128>([Points, Options]));
        Array.ForEach([Parts, Layout.Columns, Layout.Rows, (int)Raster.DataType, (int)Raster.Compression, Raster.IsCloudOptimized ? 1 : 0, Names.Length], writer.Write);
        var (west, south, east, north) = Layout.Extent;
        Array.ForEach([west, south, east, north, Layout.CellWidth, Layout.CellHeight, Raster.NoData ?? 0], writer.Write);
        Array.ForEach([Wkt, .. Names], writer.Write);
        return stream.ToArray();
    }

    public static PartPlan Read(BinaryReader reader)
    {
        var prints = MemoryMarshal.Cast<byte, UInt128>(reader.ReadBytes(32));
        int[] wholes = [.. Enumerable.Range(0, 7).Select(_ => reader.ReadInt32())];
        double[] numbers = [.. Enumerable.Range(0, 7).Select(_ => reader.ReadDouble())];
        var layout = new GridLayout(new(numbers[0], numbers[1], numbers[2], numbers[3]), wholes[1], wholes[2], numbers[4], numbers[5]);
        var raster = new RasterOptions((RasterDataType)wholes[3], numbers[6], (TiffCompression)wholes[4]) { IsCloudOptimized = wholes[5] == 1 };
        return new(prints[0], prints[1], wholes[0], layout, reader.ReadString(), [.. Enumerable.Range(0, wholes[6]).Select(_ => reader.ReadString())], raster);
    }
}

/// <summary>Some of the packed tiles of a GeoTIFF, with a table of them at the end. docs/formats.md defines it.</summary>
internal sealed class PartFile
{
    private const int Version = 1, FootBytes = 16;

    private PartFile(string path, int number, PartPlan plan, Tile[] tiles) => (Path, Number, Plan, Tiles) = (path, number, plan, tiles);

    public string Path { get; }

    /// <summary>From 1.</summary>
    public int Number { get; }

    public PartPlan Plan { get; }

    public Tile[] Tiles { get; }

    private static ReadOnlySpan<byte> Mark => "GeoGrid a part\r\n"u8;

    /// <param name="tiles">Each with its number in the GeoTIFF.</param>
    public static PartFile Write(string path, int number, PartPlan plan, IEnumerable<(int Index, byte[] Packed)> tiles)
    {
        using var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
        stream.Write([.. Mark, .. BitConverter.GetBytes(Version)]);
        List<Tile> table = [];
        foreach (var (index, packed) in tiles)
        {
            table.Add(new(index, packed.Length, stream.Position, XxHash3.HashToUInt64(packed)));
            stream.Write(packed);
        }

        byte[] tail = [.. BitConverter.GetBytes(number), .. plan.ToBytes(), .. MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(table))];
        stream.Write([.. tail, .. BitConverter.GetBytes((long)tail.Length), .. BitConverter.GetBytes(XxHash3.HashToUInt64(tail))]);
        stream.Flush(flushToDisk: true);
        return new(path, number, plan, [.. table]);
    }

    public static PartFile Open(string path)
    {
        using var reader = new BinaryReader(new InputFile(path).Open());
        var stream = reader.BaseStream;
        if (stream.Length < Mark.Length + sizeof(int) + FootBytes || !reader.ReadBytes(Mark.Length).AsSpan().SequenceEqual(Mark))
        {
            throw Damaged(path, "it does not start as a part does");
        }

        if (reader.ReadInt32() is > Version and var version)
        {
            throw Errors.UnsupportedFormat.Error($"{path} was made by a newer GeoGrid, in version {version} of the format of parts. Update GeoGrid here.");
        }

        stream.Position = stream.Length - FootBytes;
        var (length, checksum) = (reader.ReadInt64(), reader.ReadUInt64());
        stream.Position = length > 0 && length < Math.Min(stream.Length - FootBytes, int.MaxValue) ? stream.Length - FootBytes - length : throw Damaged(path, "its end is missing");
        byte[] tail = reader.ReadBytes((int)length);
        using var parser = XxHash3.HashToUInt64(tail) == checksum ? new BinaryReader(new MemoryStream(tail)) : throw Damaged(path, "its table does not match its checksum");
        return new(path, parser.ReadInt32(), PartPlan.Read(parser), MemoryMarshal.Cast<byte, Tile>(tail.AsSpan((int)parser.BaseStream.Position)).ToArray());
    }

    /// <summary>Safe on several threads.</summary>
    public byte[] Read(Tile tile)
    {
        using var stream = HeldFiles.Open(() => new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0));
        byte[] packed = new byte[tile.Length];
        stream.Position = tile.Offset;
        stream.ReadAtLeast(packed, packed.Length, throwOnEndOfStream: false);
        return XxHash3.HashToUInt64(packed) == tile.Checksum ? packed : throw Damaged(Path, $"the tile at byte {tile.Offset} does not match its checksum");
    }

    private static GeoGridException Damaged(string path, string cause) => Errors.CorruptFile.Error($"The part {path} is damaged: {cause}. Run that part again.");

    internal readonly record struct Tile(int Index, int Length, long Offset, ulong Checksum);
}
