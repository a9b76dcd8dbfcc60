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

    public abstract Crs? ReadCrs();

    /// <summary>Fills in the stored numbers of a band, counted from 1, with NaN where a mask hides a cell.</summary>
    public abstract BandMeaning ReadBand(int band, double[] cells, Work work);

    public abstract void Dispose();

    protected GeoGridException PlacedByControlPoints() =>
        RasterErrors.RotatedRaster.Error($"{File.Label} is placed by control points, and a grid is north up. Resample it first, as with gdalwarp.");
}

/// <summary>value = stored·Scale + Offset, unless the stored number is NoData.</summary>
internal readonly record struct BandMeaning(double NoData, double Scale, double Offset, SampleKind Kind);

internal enum SampleKind
{
    Whole,
    Float32,
    Float64,
}
