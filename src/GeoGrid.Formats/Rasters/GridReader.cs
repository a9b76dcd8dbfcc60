namespace GeoGrid.Formats;

/// <param name="NoData">A value that marks empty cells, beside any that the file declares.</param>
internal sealed record GridReadOptions(int Band = 1, double? NoData = null, Crs? Crs = null, string? Layer = null)
{
    /// <summary>Only the cells that reach into its bounds are read.</summary>
    public Outline? Extent { get; init; }

    /// <summary>0 for the full resolution.</summary>
    public int Overview { get; init; }
}

/// <summary>Turns a raster of any format into a north-up grid.</summary>
internal static class GridReader
{
    public static Grid Read(RasterSource source, GridReadOptions options, Work work)
    {
        var file = source.File;

        if (options.Overview > 0)
        {
            source.UseOverview(options.Overview);
        }

        // Warnings wait, because GDAL may yet have to start over.
        List<string> warnings = [];
        var frame = FrameOf(source, options.Crs, work with { OnWarning = warnings.Add });
        if (options.Band < 1 || options.Band > source.Size.Bands)
        {
            throw RasterErrors.BandNotFound.Error($"{file.Label} has no band {options.Band}. Choose one from 1 to {source.Size.Bands} with -Band.");
        }

        var (layout, window) = WindowOf(source, frame, options.Extent?.BoundsIn(frame.Crs, work));
        double[] cells = layout.AllocateCells();
        bool hasGivenNoData = Decode(cells, source.ReadWindow(options.Band, window, cells, work), options.NoData ?? double.NaN);
        TurnNorthUp(cells, layout, source.Transform);
        warnings.ForEach(work.Warn);
        var grid = new Grid(frame.Name, layout, cells, frame.Crs);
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

        double west = Math.Min(t[0], t[0] + columns * t[1]), north = Math.Max(t[3], t[3] + rows * t[5]), width = Math.Abs(t[1]), height = Math.Abs(t[5]);
        var layout = new GridLayout(new(west, north - rows * height, west + columns * width, north), columns, rows, width, height);
        crs = CrsChoice.Settle(crs, source.ReadCrs, file.Label, work);
        if (source.Transform is null)
        {
            work.Warn($"{file.Label} does not say where it lies. As in GDAL, X is the column and Y the row, so its first row is the southernmost. Add a world file to place it.");
        }

        return new(file.Stem, layout, crs);
    }

    public static GridLayout FittingLayout(RasterSource source, Extent extent, int columns, int rows)
    {
        try
        {
            return GridLayout.FromExtent(extent, columns, rows);
        }
        catch (GeoGridException cause)
        {
            string cure = source.ReadsWindows ? "Read a smaller window with -Extent, or a coarser level with -Overview" : "If that is right, convert it to a GeoTIFF, which can be read in windows";
            throw cause.Code.Error($"{source.File.Label} claims {columns} x {rows} cells here, more than fit in memory. {cure}.", cause);
        }
    }

    /// <summary>The whole cells that reach into an extent, north up and as the raster stores them.</summary>
    private static (GridLayout Layout, RasterWindow Window) WindowOf(RasterSource source, GridFrame frame, Extent? wanted)
    {
        const double Rounding = 1e-6;
        var (whole, box) = (frame.Layout, wanted ?? frame.Layout.Extent);
        double turn = frame.Crs is { IsInDegrees: true } && box.From(whole.Extent).Nearest2 > 0 ? box.CenterX - Longitudes.Near(box.CenterX, whole.Extent.CenterX) : 0;
        (int First, int Count) Span(double from, double to, int count) =>
            wanted is null ? (0, count) : (int)Math.Clamp(Math.Floor(from + Rounding), 0, count) is var first ? (first, (int)Math.Clamp(Math.Ceiling(to - Rounding), 0, count) - first) : default;
        var (column, columns) = Span((box.XMin - turn - whole.Extent.XMin) / whole.CellWidth, (box.XMax - turn - whole.Extent.XMin) / whole.CellWidth, whole.Columns);
        var (row, rows) = Span((whole.Extent.YMax - box.YMax) / whole.CellHeight, (whole.Extent.YMax - box.YMin) / whole.CellHeight, whole.Rows);
        if (wanted is not null && (columns <= 0 || rows <= 0))
        {
            throw Errors.InvalidOption.Error($"-Extent {box} holds no cell of {source.File.Label}, which spans {whole.Extent}. Give xmin, ymin, xmax, ymax in its CRS.");
        }

        var extent = whole.Window(column, row, columns, rows).Extent;
        bool isSouthUp = source.Transform is null || source.Transform[5] > 0, isEastFirst = source.Transform?[1] < 0;
        return (FittingLayout(source, extent, columns, rows) with { CellWidth = whole.CellWidth, CellHeight = whole.CellHeight },
            new(isEastFirst ? whole.Columns - column - columns : column, isSouthUp ? whole.Rows - row - rows : row, columns, rows));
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
