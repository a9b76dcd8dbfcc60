using System.Numerics;
using System.Runtime.InteropServices;

namespace GeoGrid.Formats;

/// <summary>The pixels of one image of a TIFF, in strips or tiles. Making one checks that every block is there and can be as large as claimed.</summary>
internal sealed class TiffImage
{
    private const int Unsigned = 1, Signed = 2, Float = 3;
    private readonly InputFile file;
    private readonly TiffDirectory tags;
    private readonly int bits, format, compression, predictor, blockWidth, blockHeight, across, perPlane, stride, rowBytes;
    private readonly double[] offsets, lengths;

    public TiffImage(InputFile file, TiffDirectory tags)
    {
        (this.file, this.tags) = (file, tags);
        int Positive(int tag, long standard, string name) => tags.Number(tag, standard) is > 0 and <= int.MaxValue and var number
            ? (int)number
            : throw file.Corrupt($"its {name} is {tags.Number(tag, standard)}");
        (Columns, Rows, Bands) = (Positive(TiffTags.Width, 0, "width"), Positive(TiffTags.Height, 0, "height"),
            Positive(TiffTags.Samples, 1, "number of bands"));
        (bits, format) = (Positive(TiffTags.Bits, 1, "sample size"), tags.Number(TiffTags.SampleFormat, Unsigned) is not 4 and var kind ? (int)kind : Unsigned);
        compression = Positive(TiffTags.Compression, TiffCodec.None, "compression");
        predictor = compression is TiffCodec.None or TiffCodec.PackBits ? TiffPredictor.None : (int)tags.Number(TiffTags.Predictor, TiffPredictor.None);

        bool isTiled = tags.Has(TiffTags.TileWidth), isPlanar = tags.Number(TiffTags.Planar, 1) == 2;
        blockWidth = isTiled ? Positive(TiffTags.TileWidth, 0, "tile width") : Columns;
        blockHeight = isTiled
            ? Positive(TiffTags.TileHeight, 0, "tile height")
            : tags.Number(TiffTags.RowsPerStrip, Rows) is > 0 and var rows ? (int)Math.Min(rows, Rows) : Rows;
        offsets = tags.Numbers(tags.Has(TiffTags.TileOffsets) ? TiffTags.TileOffsets : TiffTags.StripOffsets);
        lengths = tags.Numbers(tags.Has(TiffTags.TileBytes) ? TiffTags.TileBytes : TiffTags.StripBytes);
        stride = isPlanar ? 1 : Bands;
        double blocksAcross = Math.Ceiling((double)Columns / blockWidth), blocks = blocksAcross * Math.Ceiling((double)Rows / blockHeight),
            bytes = Math.Ceiling((double)blockWidth * stride * bits / 8);
        if (blocks * (Bands / stride) != offsets.Length || lengths.Length != offsets.Length || bytes > Array.MaxLength)
        {
            throw file.Corrupt($"it claims {Columns} x {Rows} cells in {Bands} bands, which its {offsets.Length} blocks of data cannot hold");
        }

        (across, perPlane, rowBytes) = ((int)blocksAcross, (int)blocks, (int)bytes);
        for (int block = 0; block < offsets.Length; block++)
        {
            // A writer may leave out a block that holds nothing, but no tile is as large as 256 MB.
            tags.RequireInside((long)offsets[block], (long)lengths[block], "some of its data");
            if (bytes * RowsIn(block) > (lengths[block] == 0 ? 1 << 28 : lengths[block] * TiffCodec.MostGrowth(compression)))
            {
                throw file.Corrupt($"it claims {Columns} x {Rows} cells, but block {block + 1} has too few bytes for its share");
            }
        }
    }

    public int Columns { get; }

    public int Rows { get; }

    public int Bands { get; }

    public SampleKind Kind => format != Float ? SampleKind.Whole : bits <= 32 ? SampleKind.Float32 : SampleKind.Float64;

    /// <summary>What keeps the pixels from being read exactly here, or null.</summary>
    public string? Obstacle =>
        TiffCodec.MostGrowth(compression) is null
            ? compression switch { 2 or 3 or 4 => "CCITT", 6 or 7 => "JPEG", 34887 => "LERC", 34925 => "LZMA", 50001 => "WebP", 50002 or 52546 => "JPEG XL", _ => $"number {compression}" } + " compression"
        : format is not (Unsigned or Signed or Float) ? "complex numbers"
        : !(bits is 16 or 32 or 64 || (bits == 8 && format != Float) || (bits is < 32 and not 24 && format == Unsigned && predictor == TiffPredictor.None))
            ? $"{bits}-bit samples of this kind"
        : tags.Numbers(TiffTags.Bits).Distinct().Count() > 1 || tags.Numbers(TiffTags.SampleFormat).Distinct().Count() > 1 ? "bands of different types"
        : predictor is < TiffPredictor.None or > TiffPredictor.Float ? $"predictor {predictor}"
        : tags.Number(TiffTags.Photometric, 1) > 4 ? "a colour space other than grey, palette or RGB"
        : tags.Number(TiffTags.FillOrder, 1) != 1 ? "reversed bits"
        : (long)rowBytes * blockHeight > Array.MaxLength ? "a block of more than 2 GB"
        : null;

    /// <summary>Reads only the blocks that reach into the window.</summary>
    /// <param name="absent">The value of the cells of a block that was left out.</param>
    public void Read(int band, RasterWindow window, double[] cells, double absent, Work work)
    {
        int west = window.Column / blockWidth, north = window.Row / blockHeight, wide = (window.Column + window.Columns - 1) / blockWidth - west + 1;
        int first = (band - 1) / stride * perPlane + north * across + west;
        work.For("Reading", wide * ((window.Row + window.Rows - 1) / blockHeight - north + 1), () => (new byte[rowBytes], new double[Math.Min(blockWidth, Columns)]),
            (i, scratch) => ReadBlock(first + i / wide * across + i % wide, (band - 1) % stride, window, cells, absent, scratch));
    }

    [MethodImpl(Hot)]
    private static void Widen<T>(ReadOnlySpan<byte> row, int sample, int stride, Span<double> cells)
        where T : unmanaged, INumberBase<T>
    {
        var samples = MemoryMarshal.Cast<byte, T>(row);
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = double.CreateTruncating(samples[i * stride + sample]);
        }
    }

    private int RowsIn(int block) => Math.Min(blockHeight, Rows - block % perPlane / across * blockHeight);

    [MethodImpl(Hot)]
    private void ReadBlock(int block, int sample, RasterWindow window, double[] cells, double absent, (byte[] Bytes, double[] Cells) scratch)
    {
        int firstRow = block % perPlane / across * blockHeight, firstColumn = block % across * blockWidth;
        byte[]? data = lengths[block] == 0 ? null
            : TiffCodec.Unpack(tags.Read((long)offsets[block], (long)lengths[block], "a block"), compression, rowBytes * RowsIn(block))
                ?? throw file.Corrupt($"block {block + 1} cannot be unpacked");
        int west = Math.Max(firstColumn, window.Column), east = (int)Math.Min((long)firstColumn + blockWidth, window.Column + window.Columns);
        for (int row = Math.Max(window.Row - firstRow, 0); row < Math.Min(RowsIn(block), window.Row + window.Rows - firstRow); row++)
        {
            var target = cells.AsSpan((firstRow + row - window.Row) * window.Columns + west - window.Column, east - west);
            if (data is null)
            {
                target.Fill(absent);
                continue;
            }

            // A row is decoded from its start.
            ReadRow(data.AsSpan(row * rowBytes, rowBytes), sample, west == firstColumn ? target : scratch.Cells.AsSpan(0, east - firstColumn), scratch.Bytes);
            scratch.Cells.AsSpan(west - firstColumn, west == firstColumn ? 0 : target.Length).CopyTo(target);
        }
    }

    [MethodImpl(Hot)]
    private void ReadRow(Span<byte> row, int sample, Span<double> cells, byte[] scratch)
    {
        for (int at = 0; tags.IsBigEndian && predictor != TiffPredictor.Float && bits is 16 or 32 or 64 && at < row.Length; at += bits / 8)
        {
            row.Slice(at, bits / 8).Reverse();
        }

        TiffPredictor.Undo(predictor, row, bits / 8, stride, scratch);
        switch (format, bits)
        {
            case (Unsigned, 8): Widen<byte>(row, sample, stride, cells); break;
            case (Unsigned, 16): Widen<ushort>(row, sample, stride, cells); break;
            case (Unsigned, 32): Widen<uint>(row, sample, stride, cells); break;
            case (Unsigned, 64): Widen<ulong>(row, sample, stride, cells); break;
            case (Signed, 8): Widen<sbyte>(row, sample, stride, cells); break;
            case (Signed, 16): Widen<short>(row, sample, stride, cells); break;
            case (Signed, 32): Widen<int>(row, sample, stride, cells); break;
            case (Signed, 64): Widen<long>(row, sample, stride, cells); break;
            case (Float, 16): Widen<Half>(row, sample, stride, cells); break;
            case (Float, 32): Widen<float>(row, sample, stride, cells); break;
            case (Float, 64): Widen<double>(row, sample, stride, cells); break;
            default: WidenBits(row, sample, cells); break;
        }
    }

    /// <summary>Samples that fill no whole bytes are packed with their most significant bit first.</summary>
    [MethodImpl(Hot)]
    private void WidenBits(ReadOnlySpan<byte> row, int sample, Span<double> cells)
    {
        for (int i = 0; i < cells.Length; i++)
        {
            uint value = 0;
            for (long bit = ((long)i * stride + sample) * bits, end = bit + bits; bit < end; bit++)
            {
                value = (value << 1) | (((uint)row[(int)(bit >> 3)] >> (7 - (int)(bit & 7))) & 1);
            }

            cells[i] = value;
        }
    }
}
