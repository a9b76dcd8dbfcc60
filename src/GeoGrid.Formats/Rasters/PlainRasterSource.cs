namespace GeoGrid.Formats;

/// <summary>A raster of one band whose format has no place for a CRS, so that it is in a .prj or an .aux.xml file.</summary>
internal abstract class PlainRasterSource(InputFile file) : RasterSource(file)
{
    private readonly RasterMetadata metadata = new(file, "");

    /// <summary>A .prj that a Shapefile of the same name may have replaced comes last.</summary>
    public sealed override Crs? ReadCrs() => File.Sibling(".shp") is null ? FromPrj() ?? metadata.ReadCrs() : metadata.ReadCrs() ?? FromPrj();

    public sealed override BandMeaning ReadBand(int band, double[] cells, Work work)
    {
        if (File.Sibling(Path.GetExtension(File.Path) + ".msk") is not null)
        {
            throw new NeedsGdalException("a mask in a .msk file");
        }

        double own = ReadCells(cells, work);
        return new(metadata.NoData(band) ?? own, metadata.Setting(band, "Scale") ?? 1, metadata.Setting(band, "Offset") ?? 0, SampleKind.Float64);
    }

    /// <summary>Fills in the cells, and gives the file's own no-data value or NaN.</summary>
    protected abstract double ReadCells(double[] cells, Work work);

    /// <summary>Checks a header's counts before anything is allocated for them.</summary>
    /// <param name="room">The most cells that the file can hold.</param>
    protected (int Columns, int Rows, int Bands) Checked(double columns, double rows, double room) =>
        double.IsInteger(columns) && double.IsInteger(rows) && Math.Min(columns, rows) >= 1 && Math.Max(columns, rows) <= int.MaxValue && columns * rows <= room
            ? ((int)columns, (int)rows, 1)
            : throw File.Corrupt(Invariant($"it claims {columns} x {rows} cells, which it cannot hold"));

    private Crs? FromPrj() => File.Sibling(".prj") is { } prj && prj.ReadText() is var text && ArcInfoPrj.Is(text)
        ? ArcInfoPrj.Parse(text)
        : File.ReadPrj(evenIfShared: true);
}
