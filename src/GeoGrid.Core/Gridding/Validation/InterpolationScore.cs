namespace GeoGrid;

/// <summary>How well a method predicts each point from the others. A residual is the prediction less the measured value.</summary>
public sealed class InterpolationScore
{
    internal InterpolationScore(InterpolationMethod method, double power, PointLayer residuals, double coverage)
    {
        (Method, Power, Residuals, Coverage) = (method, power, residuals, coverage);
        double squares = 0, sizes = 0, sum = 0;
        foreach (double residual in residuals.Values)
        {
            (squares, sizes, sum) = (squares + residual * residual, sizes + Math.Abs(residual), sum + residual);
        }

        (Rmse, Mae, Bias) = (Math.Sqrt(squares / Count), sizes / Count, sum / Count);
    }

    public InterpolationMethod Method { get; }

    /// <summary>NaN unless the method is IDW.</summary>
    public double Power { get; }

    /// <summary>The root of the mean squared residual.</summary>
    public double Rmse { get; }

    /// <summary>The mean absolute residual.</summary>
    public double Mae { get; }

    /// <summary>The mean residual; positive if predictions run high.</summary>
    public double Bias { get; }

    /// <summary>The share of the points that lie within two standard errors of their prediction. NaN unless the method is kriging.</summary>
    public double Coverage { get; }

    /// <summary>The points that could be predicted, by every method that was measured together with this one.</summary>
    public int Count => Residuals.Count;

    public PointLayer Residuals { get; }
}
