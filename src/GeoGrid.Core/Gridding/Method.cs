namespace GeoGrid;

/// <summary>A way to make values from points, with its options. <see cref="Interpolation"/> does the rest for all of them.</summary>
internal abstract record Method
{
    /// <summary>Works on the natural logarithms of the values, and gives the exponential of the result.</summary>
    public bool Logarithmic { get; init; }

    /// <summary>Which points count, and how distance is measured.</summary>
    public SearchOptions Search { get; init; } = new();

    /// <summary>Whether it learns its own settings from the layer. A fair test then keeps the tested points from <see cref="FittedTo"/>.</summary>
    public virtual bool FitsItself => false;

    /// <summary>Checks what can be checked without a layer.</summary>
    public virtual void Validate() => Search.Validate();

    /// <summary>Checks that the method and the grid options go together.</summary>
    public virtual void Validate(GridOptions grid) => Validate();

    /// <summary>How far the default extent reaches beyond the points, in the units of distance.</summary>
    public virtual double Margin(PointLayer layer) => 0;

    /// <summary>What the results are, in a few words.</summary>
    public virtual string QuantityOf(PointLayer layer) => layer.ValueField;

    /// <summary>The method with the settings that it learns from a layer.</summary>
    public virtual Method FittedTo(PointLayer layer, Work work) => this;

    /// <summary>The surface of a whole layer, with whatever limits and warnings its results need.</summary>
    public virtual Surface Guarded(Surface surface, PointLayer layer, Work work) => surface;

    /// <summary>Does the work that no place depends on.</summary>
    public abstract Surface Prepare(PointLayer layer, Work work);

    /// <summary>The same for a layer that stays on disk, with <see cref="Logarithmic"/> applied. Null if it needs all the points at once.</summary>
    public virtual Surface? PrepareOnStore(PointLayer layer, Work work) => null;
}
