namespace GeoGrid;

/// <summary>
/// Gives each Gaussian of the series to the coarsest lattice that can carry it. The spacing doubles from level to level.
/// A term's variance is made of what the points have on reaching its level, of its own blur, and of the way back to the cells.
/// </summary>
internal sealed class PyramidPlan
{
    private const int MostCells = 1 << 26;

    private PyramidPlan(GridLayout layout, GaussianSeries series, double[] core, double farthest2)
    {
        (Layout, Series, Core) = (layout, series, core);
        double leastCoarse = 4 * Math.Max(4 * series.LeastJointVariance, series.Variance(0));
        int end = 1;
        while (series.Variance(end) < leastCoarse * (1 - 1e-9))
        {
            end++;
        }

        int first = 0;
        for (; Levels.Count == 0 || !series.IsFlat(first, farthest2); (first, end) = (end, end + series.TermsPerLevel))
        {
            Levels.Add(NewLevel(first, end));
        }

        Constant = series.Rest(first);
    }

    public GridLayout Layout { get; }

    /// <summary>The longer side of a cell, in which lengths are measured.</summary>
    public double Unit => Math.Max(Layout.CellWidth, Layout.CellHeight);

    public GaussianSeries Series { get; }

    public double[] Core { get; }

    public List<Level> Levels { get; } = [];

    /// <summary>The part of every weight that is too wide for the last level.</summary>
    public double Constant { get; }

    /// <summary>Null if the tree is faster, or if the pyramid cannot keep the tolerance.</summary>
    public static PyramidPlan? For(IdwOptions options, PointLayer layer, CellPlaces places)
    {
        var layout = places.Layout;
        double tolerance = Math.Min(options.Tolerance ?? IdwOptions.DefaultTolerance, 1e-3), power = options.Power;
        double unit = Math.Max(layout.CellWidth, layout.CellHeight), shorter = Math.Min(layout.CellWidth, layout.CellHeight);
        double farthest2 = layer.Extent.From(layout.Extent).Farthest2 / (unit * unit), smoothing2 = options.Smoothing2 / (unit * unit);

        // The cells' centres are rounded, and so lie not quite on a lattice.
        double rounding = Math.BitIncrement(layout.Extent.Magnitude) - layout.Extent.Magnitude;
        bool canKeep = tolerance >= 1e-10 && power is >= 0.1 and <= 16 && rounding * power <= 0.1 * tolerance * shorter && farthest2 + smoothing2 < 1e18
            && shorter > 1e-9;
        if (!canKeep || unit > 2 * shorter || !Pays(layer.Count, places, power))
        {
            return null;
        }

        var series = new GaussianSeries(power, smoothing2, tolerance);
        return series.FitCore() is { } core ? new(layout, series, core, farthest2) : null;
    }

    /// <summary>By measured costs, in units of what the pyramid spends on a node. The tree's grow with the points to a cell.</summary>
    private static bool Pays(int points, CellPlaces places, double power)
    {
        double nodes = (places.Layout.Columns + 100.0) * (places.Layout.Rows + 100.0), cells = places.Root.Count;
        double treeCell = Math.Min(4 + 14 * Math.Sqrt(points / nodes), 22) * (power == 2 ? 1 : 3);
        return points >= SummationPlan.FewestForFast && nodes <= MostCells && 7.0 * points + nodes < treeCell * cells;
    }

    private static int RoundUp(double nodes) => (int)Math.Ceiling(nodes / Blur.Group) * Blur.Group;

    private Level NewLevel(int first, int end)
    {
        var finer = Levels.LastOrDefault();
        double spacing = finer is null ? 1 : 2 * finer.Spacing, shortest = spacing * Math.Min(Layout.CellWidth, Layout.CellHeight) / Unit;
        double up = finer is null ? 0 : Series.Variance(first) / 2, down = Series.Variance(first) - up;
        double zone = Series.Reach(Series.Variance(end - 1)) / shortest + 1;
        var grid = new NodeRange(0, 0, RoundUp((Layout.Columns - 1) / spacing + 2), RoundUp((Layout.Rows - 1) / spacing + 2));
        return new(spacing, down, up, grid.Widened((int)zone), grid.Widened(RoundUp(zone + Series.Reach(down) / shortest + 4)),
            finer is null ? grid : grid.Widened(RoundUp(2 * Series.Reach(up) / shortest + 4)),
            [.. Enumerable.Range(first, end - first).Select(term => NewBlur(Series.Variance(term) - Series.Variance(first), spacing, 1, Series.Mass(term)))],
            finer is null ? null : NewBlur(down - finer.DownVariance, finer.Spacing, 2, 1),
            finer is null ? null : NewBlur(up - finer.UpVariance, spacing, 0.5, 1));
    }

    private Blur NewBlur(double variance, double spacing, double step, double factor)
    {
        Blur.Axis Along(double cell)
        {
            double inNodes = variance / Math.Pow(spacing * cell / Unit, 2);
            return new(inNodes, Series.Reach(inNodes), step);
        }

        return new(Along(Layout.CellWidth), Along(Layout.CellHeight), factor);
    }

    /// <param name="Spacing">In cells.</param>
    /// <param name="Zone">Points nearest to a node outside of it are too far from the grid for this level's terms.</param>
    /// <param name="Sources">The nodes that the points of the zone are spread over.</param>
    /// <param name="Sums">The nodes whose sums reach the grid.</param>
    /// <param name="Down">From the sources of the finer level.</param>
    /// <param name="Up">To the sums of the finer level.</param>
    internal sealed record Level(
        double Spacing, double DownVariance, double UpVariance, NodeRange Zone, NodeRange Sources, NodeRange Sums, Blur[] Terms, Blur? Down, Blur? Up);
}
