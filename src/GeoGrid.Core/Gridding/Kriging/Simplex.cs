namespace GeoGrid;

/// <summary>Nelder and Mead's search for a minimum. It is too small a part of any numerical library to ship one for it.</summary>
internal static class Simplex
{
    private const int MostSteps = 300;

    /// <param name="cost">Infinite where the arguments are unusable.</param>
    /// <param name="tolerance">It stops when the costs at all corners are this close.</param>
    public static (double[] At, double Cost) Minimize(Func<double[], double> cost, double[] start, double step, double tolerance)
    {
        (double[] At, double Cost) Try(double[] at) => (at, cost(at));
        (double[] At, double Cost) Along(double[] from, double[] to, double share) => Try([.. from.Zip(to, (a, b) => a + (b - a) * share)]);

        var corners = Enumerable.Range(-1, start.Length + 1).Select(axis => Try([.. start.Select((x, i) => i == axis ? x + step : x)])).ToList();
        for (int steps = 0; ; steps++)
        {
            corners = [.. corners.OrderBy(corner => corner.Cost)];
            var (best, worst) = (corners[0], corners[^1]);
            if (steps == MostSteps || !(worst.Cost - best.Cost > tolerance))
            {
                return best;
            }

            double[] center = [.. start.Select((_, i) => corners.SkipLast(1).Average(corner => corner.At[i]))];
            var mirrored = Along(worst.At, center, 2);
            if (mirrored.Cost < corners[^2].Cost)
            {
                corners[^1] = mirrored.Cost < best.Cost && Along(worst.At, center, 3) is var farther && farther.Cost < mirrored.Cost ? farther : mirrored;
                continue;
            }

            var nearer = Along(worst.At, center, mirrored.Cost < worst.Cost ? 1.5 : 0.5);
            corners = nearer.Cost < Math.Min(mirrored.Cost, worst.Cost)
                ? [.. corners.SkipLast(1), nearer]
                : [best, .. corners.Skip(1).Select(corner => Along(best.At, corner.At, 0.5))];
        }
    }
}
