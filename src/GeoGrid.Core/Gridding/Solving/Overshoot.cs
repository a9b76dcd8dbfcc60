namespace GeoGrid;

internal static class Overshoot
{
    /// <summary>Warns if an estimate is farther outside the measured values than these are apart.</summary>
    [MethodImpl(Hot)]
    public static void Check(double[] estimates, PointLayer layer, string cure, Work work)
    {
        double middle = layer.Minimum / 2 + layer.Maximum / 2, span = layer.Maximum - layer.Minimum, farthest = 0;
        foreach (double estimate in estimates)
        {
            farthest = Math.Abs(estimate - middle) > farthest ? Math.Abs(estimate - middle) : farthest;
        }

        if (span > 0 && farthest > 1.5 * span)
        {
            work.Warn(Invariant($"The surface of {layer.Name} swings beyond the measured values by {farthest / span - 0.5:G2} times their whole range. {cure}"));
        }
    }
}
