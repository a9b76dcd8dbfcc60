namespace GeoGrid;

/// <summary>The exponential of a surface of logarithms. Standard errors stay those of the logarithm.</summary>
internal sealed class Logarithms(Surface logarithms) : Surface
{
    public static PointLayer Of(PointLayer layer)
    {
        if (layer.Minimum <= 0)
        {
            int first = Array.FindIndex(layer.Values, value => value <= 0), count = layer.Values.Count(value => value <= 0);
            throw GriddingErrors.ValueNotPositive.Error(
                Invariant($"-Logarithmic needs values above 0, but {layer.Name} has {count:N0} at or below it. ") +
                Invariant($"The first is {layer.Values[first]}, at {layer.X[first]}, {layer.Y[first]}. ") +
                "When importing, raise all values with -Offset, or leave those points out with -Filter.");
        }

        return layer.With(Array.ConvertAll(layer.Values, Math.Log));
    }

    /// <summary>The same check for a store, from its index.</summary>
    public static void RequirePositive(PointLayer store, bool isLogarithmic)
    {
        if (isLogarithmic && store.Minimum <= 0)
        {
            throw GriddingErrors.ValueNotPositive.Error(Invariant(
                $"-Logarithmic needs values above 0, but {store.Name} goes down to {store.Minimum}. When making the store, raise all values with -Offset, or leave those points out with -Filter."));
        }
    }

    public override Estimates At(PlaceSet places) => Exponentiate(logarithms.At(places));

    public override Estimates LeaveOneOut() => Exponentiate(logarithms.LeaveOneOut());

    [MethodImpl(Hot)]
    private static Estimates Exponentiate(Estimates estimates)
    {
        double[] values = estimates.Values;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Math.Exp(values[i]);
        }

        return estimates;
    }
}
