namespace GeoGrid;

/// <summary>Turns the neighbours of a place into its value, or NaN. It may reorder them. One for each thread.</summary>
internal abstract class Reducer
{
    public abstract double Reduce(Neighbors neighbors);

    /// <summary>Reduces a panel's places side by side, if it can. NaN leaves a place to <see cref="Reduce"/>.</summary>
    public virtual bool TryReduce(Panel panel, double[] values) => false;

    /// <summary>Comes after a run of places. A reducer that has put some off writes their results now.</summary>
    public virtual void Finish()
    {
    }
}
