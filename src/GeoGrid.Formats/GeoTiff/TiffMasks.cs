using System.Globalization;

namespace GeoGrid.Formats;

/// <summary>The ways beside a no-data value in which a TIFF hides cells. As in GDAL, the first that it has counts.</summary>
internal sealed class TiffMasks(InputFile file, TiffDirectory tags, TiffImage image, RasterMetadata metadata, RasterWindow window, Work work)
{
    private const int MaskImage = 4, SharedByBands = 2;

    /// <param name="hasNoData">Whether the band has a no-data value, which takes the place of alpha.</param>
    public void Apply(int band, double[] cells, bool hasNoData)
    {
        if (tags.Later().FirstOrDefault(IsOwnMask) is { } inner)
        {
            var mask = new TiffImage(file, inner);
            HideZeros(cells, mask, Math.Min(band, mask.Bands));
        }
        else if (!TrySideFile(band, cells) && !TryColor(cells) && !hasNoData && HasAlpha(band))
        {
            HideZeros(cells, image, image.Bands);
        }
    }

    private bool IsOverview => image.Columns != tags.Number(TiffTags.Width, 0) || image.Rows != tags.Number(TiffTags.Height, 0);

    private bool IsOwnMask(TiffDirectory later) => IsOverview
        ? later.Number(TiffTags.SubfileType, 0) == MaskImage + 1 && (later.Number(TiffTags.Width, 0), later.Number(TiffTags.Height, 0)) == (image.Columns, image.Rows)
        : later.Number(TiffTags.SubfileType, 0) == MaskImage;

    private bool HasAlpha(int band) =>
        image.Bands is 2 or 4 && band < image.Bands && (tags.Numbers(TiffTags.ExtraSamples) is [.., 1 or 2] || metadata.IsAlpha(image.Bands));

    /// <summary>A .msk file is a TIFF whose metadata tells, for each band, whether it has a mask of its own.</summary>
    private bool TrySideFile(int band, double[] cells)
    {
        if (file.Sibling(Path.GetExtension(file.Path) + ".msk") is not { } side)
        {
            return false;
        }

        using var stream = TiffDirectory.IsTiff(side) ? side.Open() : throw new NeedsGdalException("a mask in a side file that is no TIFF");
        var sideTags = new TiffDirectory(side, stream.SafeFileHandle);
        if (!int.TryParse(new RasterMetadata(side, sideTags.Text(TiffTags.GdalMetadata)).Item($"INTERNAL_MASK_FLAGS_{band}"), CultureInfo.InvariantCulture, out int flags))
        {
            return false;
        }

        var mask = new TiffImage(side, (IsOverview ? sideTags.Later().FirstOrDefault(later => later.Number(TiffTags.Width, 0) == image.Columns) : null) ?? sideTags);
        int own = (flags & SharedByBands) != 0 ? 1 : band;
        HideZeros(cells, own <= mask.Bands ? mask : throw side.Corrupt($"it has no mask for band {band}"), own);
        return true;
    }

    /// <summary>NODATA_VALUES has a number for each band, and hides the cells that have them all.</summary>
    private bool TryColor(double[] cells)
    {
        if (metadata.Item("NODATA_VALUES")?.Split(' ', StringSplitOptions.RemoveEmptyEntries) is not { } words || words.Length != image.Bands)
        {
            return false;
        }

        bool[] isShown = new bool[cells.Length];
        double[] samples = new double[cells.Length];
        for (int band = 1; band <= image.Bands; band++)
        {
            double written = RasterMetadata.Number(words[band - 1], file), mark = image.Kind == SampleKind.Float32 ? (float)written : written;
            image.Read(band, window, samples, 0, work);
            for (int i = 0; i < cells.Length; i++)
            {
                isShown[i] |= samples[i] != mark;
            }
        }

        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = isShown[i] ? cells[i] : double.NaN;
        }

        return true;
    }

    private void HideZeros(double[] cells, TiffImage mask, int band)
    {
        if (mask.Obstacle is { } obstacle)
        {
            throw new NeedsGdalException(obstacle);
        }

        double[] shown = (mask.Columns, mask.Rows) == (image.Columns, image.Rows) ? new double[cells.Length] : throw file.Corrupt("its mask has another size");
        mask.Read(band, window, shown, 0, work);
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = shown[i] == 0 ? double.NaN : cells[i];
        }
    }
}
