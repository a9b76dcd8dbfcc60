namespace GeoGrid;

internal enum MeshWeights
{
    /// <summary>The plane over each triangle.</summary>
    Linear,

    /// <summary>Natural neighbours.</summary>
    Sibson,
}

/// <summary>The methods on the Delaunay triangles. Outside the hull a place takes the nearest point within the fill radius, or is empty.</summary>
internal sealed record MeshMethod(MeshWeights Weights, double FillRadius = 0) : Method
{
    public override void Validate() => Require.Within(FillRadius, 0, double.PositiveInfinity, nameof(FillRadius));

    public override void Validate(GridOptions grid)
    {
        Validate();
        Require.NoConflict(FillRadius > 0 && grid.ClipToHull, "-FillRadius fills cells outside the hull, and -ClipToHull empties them. Give one of them.");
    }

    public override Surface Prepare(PointLayer layer, Work work) => new MeshSurface(layer, this, work);
}
