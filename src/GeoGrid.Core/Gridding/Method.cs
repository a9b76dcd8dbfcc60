namespace GeoGrid;

/// <summary>A way to make values from points, with its options. <see cref="Interpolation"/> does the rest for all of them.</summary>
internal abstract record Method
{
    /// <summary>Works on the natural logarithms of the values, and gives the exponential of the result.</summary>
    public bool Logarithmic { get; init; }

    /// <summary>Which points count, and how distance is measured.</summary>
    public SearchOptions Search { get; init; } = new();

    /// <summary>Checks what can be checked without a layer.</summary>
    public virtual void Validate() => Search.Validate();

    /// <summary>Checks that the method and the grid options go together.</summary>
    public virtual void Validate(GridOptions grid) => Validate();

    /// <summary>How far the default extent reaches beyond the points, in the units of distance.</summary>
    public virtual double Margin(PointLayer layer) => 0;

    /// <summary>What the results are, in a few words.</summary>
    public virtual string QuantityOf(PointLayer layer) => layer.ValueField;

    /// <summary>Does the work that no place depends on.</summary>
    public abstract Surface Prepare(PointLayer layer, Work work);

    /// <summary>The same for a layer that stays on disk, with <see cref="Logarithmic"/> applied. Null if it needs all the points at once.</summary>
    public virtual Surface? PrepareOnStore(PointLayer layer, Work work) => null;
}
