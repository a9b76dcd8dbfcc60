namespace GeoGrid.Formats;

/// <param name="NoData">A value that marks empty cells, beside any that the file declares.</param>
internal sealed record GridReadOptions(int Band = 1, double? NoData = null, Crs? Crs = null, string? Layer = null);

/// <summary>Turns a raster of any format into a north-up grid.</summary>
internal static class GridReader
{
    public static Grid Read(RasterSource source, GridReadOptions options, Work work)
    {
        var file = source.File;

        // Warnings wait, because GDAL may yet have to start over.
        List<string> warnings = [];
        var frame = FrameOf(source, options.Crs, work with { OnWarning = warnings.Add });
        if (options.Band < 1 || options.Band > source.Size.Bands)
        {
            throw RasterErrors.BandNotFound.Error($"{file.Label} has no band {options.Band}. Choose one from 1 to {source.Size.Bands} with -Band.");
        }

        double[] cells = frame.Layout.AllocateCells();
        bool hasGivenNoData = Decode(cells, source.ReadBand(options.Band, cells, work), options.NoData ?? double.NaN);
        TurnNorthUp(cells, frame.Layout, source.Transform);
        warnings.ForEach(work.Warn);
        var grid = new Grid(frame.Name, frame.Layout, cells, frame.Crs);
        WarnOfNoData(file, grid, options.NoData, hasGivenNoData, work);
        work.Verbose(
            $"Read band {options.Band} of {source.Size.Bands} from {file.Label}: {grid.Columns} x {grid.Rows} cells in {grid.Crs?.ToString() ?? "no stated CRS"}.");
        return grid;
    }

    public static GridFrame FrameOf(RasterSource source, Crs? crs, Work work)
    {
        var (file, (columns, rows, _), t) = (source.File, source.Size, source.Transform ?? [0, 1, 0, 0, 0, 1]);
        if (!t.All(number => Math.Abs(number) < 1e90) || t[1] * t[5] == t[2] * t[4])
        {
            throw file.Corrupt(Invariant($"its cells are {t[1]} by {t[5]} from {t[0]}, {t[3]}"));
        }

        // A turn that moves no cell by a millionth of its size is only rounding.
        if (Math.Abs(t[2]) * rows > 1e-6 * Math.Abs(t[1]) || Math.Abs(t[4]) * columns > 1e-6 * Math.Abs(t[5]))
        {
            throw RasterErrors.RotatedRaster.Error($"{file.Label} is rotated or sheared, and a grid is north up. Resample it first, as with gdalwarp.");
        }

        GridLayout layout;
        try
        {
            layout = GridLayout.FromCorner(
                Math.Min(t[0], t[0] + columns * t[1]), Math.Max(t[3], t[3] + rows * t[5]), Math.Abs(t[1]), Math.Abs(t[5]), columns, rows);
        }
        catch (GeoGridException cause)
        {
            throw cause.Code.Error($"{file.Label} claims {columns} x {rows} cells, more than fit in memory. If that is right, cut it into tiles first.", cause);
        }

        crs = CrsChoice.Settle(crs, source.ReadCrs, file.Label, work);
        if (source.Transform is null)
        {
            work.Warn($"{file.Label} does not say where it lies. As in GDAL, X is the column and Y the row, so its first row is the southernmost. Add a world file to place it.");
        }

        return new(file.Stem, layout, crs);
    }

    /// <summary>Turns stored numbers into values, and tells whether any was the user's no-data value.</summary>
    [MethodImpl(Hot)]
    private static bool Decode(double[] cells, BandMeaning meaning, double given)
    {
        // Rounding to 32 bits matters for the tiniest marks. It would turn one just past the largest such number into infinity.
        double AsStored(double mark) => meaning.Kind == SampleKind.Float32 && float.IsFinite((float)mark) ? (float)mark : mark;
        double declared = AsStored(meaning.NoData), givenAsStored = AsStored(given);
        bool isFloat = meaning.Kind != SampleKind.Whole, isGiven = !double.IsNaN(given), hasGiven = false;
        for (int i = 0; i < cells.Length; i++)
        {
            double stored = cells[i], value = stored * meaning.Scale + meaning.Offset;
            bool isDeclared = isFloat ? NoDataMarks.MatchesFloat(declared, stored) : stored == declared;
            bool isMarked = isGiven && (value == given || stored == givenAsStored || (isFloat && NoDataMarks.IsHugeAndNear(given, stored)));
            hasGiven |= isMarked;
            cells[i] = isDeclared || isMarked || !double.IsFinite(value) ? double.NaN : value;
        }

        return hasGiven;
    }

    private static void WarnOfNoData(InputFile file, Grid grid, double? given, bool hasGiven, Work work)
    {
        if (given is { } number && double.IsFinite(number) && !hasGiven)
        {
            string range = double.IsNaN(grid.Minimum) ? "all its cells are empty" : Invariant($"its values range from {grid.Minimum:G9} to {grid.Maximum:G9}");
            work.Warn(Invariant($"-NoData {number} matches no cell of {file.Label}: {range}."));
        }

        if (NoDataMarks.Undeclared(grid.Cells, grid.Minimum, grid.Maximum) is { } mark)
        {
            work.Warn(Invariant($"{file.Label} has cells of {mark:G10}, far from all others, and does not mark them as empty. If they are, add -NoData {mark:G10}."));
        }
    }

    private static void TurnNorthUp(double[] cells, GridLayout layout, double[]? transform)
    {
        bool isSouthUp = transform is null || transform[5] > 0, isEastFirst = transform?[1] < 0;
        if (isSouthUp)
        {
            Array.Reverse(cells);
        }

        for (int row = 0; isSouthUp != isEastFirst && row < layout.Rows; row++)
        {
            Array.Reverse(cells, row * layout.Columns, layout.Columns);
        }
    }
}
