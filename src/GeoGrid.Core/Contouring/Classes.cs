using System.Globalization;

namespace GeoGrid;

/// <summary>Levels that are not evenly spaced.</summary>
internal static class Classes
{
    /// <summary>So many bands with equal shares of the cells. A level is rounded for as long as that moves under 1% of a band's cells.</summary>
    public static double[] Quantiles(int count, Grid grid)
    {
        double[] sorted = Array.FindAll(grid.Cells, value => !double.IsNaN(value));
        Array.Sort(sorted);
        int play = sorted.Length / count / 200;
        double Level(int k)
        {
            int rank = Math.Max((int)((long)k * sorted.Length / count), 1);
            double low = sorted[Math.Max(rank - 1 - play, 0)], high = sorted[Math.Min(rank + play, sorted.Length - 1)];
            return Enumerable.Range(1, 15).Select(digits => Rounded(low / 2 + high / 2, digits)).FirstOrDefault(level => level > low && level <= high, high);
        }

        return [.. Enumerable.Range(1, count - 1).Select(Level).Prepend(sorted[0]).Append(sorted[^1]).Select(level => level + 0.0).Distinct().Order()];
    }

    /// <summary>About so many round levels at even steps of the logarithm: 1, 10, 100, or 1, 3, 10, or 1, 2, 5, 10, or finer.</summary>
    public static double[] Logarithmic(int count, Grid grid)
    {
        if (grid.Minimum <= 0)
        {
            throw Errors.InvalidOption.Error(Invariant(
                $"-Classify Logarithmic needs values above 0, but {grid.Name} goes down to {grid.Minimum}. Use -Classify Quantile, or give -Level."));
        }

        double low = Math.Log10(grid.Minimum), high = Math.Log10(grid.Maximum), wanted = Math.Max(count - 2, 1) / Math.Max(high - low, 1e-6);
        double perDecade = wanted >= 0.75 ? Math.Round(wanted) : 1 / Math.Round(1 / wanted), first = Math.Floor(low * perDecade) - 1;
        int digits = perDecade <= 3 ? 1 : (int)Math.Ceiling(Math.Log10(perDecade)) + 1;
        double[] all = [.. Enumerable.Range(0, (int)(high * perDecade - first) + 4)
            .Select(k => Math.Min(Rounded(Math.Pow(10, (first + k) / perDecade), digits), double.MaxValue)).Distinct()];
        int start = Array.FindLastIndex(all, level => level <= grid.Minimum);
        return all[start..(Math.Max(Array.FindIndex(all, level => level >= grid.Maximum), start + 1) + 1)];
    }

    private static double Rounded(double value, int digits) => double.Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
