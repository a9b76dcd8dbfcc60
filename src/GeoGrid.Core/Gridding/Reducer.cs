namespace GeoGrid;

/// <summary>Turns the neighbours of a place into its value, or NaN. It may reorder them. One for each thread.</summary>
internal abstract class Reducer
{
    public abstract double Reduce(Neighbors neighbors);

    /// <summary>Comes after a run of places. A reducer that has put some off writes their results now.</summary>
    public virtual void Finish()
    {
    }
}
