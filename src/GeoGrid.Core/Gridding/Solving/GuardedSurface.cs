namespace GeoGrid;

/// <summary>Holds a surface's results within the method's limits, and warns of those that the measurements make hard to believe.</summary>
internal sealed class GuardedSurface(Surface surface, RadialMethod method, PointLayer layer, Work work) : Surface
{
    /// <summary>A result this far below 0, as a share of the greatest value, is 0 but for rounding.</summary>
    private const double Rounding = 1e-9;

    public override Estimates At(PlaceSet places)
    {
        var estimates = surface.At(places);
        var (least, greatest) = Limit(estimates.Values);
        WarnOfOvershoot(least, greatest);
        if (method.Minimum is null && layer.Minimum >= 0 && least < -Rounding * layer.Maximum)
        {
            work.Warn($"The surface of {layer.Name} goes below 0, down to {Brief(least)}, though no measured value does. " +
                "If the values cannot be negative, as with rain or a concentration, give -Minimum 0.");
        }

        return estimates;
    }

    public override Estimates LeaveOneOut()
    {
        var estimates = surface.LeaveOneOut();
        Limit(estimates.Values);
        return estimates;
    }

    private static double Overshoot(double least, double greatest, double leastMeasured, double greatestMeasured) =>
        Math.Max(leastMeasured - least, greatest - greatestMeasured) / (greatestMeasured - leastMeasured);

    /// <summary>Returns the bounds of what is left. The exponential of a wild logarithm can overflow, and such a result is emptied.</summary>
    [MethodImpl(Hot)]
    private (double Least, double Greatest) Limit(double[] values)
    {
        double floor = method.Minimum ?? double.NegativeInfinity, ceiling = method.Maximum ?? double.PositiveInfinity;
        double least = double.PositiveInfinity, greatest = double.NegativeInfinity;
        for (int i = 0; i < values.Length; i++)
        {
            double value = values[i] < floor ? floor : values[i] > ceiling ? ceiling : values[i];
            least = value < least ? value : least;
            greatest = value > greatest ? value : greatest;
            values[i] = double.IsFinite(value) ? value : double.NaN;
        }

        return (least, greatest);
    }

    private void WarnOfOvershoot(double least, double greatest)
    {
        // A limit that the user has set needs no warning, wherever it lies.
        least = least == method.Minimum ? layer.Minimum : least;
        greatest = greatest == method.Maximum ? layer.Maximum : greatest;
        if (layer.Minimum == layer.Maximum || least > greatest)
        {
            return;
        }

        bool isFar = Overshoot(least, greatest, layer.Minimum, layer.Maximum) > method.UsualOvershoot;
        if (method.Logarithmic)
        {
            isFar |= Overshoot(Math.Log(least), Math.Log(greatest), Math.Log(layer.Minimum), Math.Log(layer.Maximum)) > method.UsualOvershoot;
        }

        if (isFar)
        {
            work.Warn($"The surface of {layer.Name} swings beyond the measured values: it runs from {Brief(least)} to {Brief(greatest)}, " +
                $"and they run from {Brief(layer.Minimum)} to {Brief(layer.Maximum)}. {method.OvershootCure} -Minimum and -Maximum cut it off.");
        }
    }
}
