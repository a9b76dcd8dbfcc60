namespace GeoGrid.Formats;

/// <summary>Reads back what a driver has written. Some lose the empty cells, the position or the CRS, and say nothing.</summary>
internal static class GdalRasterCheck
{
    /// <summary>About a metre.</summary>
    private const double SameDegrees = 1e-5;

    public static void WarnOfChanges(IReadOnlyList<Grid> bands, InputFile file, string format, Work work)
    {
        // These hold all that a grid has, and reading them again would only cost time.
        if (format is "GTiff" or "COG")
        {
            return;
        }

        var quiet = work.Quietly();
        var (index, grid) = bands.Index().MaxBy(band => band.Item.EmptyCells > 0);
        Grid written;
        try
        {
            using var source = new GdalRasterSource(file, "Checking a raster", quiet);
            written = GridReader.Read(source, new(Math.Min(index + 1, Math.Max(source.Size.Bands, 1))), quiet);
        }
        catch (GeoGridException unreadable)
        {
            work.Warn($"{file.Label} does not read back, so {format} may not have kept its empty cells or its CRS. Write a GeoTIFF. {unreadable.Message}");
            return;
        }

        if (written.EmptyCells < grid.EmptyCells)
        {
            work.Warn($"{format} does not mark the empty cells, so those of {file.Label} will read as numbers. Give -NoData when importing it, or write a GeoTIFF.");
        }

        if (!IsInPlace(grid, written))
        {
            work.Warn($"{format} has not kept the position of the cells, so {file.Label} spans {written.Extent}, not {grid.Extent}. Write a GeoTIFF.");
        }

        if (grid.Crs is not null && written.Crs is null)
        {
            work.Warn($"{format} cannot hold {grid.Crs}, so {file.Label} is without a CRS.");
        }
        else if (written.Crs is { } other && !MeansTheSame(grid, other, quiet))
        {
            work.Warn($"{format} labels {file.Label} as {other}, but the grid is in {grid.Crs?.ToString() ?? "no stated CRS"}. Nothing was moved. Write a GeoTIFF.");
        }
    }

    /// <summary>Headers of text round the corner, and some formats count longitudes from 0 to 360.</summary>
    private static bool IsInPlace(Grid grid, Grid written)
    {
        double east = written.Extent.CenterX - grid.Extent.CenterX, north = written.Extent.CenterY - grid.Extent.CenterY;
        return Math.Abs(written.Crs is { IsInDegrees: true } ? Globe.Wrap(east) : east) + Math.Abs(written.Extent.Width - grid.Extent.Width) < grid.CellWidth / 10
            && Math.Abs(north) + Math.Abs(written.Extent.Height - grid.Extent.Height) < grid.CellHeight / 10;
    }

    /// <summary>Drivers rename what they keep, so the test is where each puts the grid's centre.</summary>
    private static bool MeansTheSame(Grid grid, Crs other, Work work)
    {
        if (grid.Crs is null)
        {
            return !other.IsOnEarth;
        }

        (double X, double Y) CenterIn(Crs crs)
        {
            double[] x = [grid.Extent.CenterX], y = [grid.Extent.CenterY];
            Reprojection.Apply(x, y, crs, Crs.Wgs84, grid.Name, work);
            return (x[0], y[0]);
        }

        try
        {
            var (meant, read) = (CenterIn(grid.Crs), CenterIn(other));
            return Math.Abs(meant.X - read.X) + Math.Abs(meant.Y - read.Y) < SameDegrees;
        }
        catch (GeoGridException)
        {
            return grid.Crs.IsSameAs(other);
        }
    }
}
