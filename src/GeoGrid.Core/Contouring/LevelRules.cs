using System.Globalization;

namespace GeoGrid;

/// <summary>Turns the contour options and a grid's range into ascending levels.</summary>
internal static class LevelRules
{
    public static readonly ErrorCode TooManyLevels = new(ErrorKind.LimitsExceeded);

    public static double[] Choose(ContourOptions options, Grid grid) => options switch
    {
        { Levels: { } levels } => Extended([.. levels.Select(level => level + 0.0).Distinct().Order()], options.Extend, grid),
        { Interval: { } interval } => Stepped(options.Offset ?? 0, interval, grid),
        { Classify: ContourClasses.Quantile } when grid.Maximum > grid.Minimum => Classes.Quantiles(options.Count ?? 10, grid),
        { Classify: ContourClasses.Logarithmic } => Classes.Logarithmic(options.Count ?? 10, grid),
        _ => Stepped(0, RoundInterval(options.Count ?? 10, grid), grid),
    };

    private static double[] Extended(List<double> levels, ContourExtend extend, Grid grid)
    {
        if (extend is ContourExtend.Below or ContourExtend.Both && grid.Minimum < levels[0])
        {
            levels.Insert(0, grid.Minimum);
        }

        if (extend is ContourExtend.Above or ContourExtend.Both && grid.Maximum > levels[^1])
        {
            levels.Add(grid.Maximum);
        }

        // An end band with no height still holds the cells that lie on its level.
        return levels.Count == 1 && extend != ContourExtend.None ? [levels[0], levels[0]] : [.. levels];
    }

    private static double[] Stepped(double offset, double interval, Grid grid)
    {
        double first = Math.Floor((grid.Minimum - offset) / interval), last = Math.Ceiling((grid.Maximum - offset) / interval);
        if (last - first <= ContourOptions.MostLevels + 2 && double.IsFinite(first))
        {
            // The quotients can be a step off through rounding, so the levels themselves have the last word.
            double[] all = [.. Enumerable.Range(-2, (int)(last - first) + 5).Select(k => DecimalSteps.At(offset, interval, first + k))
                .Select(level => Math.Clamp(level, double.MinValue, double.MaxValue)).Distinct()];
            int low = Array.FindLastIndex(all, level => level <= grid.Minimum), high = Math.Max(Array.FindIndex(all, level => level >= grid.Maximum), low + 1);
            if (low < 0 || high == all.Length || all[high] < grid.Maximum)
            {
                throw Errors.InvalidOption.Error(
                    Invariant($"-Interval {interval} is too fine to tell levels apart at values near {grid.Maximum}. Choose a larger one."));
            }

            if (high - low < ContourOptions.MostLevels)
            {
                return all[low..(high + 1)];
            }
        }

        throw TooManyLevels.Error(Invariant(
            $"-Interval {interval} would give {last - first + 1:G6} levels, because {grid.Name} ranges from {grid.Minimum} to {grid.Maximum}; the limit is {ContourOptions.MostLevels}. {Cure(grid)}"));
    }

    /// <summary>An undeclared no-data value is an extreme that lies far from all the other values.</summary>
    private static string Cure(Grid grid)
    {
        foreach (double extreme in (double[])[grid.Minimum, grid.Maximum])
        {
            double least = double.PositiveInfinity, greatest = double.NegativeInfinity;
            foreach (double value in grid.Cells)
            {
                if (value != extreme && !double.IsNaN(value))
                {
                    (least, greatest) = (Math.Min(least, value), Math.Max(greatest, value));
                }
            }

            double gap = Math.Max(least - extreme, extreme - greatest);
            if (Math.Abs(extreme) >= 99 && Math.Abs(extreme) >= Math.Max(Math.Abs(least), Math.Abs(greatest)) && gap > greatest - least)
            {
                return Invariant(
                    $"The value {extreme} looks like an undeclared no-data value, since all others lie from {least} to {greatest}. Read the raster with Import-Grid -NoData {extreme}.");
            }
        }

        return "Choose a larger -Interval, or use -Count.";
    }

    /// <summary>The step of 1, 2, 2.5 or 5 times a power of ten whose number of levels is nearest to the one asked for.</summary>
    private static double RoundInterval(int count, Grid grid)
    {
        double size = Math.Max(Math.Abs(grid.Minimum), Math.Abs(grid.Maximum));
        double wanted = grid.Maximum > grid.Minimum ? grid.Maximum / count - grid.Minimum / count : size > 0 ? size / 10 : 1;
        int exponent = (int)Math.Floor(Math.Log10(Math.Clamp(Math.Max(wanted, size * 1e-14), 1e-300, 1e306)));
        double Levels(double step) => Math.Ceiling(grid.Maximum / step) - Math.Floor(grid.Minimum / step) + 1;
        return ((double[])[1, 2, 2.5, 5, 10, 20]).Select(digits => double.Parse(Invariant($"{digits}E{exponent}"), CultureInfo.InvariantCulture))
            .MinBy(step => Levels(step) > ContourOptions.MostLevels ? double.MaxValue : Math.Abs(Levels(step) - count));
    }
}
