namespace GeoGrid;

/// <summary>Turns the neighbours of a place into its value, or NaN. It may reorder them. One for each thread.</summary>
internal abstract class Reducer
{
    public abstract double Reduce(Neighbors neighbors);
}
