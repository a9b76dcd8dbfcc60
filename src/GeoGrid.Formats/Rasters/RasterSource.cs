namespace GeoGrid.Formats;

/// <summary>An open raster, as its format has it: in its own row order, with its own marks for empty cells.</summary>
internal abstract class RasterSource(InputFile file) : IDisposable
{
    public InputFile File { get; } = file;

    public abstract (int Columns, int Rows, int Bands) Size { get; }

    /// <summary>
    /// The corner of cell (column, row) is at x = t[0] + column·t[1] + row·t[2] and y = t[3] + column·t[4] + row·t[5].
    /// Null if the raster does not say where it lies.
    /// </summary>
    public abstract double[]? Transform { get; }

    /// <summary>Whether it can read a window without the rest.</summary>
    public virtual bool ReadsWindows => false;

    public abstract Crs? ReadCrs();

    /// <summary>Fills in the stored numbers of a band, counted from 1, with NaN where a mask hides a cell.</summary>
    public abstract BandMeaning ReadBand(int band, double[] cells, Work work);

    /// <summary>The same for a window, in the raster's own order. Most formats are read whole for it.</summary>
    public virtual BandMeaning ReadWindow(int band, RasterWindow window, double[] cells, Work work)
    {
        if ((window.Columns, window.Rows) == (Size.Columns, Size.Rows))
        {
            return ReadBand(band, cells, work);
        }

        double[] all = GridReader.FittingLayout(this, new(0, 0, Size.Columns, Size.Rows), Size.Columns, Size.Rows).AllocateCells();
        var meaning = ReadBand(band, all, work);
        for (int row = 0; row < window.Rows; row++)
        {
            Array.Copy(all, (window.Row + row) * Size.Columns + window.Column, cells, row * window.Columns, window.Columns);
        }

        return meaning;
    }

    /// <summary>Becomes one of its overviews, counted from 1.</summary>
    public virtual void UseOverview(int level) =>
        throw Errors.ConflictingOptions.Error($"-Overview picks a level of a GeoTIFF, so it cannot apply to {File.Label}. Leave it out, and use Convert-Grid for coarser cells.");

    public abstract void Dispose();

    protected GeoGridException PlacedByControlPoints() =>
        RasterErrors.RotatedRaster.Error($"{File.Label} is placed by control points, and a grid is north up. Resample it first, as with gdalwarp.");
}

/// <summary>Some cells of a raster, counted as it stores them.</summary>
internal readonly record struct RasterWindow(int Column, int Row, int Columns, int Rows);

/// <summary>value = stored·Scale + Offset, unless the stored number is NoData.</summary>
internal readonly record struct BandMeaning(double NoData, double Scale, double Offset, SampleKind Kind);

internal enum SampleKind
{
    Whole,
    Float32,
    Float64,
}
