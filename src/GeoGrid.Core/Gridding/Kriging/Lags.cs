namespace GeoGrid;

/// <summary>The sample variogram, of what a least-squares trend leaves.</summary>
internal static class Lags
{
    private const int Bins = 15, MostPoints = 6000, RowsInShare = 100;
    private const double ShareOfDiagonal = 0.33333;

    /// <summary>A bin holds its upper border, and one with no pair is left out.</summary>
    public static VariogramLag[] Of(Survey survey, Work work)
    {
        var sites = survey.SitesOf(survey.Sample(MostPoints));
        TakeTrendOff(sites);
        double width = survey.Diagonal * ShareOfDiagonal / Bins;
        var shares = new Totals[(sites.Count + RowsInShare - 1) / RowsInShare][];
        work.For("Pairing points", shares.Length, share => shares[share] = Pair(sites, share * RowsInShare, width));
        return [.. Enumerable.Range(0, Bins)
            .Select(bin => new Totals(shares.Sum(share => share[bin].Distances), shares.Sum(share => share[bin].Squares), shares.Sum(share => share[bin].Pairs)))
            .Where(bin => bin.Pairs > 0)
            .Select(bin => new VariogramLag(bin.Distances / bin.Pairs, bin.Squares / (2 * bin.Pairs), bin.Pairs))];
    }

    [MethodImpl(Hot)]
    private static Totals[] Pair(Sites sites, int firstRow, double width)
    {
        var bins = new Totals[Bins];
        for (int i = firstRow; i < Math.Min(firstRow + RowsInShare, sites.Count); i++)
        {
            for (int j = 0; j < i; j++)
            {
                double distance = Math.Sqrt(Box.Length2(sites[i] - sites[j])), difference = sites.Values[i] - sites.Values[j];
                if (Math.Ceiling(distance / width) is > 0 and <= Bins and var number)
                {
                    ref var bin = ref bins[(int)number - 1];
                    bin = new(bin.Distances + distance, bin.Squares + difference * difference, bin.Pairs + 1);
                }
            }
        }

        return bins;
    }

    /// <summary>Gram–Schmidt, in place.</summary>
    private static void TakeTrendOff(Sites sites)
    {
        double[][] columns = [[.. Enumerable.Repeat(1.0, sites.X.Length)], .. sites.Terms, sites.Values];
        double[] sizes = Array.ConvertAll(columns, column => Series.Dot(column, column, sites.Count));
        for (int term = 0; term < columns.Length - 1; term++)
        {
            double size = Series.Dot(columns[term], columns[term], sites.Count);
            for (int later = term + 1; later < columns.Length && size > 1e-24 * sizes[term]; later++)
            {
                Series.AddScaled(columns[later], columns[term], -Series.Dot(columns[later], columns[term], sites.Count) / size, sites.Count);
            }
        }
    }

    private readonly record struct Totals(double Distances, double Squares, long Pairs);
}
