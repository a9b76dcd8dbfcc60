using System.Security;

namespace GeoGrid.Formats;

/// <summary>The bands of a GeoTIFF at one resolution. Tiles are encoded and compressed on all threads, and written in order.</summary>
internal sealed partial class TiffLevel
{
    private const int Side = 256;
    private readonly SampleEncoder encoder;
    private readonly IReadOnlyList<string> names;
    private readonly int compression, predictor, across;
    private readonly long[] offsets, lengths;

    public TiffLevel(SampleEncoder encoder, TiffCompression packing)
        : this(encoder.Bands[0].Layout, encoder.Bands[0].Crs, [.. encoder.Bands.Select(band => band.Name)], encoder, packing)
    {
    }

    /// <param name="encoder">Has the cells, unless there are <see cref="Packed"/> tiles.</param>
    public TiffLevel(GridLayout layout, Crs? crs, IReadOnlyList<string> names, SampleEncoder encoder, TiffCompression packing)
    {
        (Layout, Crs, this.names, this.encoder) = (layout, crs, names, encoder);
        compression = packing switch { TiffCompression.None => TiffCodec.None, TiffCompression.Lzw => TiffCodec.Lzw, _ => TiffCodec.Deflate };
        predictor = packing == TiffCompression.None ? TiffPredictor.None : encoder.IsFloat ? TiffPredictor.Float : TiffPredictor.Whole;
        across = (Layout.Columns + Side - 1) / Side;
        TilesInBand = across * ((Layout.Rows + Side - 1) / Side);
        (offsets, lengths) = (new long[TilesInBand * names.Count], new long[TilesInBand * names.Count]);
    }

    public GridLayout Layout { get; }

    public Crs? Crs { get; }

    /// <summary>Gives each tile by its number, where they are made already.</summary>
    public Func<int, byte[]>? Packed { get; init; }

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
            (work with { OnProgress = null }).For("Writing", count, i => packed[i] = Packed?.Invoke(start + i) ?? Encode(encoder, start + i, blocks[i]));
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
        entries.SetLong(TiffTags.Width, Layout.Columns);
        entries.SetLong(TiffTags.Height, Layout.Rows);
        entries.SetShorts(TiffTags.TileWidth, Side);
        entries.SetShorts(TiffTags.TileHeight, Side);
        entries.SetShorts(TiffTags.Samples, names.Count <= ushort.MaxValue
            ? names.Count
            : throw Errors.LimitExceeded.Error($"A GeoTIFF holds {ushort.MaxValue} bands, not {names.Count}. Write several files."));
        entries.SetShorts(TiffTags.Bits, Enumerable.Repeat(8 * encoder.Bytes, names.Count));
        entries.SetShorts(TiffTags.SampleFormat, Enumerable.Repeat(encoder.IsFloat ? Float : encoder.IsSigned ? Signed : Unsigned, names.Count));
        entries.SetShorts(TiffTags.Photometric, BlackIsZero);
        entries.SetShorts(TiffTags.Planar, names.Count > 1 ? BandByBand : Together);
        entries.SetShorts(TiffTags.Compression, compression);
        entries.SetOffsets(TiffTags.TileOffsets, offsets);
        entries.SetOffsets(TiffTags.TileBytes, lengths);
        if (predictor != TiffPredictor.None)
        {
            entries.SetShorts(TiffTags.Predictor, predictor);
        }

        if (names.Count > 1)
        {
            entries.SetShorts(TiffTags.ExtraSamples, new int[names.Count - 1]);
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
    private static string Description(string name, int sample)
    {
        string text = SecurityElement.Escape(SecurityElement.Escape(string.Concat(name.Where(c => !char.IsControl(c)))));
        return $"<Item name=\"DESCRIPTION\" sample=\"{sample}\" role=\"description\">{text}</Item>";
    }

    private void DescribeMap(TiffEntries entries)
    {
        entries.SetText(TiffTags.GdalMetadata, $"<GDALMetadata>{string.Concat(names.Select(Description))}</GDALMetadata>");
        entries.SetDoubles(TiffTags.PixelScale, Layout.CellWidth, Layout.CellHeight, 0);
        entries.SetDoubles(TiffTags.TiePoints, 0, 0, 0, Layout.Extent.XMin, Layout.Extent.YMax, 0);
        if (Crs is not { } crs)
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
}
