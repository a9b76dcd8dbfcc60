namespace GeoGrid;

/// <summary>A form at the mode of its posterior. Both costs are in deviance, −2 times a logarithm, so less is better.</summary>
/// <param name="Cost">That of the likelihood and the prior at the mode.</param>
/// <param name="Evidence">That of the form as a whole, by Laplace's approximation. Each parameter that the data fix adds to it.</param>
internal sealed record Posterior(VariogramForm Form, double[] Scores, double Cost, double Evidence)
{
    /// <summary>Its first partial sill is 1.</summary>
    public Variogram Variogram => Form.At(Scores);
}

/// <summary>
/// Finds the mode of a form's posterior by Fisher's method of scoring: Newton's method with the expected information,
/// which needs only first differences of the innovations. One for each thread.
/// </summary>
internal sealed class FisherScoring(Likelihood likelihood, Work work)
{
    private const int MostSteps = 30, MostHalvings = 5;
    private const double Nudge = 1e-3, LongestStep = 1;

    private readonly Action<Variogram, Innovations> measure = likelihood.NewMeasure();
    private readonly Innovations here = new(likelihood.Count), nudged = new(likelihood.Count);
    private readonly List<(double[] Errors, double[] LogVariances)> slopes = [];

    /// <summary>A smaller gain is not worth a step. Vecchia's likelihood comes from a sample, and is less certain by far.</summary>
    private double CloseEnough => likelihood.IsExact ? 0.02 : 0.5;

    /// <summary>Climbs from the best of some starts.</summary>
    public Posterior Fit(VariogramForm form, IEnumerable<double[]> starts)
    {
        double[] scores = starts.MinBy(start => CostAt(form, start))!;
        double cost = CostAt(form, scores);
        double logDeterminant = 0;
        for (int steps = 0; steps < MostSteps && double.IsFinite(cost); steps++)
        {
            var (gradient, information) = Differentiate(form, scores);
            (double[] step, logDeterminant) = Solve(information, gradient);
            var (next, nextCost) = Descend(form, scores, step, cost);
            double gain = cost - nextCost;
            (scores, cost) = (next, nextCost);
            if (gain < CloseEnough)
            {
                break;
            }
        }

        return new(form, scores, cost, cost + logDeterminant);
    }

    /// <summary>It leaves the innovations in <see cref="here"/>.</summary>
    private double CostAt(VariogramForm form, double[] scores)
    {
        work.ThrowIfCancelled();
        measure(form.At(scores), here);
        double cost = here.Deviance + scores.Sum(score => score * score);
        return double.IsFinite(cost) ? cost : double.PositiveInfinity;
    }

    /// <summary>Solves by Cholesky's method, in place, and gives the logarithm of the determinant too.</summary>
    private static (double[] Solution, double LogDeterminant) Solve(double[,] matrix, double[] right)
    {
        int count = right.Length;
        double logDeterminant = 0;
        for (int pivot = 0; pivot < count; pivot++)
        {
            // The prior alone makes every pivot at least 1.
            matrix[pivot, pivot] = Math.Max(matrix[pivot, pivot], 1);
            logDeterminant += Math.Log(matrix[pivot, pivot]);
            for (int row = pivot + 1; row < count; row++)
            {
                double factor = matrix[row, pivot] / matrix[pivot, pivot];
                right[row] -= factor * right[pivot];
                for (int column = pivot + 1; column <= row; column++)
                {
                    matrix[row, column] -= factor * matrix[column, pivot];
                }
            }
        }

        for (int pivot = count - 1; pivot >= 0; pivot--)
        {
            for (int row = pivot + 1; row < count; row++)
            {
                right[pivot] -= matrix[row, pivot] * right[row];
            }

            right[pivot] /= matrix[pivot, pivot];
        }

        return (right, logDeterminant);
    }

    /// <summary>The first of ever shorter steps that lowers the cost, or else no step.</summary>
    private (double[] Scores, double Cost) Descend(VariogramForm form, double[] scores, double[] step, double cost)
    {
        double share = Math.Min(1, LongestStep / step.Max(Math.Abs));
        for (int halvings = 0; halvings <= MostHalvings && double.IsFinite(share); halvings++, share /= 2)
        {
            double[] next = [.. scores.Select((score, i) => score - share * step[i])];
            double nextCost = CostAt(form, next);
            if (nextCost < cost)
            {
                return (next, nextCost);
            }
        }

        return (scores, cost);
    }

    /// <summary>Of half the cost, at the scores that were measured last. Only the lower triangle of the information is set.</summary>
    [MethodImpl(Hot)]
    private (double[] Gradient, double[,] Information) Differentiate(VariogramForm form, double[] scores)
    {
        double[] gradient = new double[scores.Length];
        double[,] information = new double[scores.Length, scores.Length];
        for (int row = 0; row < scores.Length; row++)
        {
            gradient[row] = scores[row] + MeasureSlopes(form, scores, row);
            information[row, row] = 1;
            for (int column = 0; column <= row; column++)
            {
                information[row, column] += Series.Dot(slopes[row].Errors, slopes[column].Errors, here.Count);
                information[row, column] += Series.Dot(slopes[row].LogVariances, slopes[column].LogVariances, here.Count) / 2;
            }
        }

        return (gradient, information);
    }

    /// <summary>
    /// Sets how fast one score changes each error, in its own deviations, and the logarithm of each variance. Returns the slope of
    /// half the deviance.
    /// </summary>
    [MethodImpl(Hot)]
    private double MeasureSlopes(VariogramForm form, double[] scores, int index)
    {
        if (slopes.Count == index)
        {
            slopes.Add((Lanes.Allocate(likelihood.Count), Lanes.Allocate(likelihood.Count)));
        }

        double[] moved = [.. scores];
        moved[index] += Nudge;
        work.ThrowIfCancelled();
        measure(form.At(moved), nudged);
        var (errors, logVariances) = slopes[index];
        double scale = here.Scale, slope = 0;
        for (int i = 0; i < here.Count; i++)
        {
            double deviation = Math.Sqrt(scale * here.Variances[i]), error = here.Errors[i] / deviation;
            errors[i] = (nudged.Errors[i] - here.Errors[i]) / (Nudge * deviation);
            logVariances[i] = 2 * (nudged.Variances[i] - here.Variances[i]) / (Nudge * (nudged.Variances[i] + here.Variances[i]));
            slope += error * errors[i] + (1 - error * error) * logVariances[i] / 2;
        }

        // The scale takes up what all the variances have in common.
        double common = Series.Mean(logVariances, here.Count);
        for (int i = 0; i < here.Count; i++)
        {
            logVariances[i] -= common;
        }

        return slope;
    }
}
