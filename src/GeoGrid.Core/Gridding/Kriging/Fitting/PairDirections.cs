namespace GeoGrid;

/// <summary>
/// Tells whether pairs of points lie in several directions. Pairs along survey lines say nothing about a range across them
/// that is shorter than the lines are apart, however well some turned model may happen to fit.
/// </summary>
internal sealed class PairDirections(List<(double East, double North)> offsets)
{
    /// <summary>The circular variance of the directions at which support begins, and that at which it is full.</summary>
    private const double LeastVariance = 0.05, AmpleVariance = 0.3;

    /// <summary>Nearer pairs than this share of the distance are left out. On a line they would outnumber all others.</summary>
    private const double NearestShare = 0.25;

    /// <summary>From 0, where the pairs up to a distance all lie one way or there are none, to 1.</summary>
    [MethodImpl(Hot)]
    public double SupportWithin(double distance)
    {
        double farthest2 = distance * distance, nearest2 = farthest2 * NearestShare * NearestShare;
        double cosines = 0, sines = 0;
        int count = 0;
        foreach (var (east, north) in offsets)
        {
            double length2 = east * east + north * north;
            if (length2 > nearest2 && length2 <= farthest2)
            {
                // Angles are doubled, so that opposite directions are one.
                cosines += (east * east - north * north) / length2;
                sines += 2 * east * north / length2;
                count++;
            }
        }

        double variance = count == 0 ? 0 : 1 - double.Hypot(cosines, sines) / count;
        return Math.Clamp((variance - LeastVariance) / (AmpleVariance - LeastVariance), 0, 1);
    }
}
