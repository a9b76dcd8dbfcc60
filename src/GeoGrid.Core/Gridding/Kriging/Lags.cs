namespace GeoGrid;

/// <summary>Half the mean squared difference of the pairs of points in one band of distances, and their mean distance.</summary>
public readonly record struct VariogramLag(double Distance, double Semivariance, long Pairs);

/// <summary>The lags of the pairs that lie along an axis, and of those that lie across it.</summary>
/// <param name="Angle">Of the axis, in degrees counter-clockwise from east.</param>
internal sealed record AxisLags(double Angle, VariogramLag[] Along, VariogramLag[] Across);

/// <summary>The sample variogram, of what a least-squares trend leaves.</summary>
internal static class Lags
{
    private const int Bins = 15, MostPoints = 6000, RowsInShare = 100;
    private const double ShareOfDiagonal = 0.33333;

    /// <summary>A pair lies along an axis if it is within this many degrees of it.</summary>
    private const double AngleTolerance = 22.5;

    /// <summary>The variogram with the lags of a survey, and with those along its axes if it has any.</summary>
    public static Variogram AddedTo(Variogram variogram, Survey survey, Work work)
    {
        var sites = survey.SitesOf(survey.Sample(MostPoints));
        sites.TakeTrendOff();
        double width = survey.Diagonal * ShareOfDiagonal / Bins;
        VariogramLag[] Along(double? angle) => Of(sites, width, angle, work);
        return variogram with
        {
            Lags = Along(angle: null),
            AxisLags = variogram.AxisAngle is { } axis ? new(axis, Along(axis), Along(axis + 90)) : null,
        };
    }

    /// <summary>A bin holds its upper border, and one with no pair is left out.</summary>
    /// <param name="angle">Null for all directions.</param>
    private static VariogramLag[] Of(Sites sites, double width, double? angle, Work work)
    {
        var shares = new Totals[(sites.Count + RowsInShare - 1) / RowsInShare][];
        work.For("Pairing points", shares.Length, share => shares[share] = Pair(sites, share * RowsInShare, width, angle));
        return [.. Enumerable.Range(0, Bins)
            .Select(bin => new Totals(shares.Sum(share => share[bin].Distances), shares.Sum(share => share[bin].Squares), shares.Sum(share => share[bin].Pairs)))
            .Where(bin => bin.Pairs > 0)
            .Select(bin => new VariogramLag(bin.Distances / bin.Pairs, bin.Squares / (2 * bin.Pairs), bin.Pairs))];
    }

    [MethodImpl(Hot)]
    private static Totals[] Pair(Sites sites, int firstRow, double width, double? angle)
    {
        var (north, east) = double.SinCosPi((angle ?? 0) / 180);
        double leastCosine = angle is null ? 0 : double.CosPi(AngleTolerance / 180);
        var bins = new Totals[Bins];
        for (int i = firstRow; i < Math.Min(firstRow + RowsInShare, sites.Count); i++)
        {
            for (int j = 0; j < i; j++)
            {
                var offset = sites[i] - sites[j];
                double distance = Math.Sqrt(Box.Length2(offset)), difference = sites.Values[i] - sites.Values[j];
                bool isAlong = Math.Abs(offset[0] * east + offset[1] * north) >= leastCosine * distance;
                if (isAlong && Math.Ceiling(distance / width) is > 0 and <= Bins and var number)
                {
                    ref var bin = ref bins[(int)number - 1];
                    bin = new(bin.Distances + distance, bin.Squares + difference * difference, bin.Pairs + 1);
                }
            }
        }

        return bins;
    }

    private readonly record struct Totals(double Distances, double Squares, long Pairs);
}
