namespace GeoGrid.Formats;

// Between cells and packed tiles.
internal sealed partial class TiffLevel
{
    /// <summary>The tiles of the encoder's bands, with their numbers. Those are windows of this level that start and end where tiles do.</summary>
    public (int Index, byte[] Packed)[] Encode(SampleEncoder window, Work work)
    {
        int[] tiles = [.. Enumerable.Range(0, names.Count).SelectMany(band => TilesOf(band, window.Bands[0].Layout))];
        var packed = new (int, byte[])[tiles.Length];
        work.For("Writing", tiles.Length, i => packed[i] = (tiles[i], Encode(window, tiles[i], new byte[TileBytes])));
        return packed;
    }

    /// <summary>A window of a band, from the packed tiles.</summary>
    public Grid Decode(int band, GridLayout window, Work work)
    {
        double[] cells = window.AllocateCells();
        int[] tiles = [.. TilesOf(band, window)];
        work.For("Reading", tiles.Length, i => Decode(tiles[i], window, cells));
        return new(names[band], window, cells, null);
    }

    private IEnumerable<int> TilesOf(int band, GridLayout window) =>
        from row in Enumerable.Range(window.FirstRow / Side, (window.FirstRow + window.Rows - 1) / Side - window.FirstRow / Side + 1)
        from column in Enumerable.Range(window.FirstColumn / Side, (window.FirstColumn + window.Columns - 1) / Side - window.FirstColumn / Side + 1)
        select band * TilesInBand + row * across + column;

    /// <summary>Where a tile starts, counted from the corner of a window.</summary>
    private (int Column, int Row) CornerOf(int tile, GridLayout window) => (tile % across * Side - window.FirstColumn, tile % TilesInBand / across * Side - window.FirstRow);

    [MethodImpl(Hot)]
    private byte[] Encode(SampleEncoder source, int tile, byte[] block)
    {
        var band = source.Bands[tile / TilesInBand];
        var (firstColumn, firstRow) = CornerOf(tile, band.Layout);
        int rows = Math.Min(Side, band.Rows - firstRow), columns = Math.Min(Side, band.Columns - firstColumn), rowBytes = Side * encoder.Bytes;
        if (rows < Side || columns < Side)
        {
            Array.Clear(block);
        }

        byte[] scratch = new byte[rowBytes];
        for (int row = 0; row < rows; row++)
        {
            source.Encode(band, (firstRow + row) * band.Columns + firstColumn, columns, block.AsSpan(row * rowBytes));
            TiffPredictor.Apply(predictor, block.AsSpan(row * rowBytes, rowBytes), encoder.Bytes, scratch);
        }

        return TiffCodec.Pack(block, compression);
    }

    [MethodImpl(Hot)]
    private void Decode(int tile, GridLayout window, double[] cells)
    {
        var (firstColumn, firstRow) = CornerOf(tile, window);
        int rowBytes = Side * encoder.Bytes, west = Math.Max(firstColumn, 0), east = Math.Min(firstColumn + Side, window.Columns);
        byte[] block = TiffCodec.Unpack(Packed!(tile), compression, TileBytes)!, scratch = new byte[rowBytes];
        for (int row = Math.Max(firstRow, 0); row < Math.Min(firstRow + Side, window.Rows); row++)
        {
            var samples = block.AsSpan((row - firstRow) * rowBytes, rowBytes);
            TiffPredictor.Undo(predictor, samples, encoder.Bytes, 1, scratch);
            encoder.Decode(samples[((west - firstColumn) * encoder.Bytes)..], cells.AsSpan(row * window.Columns + west, east - west));
        }
    }
}
