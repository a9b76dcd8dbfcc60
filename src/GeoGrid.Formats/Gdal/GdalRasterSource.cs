using GeoGrid.Gdal;
using static GeoGrid.Gdal.GdalApi;

namespace GeoGrid.Formats;

internal sealed unsafe class GdalRasterSource : RasterSource
{
    private const int Byte = 1, Float32 = 6, Float64 = 7, AllValid = 1, MaskIsNoData = 8;
    private readonly GdalInput input;

    public GdalRasterSource(InputFile file, string purpose, Work work) : base(file)
    {
        input = new(file, raster: true, purpose, work);
        Size = (GDALGetRasterXSize(input.Dataset), GDALGetRasterYSize(input.Dataset), GDALGetRasterCount(input.Dataset));
    }

    public override (int Columns, int Rows, int Bands) Size { get; }

    public override double[]? Transform
    {
        get
        {
            if (Size.Bands == 0)
            {
                var parts = ListAt(GDALGetMetadata(input.Dataset, "SUBDATASETS")).Select(item => item.Split('=', 2))
                    .Where(item => item[0].EndsWith("_NAME", StringComparison.Ordinal));
                throw RasterErrors.BandNotFound.Error(Secrets.Hide(
                    $"{File.Label} holds several rasters. Give one of these as the path: {string.Join(", ", parts.Select(item => item[1]))}", File.Path));
            }

            double[] transform = new double[6];
            bool isPlaced = GDALGetGeoTransform(input.Dataset, transform) == 0;
            input.Scope.Forgive();
            return isPlaced ? transform : GDALGetGCPCount(input.Dataset) > 0 ? throw PlacedByControlPoints() : null;
        }
    }

    public override Crs? ReadCrs() => GdalCrs.From(GDALGetSpatialRef(input.Dataset), input.Scope);

    public override BandMeaning ReadBand(int band, double[] cells, Work work)
    {
        nint handle = GDALGetRasterBand(input.Dataset, band);
        int type = GDALGetRasterDataType(handle), step = Math.Max(1, (1 << 20) / Size.Columns);
        if (GDALDataTypeIsComplex(type) != 0)
        {
            throw Errors.UnsupportedFormat.Error($"{File.Label} holds complex numbers, and a grid holds real ones. Take their real part or magnitude first.");
        }

        // Before GDAL 3.7, signed bytes come as unsigned ones with a note.
        bool isSignedByte = type == Byte && TextAt(GDALGetMetadataItem(handle, "PIXELTYPE", "IMAGE_STRUCTURE")) == "SIGNEDBYTE";

        // These drivers of text have no option for 64 bits, so each number counts as the decimal that it prints as.
        bool isShortText = type == Float32 && new GdalDriver(GDALGetDatasetDriver(input.Dataset)).Name is "XYZ" or "ISG";
        byte[]? shown = GDALGetMaskFlags(handle) is not (AllValid or MaskIsNoData) ? new byte[step * Size.Columns] : null;
        for (int row = 0; row < Size.Rows; row += step)
        {
            work.Report("Reading", (double)row / Size.Rows);
            var part = cells.AsSpan(row * Size.Columns, Math.Min(step, Size.Rows - row) * Size.Columns);
            ReadRows(handle, row, part, Float64);
            if (shown is not null)
            {
                ReadRows(GDALGetMaskBand(handle), row, shown.AsSpan(0, part.Length), Byte);
            }

            for (int i = 0; (isSignedByte || shown is not null) && i < part.Length; i++)
            {
                part[i] = shown?[i] == 0 ? double.NaN : isSignedByte && part[i] > 127 ? part[i] - 256 : part[i];
            }

            for (int i = 0; isShortText && i < part.Length; i++)
            {
                part[i] = Cell.FromObject((float)part[i]).Number;
            }
        }

        double noData = GDALGetRasterNoDataValue(handle, out int isSet);
        input.Scope.PassOnWarnings(File.Label);
        var kind = isShortText || type == Float64 ? SampleKind.Float64 : type == Float32 ? SampleKind.Float32 : SampleKind.Whole;
        return new(isSet != 0 ? noData : double.NaN, GDALGetRasterScale(handle, 0), GDALGetRasterOffset(handle, 0), kind);
    }

    public override void Dispose() => input.Dispose();

    private void ReadRows<T>(nint band, int row, Span<T> target, int type)
        where T : unmanaged
    {
        int rows = target.Length / Size.Columns;
        fixed (T* first = target)
        {
            input.CheckRead(GDALRasterIO(band, 0, 0, row, Size.Columns, rows, first, Size.Columns, rows, type, 0, 0) == 0);
        }
    }
}
