namespace GeoGrid.Formats;

/// <summary>A GeoTIFF and its side files. As in GDAL, an .aux.xml file wins over the tags, and the tags over a world file.</summary>
internal sealed class GeoTiffSource : RasterSource
{
    private readonly FileStream stream;
    private readonly TiffDirectory tags;
    private readonly GeoKeys keys;
    private readonly RasterMetadata metadata;
    private TiffImage image;
    private double[]? transform;

    public GeoTiffSource(InputFile file) : base(file)
    {
        stream = file.Open();
        try
        {
            tags = new(file, stream.SafeFileHandle);
            (image, keys) = (new(file, tags), new(tags));
            metadata = new(file, tags.Text(TiffTags.GdalMetadata));
            transform = metadata.HasControlPoints ? throw PlacedByControlPoints() : metadata.Transform ?? OwnTransform() ?? WorldFileTransform();
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public override (int Columns, int Rows, int Bands) Size => (image.Columns, image.Rows, image.Bands);

    public override double[]? Transform => transform;

    public override bool ReadsWindows => true;

    public override Crs? ReadCrs() => metadata.ReadCrs() ?? GeoKeyReader.Read(keys) ?? File.ReadPrj();

    public override void UseOverview(int level)
    {
        const int Reduced = 1;
        var overviews = tags.Later().Where(later => later.Number(TiffTags.SubfileType, 0) == Reduced).OrderByDescending(later => later.Number(TiffTags.Width, 0)).ToArray();
        if (level > overviews.Length)
        {
            throw Errors.InvalidOption.Error(overviews.Length == 0
                ? $"{File.Label} has no overviews in it. Leave -Overview out, or write the file with -CloudOptimized."
                : $"-Overview is {level}, but {File.Label} has {overviews.Length}. Choose one from 1 to {overviews.Length}.");
        }

        var (coarse, t) = (new TiffImage(File, overviews[level - 1]), transform ?? [0, 1, 0, 0, 0, 1]);
        double wider = (double)image.Columns / coarse.Columns, taller = (double)image.Rows / coarse.Rows;
        (image, transform) = (coarse, [t[0], t[1] * wider, t[2] * taller, t[3], t[4] * wider, t[5] * taller]);
    }

    public override BandMeaning ReadBand(int band, double[] cells, Work work) => ReadWindow(band, new(0, 0, image.Columns, image.Rows), cells, work);

    public override BandMeaning ReadWindow(int band, RasterWindow window, double[] cells, Work work)
    {
        if (image.Obstacle is { } obstacle)
        {
            throw new NeedsGdalException(obstacle);
        }

        double? noData = metadata.NoData(band) ?? (tags.Text(TiffTags.GdalNoData) is { Length: > 0 } text ? RasterMetadata.Number(text, File) : null);
        image.Read(band, window, cells, noData is null ? 0 : double.NaN, work);
        new TiffMasks(File, tags, image, metadata, window, work).Apply(band, cells, noData is not null);
        return new(noData ?? double.NaN, metadata.Setting(band, "Scale") ?? 1, metadata.Setting(band, "Offset") ?? 0, image.Kind);
    }

    public override void Dispose() => stream.Dispose();

    private static double[] FromCenter(double[] t) => [t[0] - (t[1] + t[2]) / 2, t[1], t[2], t[3] - (t[4] + t[5]) / 2, t[4], t[5]];

    private double[]? OwnTransform()
    {
        // Some writers give a north-up raster a negative Y scale. GDAL reads it as north up, and so do we.
        double[]? own = (tags.Numbers(TiffTags.PixelScale), tags.Numbers(TiffTags.TiePoints), tags.Numbers(TiffTags.Matrix)) switch
        {
            ([not 0 and var width, not 0 and var height, ..], [var column, var row, _, var x, var y, _, ..], _) =>
                [x - column * width, width, 0, y + row * Math.Abs(height), 0, -Math.Abs(height)],
            (_, _, { Length: 16 } m) => [m[3], m[0], m[1], m[7], m[4], m[5]],
            (_, { Length: >= 6 }, _) => throw PlacedByControlPoints(),
            _ => null,
        };
        return own is not null && keys.IsPixelPoint ? FromCenter(own) : own;
    }

    private double[]? WorldFileTransform() => WorldFile.Extensions(File.Path).Select(File.Sibling).FirstOrDefault(found => found is not null) is { } world
        && RasterMetadata.Six(world.ReadText().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), world) is var w
            ? FromCenter([w[4], w[0], w[2], w[5], w[1], w[3]])
            : null;
}
