using System.IO.Compression;
using BitMiracle.LibTiff.Classic;

namespace GeoGrid.Formats;

/// <summary>
/// Packs and unpacks one strip or tile, on any thread. Deflate is the runtime's, and ZSTD is ZstdSharp's. LZW and PackBits are
/// LibTiff.NET's, which reaches its codecs only through a file, so each block is wrapped in a tiny one of its own.
/// </summary>
internal static class TiffCodec
{
    public const int None = 1, Lzw = 5, Deflate = 8, OldDeflate = 32946, PackBits = 32773, Zstd = 50000;

    /// <summary>How many times its size a block can unpack to, or null for a compression that is not built in.</summary>
    public static int? MostGrowth(long compression) =>
        compression switch { None => 1, PackBits => 64, Deflate or OldDeflate => 1040, Lzw => 2800, Zstd => 33_000, _ => null };

    public static byte[] Pack(byte[] block, int compression)
    {
        if (compression == None)
        {
            return block;
        }

        if (compression == Lzw)
        {
            return PackLzw(block);
        }

        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = 3 }))
        {
            zlib.Write(block);
        }

        return packed.ToArray();
    }

    /// <summary>At least <paramref name="length"/> bytes, or null if the block is damaged.</summary>
    public static byte[]? Unpack(byte[] packed, int compression, int length)
    {
        if (compression == None)
        {
            return packed;
        }

        byte[] block = new byte[length];
        try
        {
            if (compression is Deflate or OldDeflate)
            {
                using var zlib = new ZLibStream(new MemoryStream(packed), CompressionMode.Decompress);
                zlib.ReadExactly(block);

                // The checksum is at the end.
                zlib.CopyTo(Stream.Null, 4096);
                return block;
            }

            return (compression == Zstd ? UnpackZstd(packed, block) : UnpackWithLibTiff(packed, compression, block)) ? block : null;
        }
        catch (Exception cause) when (cause is InvalidDataException or IOException or IndexOutOfRangeException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>Each library has methods of its own, so that it loads only on need.</summary>
    private static bool UnpackZstd(byte[] packed, byte[] block)
    {
        try
        {
            using var zstd = new ZstdSharp.DecompressionStream(new MemoryStream(packed));
            zstd.ReadExactly(block);
            zstd.CopyTo(Stream.Null, 4096);
            return true;
        }
        catch (ZstdSharp.ZstdException)
        {
            return false;
        }
    }

    private static bool UnpackWithLibTiff(byte[] packed, int compression, byte[] block)
    {
        using var tiff = Open(Wrap(packed, compression, block.Length), "r");
        return tiff?.ReadEncodedStrip(0, block, 0, block.Length) == block.Length;
    }

    private static byte[] PackLzw(byte[] block)
    {
        using var packed = new MemoryStream();
        using var tiff = Open(packed, "w")!;
        tiff.SetField(TiffTag.IMAGEWIDTH, block.Length);
        tiff.SetField(TiffTag.IMAGELENGTH, 1);
        tiff.SetField(TiffTag.BITSPERSAMPLE, 8);
        tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
        tiff.SetField(TiffTag.COMPRESSION, Compression.LZW);
        return tiff.WriteEncodedStrip(0, block, block.Length) == block.Length
            ? packed.ToArray()[^(int)tiff.RawStripSize(0)..]
            : throw new IOException("LZW compression failed.");
    }

    private static Tiff? Open(Stream stream, string mode)
    {
        Tiff.SetErrorHandler(Silence.Instance);
        return Tiff.ClientOpen("GeoGrid", mode, stream, new TiffStream());
    }

    private static MemoryStream Wrap(byte[] packed, int compression, int length)
    {
        (int Tag, int Value)[] tags =
            [(TiffTags.Width, length), (TiffTags.Height, 1), (TiffTags.Bits, 8), (TiffTags.Compression, compression), (TiffTags.Photometric, 1),
                (TiffTags.StripOffsets, 98), (TiffTags.StripBytes, packed.Length)];
        var file = new MemoryStream(98 + packed.Length);
        file.Write([0x49, 0x49, 42, 0, 8, 0, 0, 0, (byte)tags.Length, 0]);
        foreach (var (tag, value) in tags)
        {
            file.Write([(byte)tag, (byte)(tag >> 8), 4, 0, 1, 0, 0, 0, .. BitConverter.GetBytes(value)]);
        }

        file.Write([0, 0, 0, 0]);
        file.Write(packed);
        file.Position = 0;
        return file;
    }

    private sealed class Silence : TiffErrorHandler
    {
        public static readonly Silence Instance = new();

        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args)
        {
        }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
        {
        }
    }
}
