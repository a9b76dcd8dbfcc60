using System.Security;
using System.Text;
using BitMiracle.LibTiff.Classic;

namespace GeoGrid.Formats;

/// <summary>Writes grids as the bands of a tiled, north-up GeoTIFF. Tiles are encoded and compressed on all threads, and written in order.</summary>
internal sealed class GeoTiffWriter(SampleEncoder encoder, TiffCompression packing)
{
    private const int Side = 256;
    private readonly Grid first = encoder.Bands[0];
    private readonly int compression = packing switch { TiffCompression.None => TiffCodec.None, TiffCompression.Lzw => TiffCodec.Lzw, _ => TiffCodec.Deflate };
    private readonly int predictor = packing == TiffCompression.None ? TiffPredictor.None : encoder.IsFloat ? TiffPredictor.Float : TiffPredictor.Whole;

    /// <summary>The size from which the file is a BigTIFF. The choice comes first, so it goes by the most that the tiles could take.</summary>
    public long BigFrom { get; init; } = 4_200_000_000;

    private int Across => (first.Columns + Side - 1) / Side;

    private int PerBand => Across * ((first.Rows + Side - 1) / Side);

    public static void Write(IReadOnlyList<Grid> bands, RasterOptions options, OutputFile file, Work work)
    {
        Require.Defined<TiffCompression>(options.Compression, "Compression");
        var encoder = new SampleEncoder(bands, options, file.Path);
        file.Write(work, path => new GeoTiffWriter(encoder, options.Compression).Write(path, work), WorldFile.SideFiles(file.Path));
    }

    public void Write(string path, Work work)
    {
        int tiles = PerBand * encoder.Bands.Count, tileBytes = Side * Side * encoder.Bytes;
        bool isBig = (double)tiles * tileBytes * (packing == TiffCompression.Lzw ? 1.5 : 1.01) > BigFrom;
        using var stream = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16);
        using var tiff = TiffCodec.Open(stream, isBig ? "w8" : "w") ?? throw new IOException("The TIFF header could not be written.");
        DescribePixels(tiff);
        DescribePlace(tiff, path);

        int batch = Math.Min(16 * Math.Min(work.ThrottleLimit, 16), tiles);
        byte[][] blocks = [.. Enumerable.Range(0, batch).Select(_ => new byte[tileBytes])], packed = new byte[batch][];
        for (int start = 0; start < tiles; start += batch)
        {
            work.Report("Writing", (double)start / tiles);
            int count = Math.Min(batch, tiles - start);
            (work with { OnProgress = null }).For("Writing", count, i => packed[i] = Encode(start + i, blocks[i]));
            for (int i = 0; i < count; i++)
            {
                Succeed(tiff.WriteRawTile(start + i, packed[i], packed[i].Length) == packed[i].Length);
            }
        }

        Succeed(tiff.WriteDirectory());
        stream.Flush();
        encoder.WarnOfRounding(work);
    }

    /// <summary>LibTiff.NET swallows the exception of a failed write.</summary>
    private static void Succeed(bool succeeded)
    {
        if (!succeeded)
        {
            throw new IOException("The disk took no more data.");
        }
    }

    /// <summary>LibTiff.NET writes each character as one byte.</summary>
    private static string AsUtf8(string text) => Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text));

    private static void SetExtra(Tiff tiff, int tag, TiffType type, params object[] values)
    {
        tiff.MergeFieldInfo([new((TiffTag)tag, -1, -1, type, FieldBit.Custom, true, type != TiffType.ASCII, $"Tag {tag}")], 1);
        Succeed(tiff.SetField((TiffTag)tag, values));
    }

    [MethodImpl(Hot)]
    private byte[] Encode(int tile, byte[] block)
    {
        int firstRow = tile % PerBand / Across * Side, firstColumn = tile % Across * Side, rowBytes = Side * encoder.Bytes;
        int rows = Math.Min(Side, first.Rows - firstRow), columns = Math.Min(Side, first.Columns - firstColumn);
        if (rows < Side || columns < Side)
        {
            Array.Clear(block);
        }

        byte[] scratch = new byte[rowBytes];
        for (int row = 0; row < rows; row++)
        {
            encoder.Encode(encoder.Bands[tile / PerBand], (firstRow + row) * first.Columns + firstColumn, columns, block.AsSpan(row * rowBytes));
            TiffPredictor.Apply(predictor, block.AsSpan(row * rowBytes, rowBytes), encoder.Bytes, scratch);
        }

        return TiffCodec.Pack(block, compression);
    }

    private void DescribePixels(Tiff tiff)
    {
        int bands = encoder.Bands.Count;
        tiff.SetField(TiffTag.IMAGEWIDTH, first.Columns);
        tiff.SetField(TiffTag.IMAGELENGTH, first.Rows);
        tiff.SetField(TiffTag.TILEWIDTH, Side);
        tiff.SetField(TiffTag.TILELENGTH, Side);
        tiff.SetField(TiffTag.SAMPLESPERPIXEL, bands);
        tiff.SetField(TiffTag.BITSPERSAMPLE, 8 * encoder.Bytes);
        tiff.SetField(TiffTag.SAMPLEFORMAT, encoder.IsFloat ? SampleFormat.IEEEFP : encoder.IsSigned ? SampleFormat.INT : SampleFormat.UINT);
        tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISBLACK);
        tiff.SetField(TiffTag.PLANARCONFIG, bands > 1 ? PlanarConfig.SEPARATE : PlanarConfig.CONTIG);
        tiff.SetField(TiffTag.COMPRESSION, (Compression)compression);
        if (predictor != TiffPredictor.None)
        {
            tiff.SetField(TiffTag.PREDICTOR, predictor);
        }

        if (bands > 1)
        {
            tiff.SetField(TiffTag.EXTRASAMPLES, bands - 1, new short[bands - 1]);
        }

        // GDAL unescapes an item's text twice.
        string Item(Grid band, int sample) =>
            $"<Item name=\"DESCRIPTION\" sample=\"{sample}\" role=\"description\">{SecurityElement.Escape(SecurityElement.Escape(string.Concat(band.Name.Where(c => !char.IsControl(c)))))}</Item>";
        SetExtra(tiff, TiffTags.GdalMetadata, TiffType.ASCII, AsUtf8($"<GDALMetadata>{string.Concat(encoder.Bands.Select(Item))}</GDALMetadata>"));
        if (encoder.NoData is { } noData)
        {
            SetExtra(tiff, TiffTags.GdalNoData, TiffType.ASCII, double.IsNaN(noData) ? "nan" : Invariant($"{noData}"));
        }
    }

    private void DescribePlace(Tiff tiff, string path)
    {
        SetExtra(tiff, TiffTags.PixelScale, TiffType.DOUBLE, 3, (double[])[first.CellWidth, first.CellHeight, 0]);
        SetExtra(tiff, TiffTags.TiePoints, TiffType.DOUBLE, 6, (double[])[0, 0, 0, first.Extent.XMin, first.Extent.YMax, 0]);
        if (first.Crs is not { } crs)
        {
            return;
        }

        var (directory, text, needsSideFile) = GeoKeyWriter.For(crs);
        SetExtra(tiff, TiffTags.GeoKeys, TiffType.SHORT, directory.Length, directory);
        if (text.Length > 0)
        {
            SetExtra(tiff, TiffTags.GeoText, TiffType.ASCII, AsUtf8(text));
        }

        if (needsSideFile)
        {
            WorldFile.WriteCrs(path, crs);
        }
    }
}
