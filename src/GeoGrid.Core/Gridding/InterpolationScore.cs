namespace GeoGrid;

/// <summary>How well IDW predicts each point from the others. A residual is the prediction less the measured value.</summary>
public sealed class InterpolationScore
{
    internal InterpolationScore(double power, PointLayer residuals)
    {
        (Power, Residuals) = (power, residuals);
        double squares = 0, sizes = 0, sum = 0;
        foreach (double residual in residuals.Values)
        {
            (squares, sizes, sum) = (squares + residual * residual, sizes + Math.Abs(residual), sum + residual);
        }

        (Rmse, Mae, Bias) = (Math.Sqrt(squares / Count), sizes / Count, sum / Count);
    }

    public double Power { get; }

    /// <summary>The root of the mean squared residual.</summary>
    public double Rmse { get; }

    /// <summary>The mean absolute residual.</summary>
    public double Mae { get; }

    /// <summary>The mean residual; positive if predictions run high.</summary>
    public double Bias { get; }

    /// <summary>The points for which the search found enough others.</summary>
    public int Count => Residuals.Count;

    public PointLayer Residuals { get; }
}
