namespace GeoGrid;

/// <summary>A method that is prepared on a layer. The value of a place does not depend on which others are asked for.</summary>
internal abstract class Surface
{
    public abstract Estimates At(PlaceSet places);

    /// <summary>Each point of the layer, in order, as all the others predict it. NaN where they cannot. Kriging adds standard errors.</summary>
    public abstract Estimates LeaveOneOut();
}

/// <summary>One value for each place, or NaN, and their standard errors if the method was asked for them.</summary>
internal sealed record Estimates(double[] Values, double[]? Errors = null)
{
    public static Estimates Empty(PlaceSet places, bool withErrors)
    {
        double[] Column()
        {
            double[] column = places.AllocateResults();
            Array.Fill(column, double.NaN);
            return column;
        }

        return new(Column(), withErrors ? Column() : null);
    }

    [MethodImpl(Inline)]
    public void Set(int slot, double value, double error)
    {
        Values[slot] = value;
        Errors?[slot] = error;
    }

    /// <summary>Takes one more estimate into a running mean, which keeps equal ones exact.</summary>
    [MethodImpl(Inline)]
    public void AddToMean(int slot, double value, double error, double weightSoFar, double weight)
    {
        if (weightSoFar == 0)
        {
            Set(slot, value, error);
            return;
        }

        double share = weight / (weightSoFar + weight);
        Values[slot] += (value - Values[slot]) * share;
        Errors?[slot] += (error - Errors[slot]) * share;
    }
}
