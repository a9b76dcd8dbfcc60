using System.Security;

namespace GeoGrid.Formats;

/// <summary>The bands of a GeoTIFF at one resolution. Tiles are encoded and compressed on all threads, and written in order.</summary>
internal sealed class TiffLevel
{
    private const int Side = 256;
    private readonly SampleEncoder encoder;
    private readonly Grid first;
    private readonly int compression, predictor, across;
    private readonly long[] offsets, lengths;

    public TiffLevel(IReadOnlyList<Grid> bands, SampleEncoder encoder, TiffCompression packing)
    {
        (Bands, first, this.encoder) = (bands, bands[0], encoder);
        compression = packing switch { TiffCompression.None => TiffCodec.None, TiffCompression.Lzw => TiffCodec.Lzw, _ => TiffCodec.Deflate };
        predictor = packing == TiffCompression.None ? TiffPredictor.None : encoder.IsFloat ? TiffPredictor.Float : TiffPredictor.Whole;
        across = (first.Columns + Side - 1) / Side;
        TilesInBand = across * ((first.Rows + Side - 1) / Side);
        (offsets, lengths) = (new long[TilesInBand * bands.Count], new long[TilesInBand * bands.Count]);
    }

    public IReadOnlyList<Grid> Bands { get; }

    public int TilesInBand { get; }

    public double MostBytes => (double)offsets.Length * TileBytes * (compression == TiffCodec.Lzw ? 1.5 : 1.01);

    private int TileBytes => Side * Side * encoder.Bytes;

    /// <param name="isFramed">Whether each tile has its length before it, and its last four bytes again after it.</param>
    public void WriteTiles(Stream stream, bool isFramed, Work work)
    {
        int tiles = offsets.Length, batch = Math.Min(16 * Math.Min(work.ThrottleLimit, 16), tiles);
        byte[][] blocks = [.. Enumerable.Range(0, batch).Select(_ => new byte[TileBytes])], packed = new byte[batch][];
        for (int start = 0; start < tiles; start += batch)
        {
            work.Report("Writing", (double)start / tiles);
            int count = Math.Min(batch, tiles - start);
            (work with { OnProgress = null }).For("Writing", count, i => packed[i] = Encode(start + i, blocks[i]));
            for (int i = 0; i < count; i++)
            {
                stream.Write(isFramed ? BitConverter.GetBytes(packed[i].Length) : []);
                (offsets[start + i], lengths[start + i]) = (stream.Position, packed[i].Length);
                stream.Write(packed[i]);
                stream.Write(isFramed ? packed[i].AsSpan(^4) : []);
            }
        }
    }

    public TiffEntries Describe(bool isBig, bool isOverview)
    {
        const int Unsigned = 1, Signed = 2, Float = 3, BlackIsZero = 1, Together = 1, BandByBand = 2, Reduced = 1;
        var entries = new TiffEntries(isBig);
        entries.SetLong(TiffTags.Width, first.Columns);
        entries.SetLong(TiffTags.Height, first.Rows);
        entries.SetShorts(TiffTags.TileWidth, Side);
        entries.SetShorts(TiffTags.TileHeight, Side);
        entries.SetShorts(TiffTags.Samples, Bands.Count <= ushort.MaxValue
            ? Bands.Count
            : throw Errors.LimitExceeded.Error($"A GeoTIFF holds {ushort.MaxValue} bands, not {Bands.Count}. Write several files."));
        entries.SetShorts(TiffTags.Bits, Enumerable.Repeat(8 * encoder.Bytes, Bands.Count));
        entries.SetShorts(TiffTags.SampleFormat, Enumerable.Repeat(encoder.IsFloat ? Float : encoder.IsSigned ? Signed : Unsigned, Bands.Count));
        entries.SetShorts(TiffTags.Photometric, BlackIsZero);
        entries.SetShorts(TiffTags.Planar, Bands.Count > 1 ? BandByBand : Together);
        entries.SetShorts(TiffTags.Compression, compression);
        entries.SetOffsets(TiffTags.TileOffsets, offsets);
        entries.SetOffsets(TiffTags.TileBytes, lengths);
        if (predictor != TiffPredictor.None)
        {
            entries.SetShorts(TiffTags.Predictor, predictor);
        }

        if (Bands.Count > 1)
        {
            entries.SetShorts(TiffTags.ExtraSamples, new int[Bands.Count - 1]);
        }

        if (encoder.NoData is { } noData)
        {
            entries.SetText(TiffTags.GdalNoData, double.IsNaN(noData) ? "nan" : Invariant($"{noData}"));
        }

        if (isOverview)
        {
            entries.SetLong(TiffTags.SubfileType, Reduced);
        }
        else
        {
            DescribeMap(entries);
        }

        return entries;
    }

    /// <summary>GDAL unescapes an item's text twice.</summary>
    private static string Description(Grid band, int sample)
    {
        string text = SecurityElement.Escape(SecurityElement.Escape(string.Concat(band.Name.Where(c => !char.IsControl(c)))));
        return $"<Item name=\"DESCRIPTION\" sample=\"{sample}\" role=\"description\">{text}</Item>";
    }

    private void DescribeMap(TiffEntries entries)
    {
        entries.SetText(TiffTags.GdalMetadata, $"<GDALMetadata>{string.Concat(Bands.Select(Description))}</GDALMetadata>");
        entries.SetDoubles(TiffTags.PixelScale, first.CellWidth, first.CellHeight, 0);
        entries.SetDoubles(TiffTags.TiePoints, 0, 0, 0, first.Extent.XMin, first.Extent.YMax, 0);
        if (first.Crs is not { } crs)
        {
            return;
        }

        var (keys, text, _) = GeoKeyWriter.For(crs);
        entries.SetShorts(TiffTags.GeoKeys, keys.Select(key => (int)key));
        if (text.Length > 0)
        {
            entries.SetText(TiffTags.GeoText, text);
        }
    }

    [MethodImpl(Hot)]
    private byte[] Encode(int tile, byte[] block)
    {
        int firstRow = tile % TilesInBand / across * Side, firstColumn = tile % across * Side, rowBytes = Side * encoder.Bytes;
        int rows = Math.Min(Side, first.Rows - firstRow), columns = Math.Min(Side, first.Columns - firstColumn);
        if (rows < Side || columns < Side)
        {
            Array.Clear(block);
        }

        byte[] scratch = new byte[rowBytes];
        for (int row = 0; row < rows; row++)
        {
            encoder.Encode(Bands[tile / TilesInBand], (firstRow + row) * first.Columns + firstColumn, columns, block.AsSpan(row * rowBytes));
            TiffPredictor.Apply(predictor, block.AsSpan(row * rowBytes, rowBytes), encoder.Bytes, scratch);
        }

        return TiffCodec.Pack(block, compression);
    }
}
