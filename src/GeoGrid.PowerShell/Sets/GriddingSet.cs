namespace GeoGrid.PowerShell;

/// <summary>What every cmdlet that grids layers does with the grid set.</summary>
public partial class GriddingSet
{
    private GridRequest? grid;

    /// <param name="layer">Null to check the options before the first layer comes.</param>
    private protected abstract Method MethodFor(PointLayer? layer);

    private protected sealed override void Begin()
    {
        var method = MethodFor(null);
        method.Validate();
        grid = new(this, SessionState, Work);
        method.Validate(grid.Options);
    }

    private protected sealed override void Process(PointLayer layer)
    {
        var method = MethodFor(layer);
        WriteObject(Interpolation.Grids(layer, method, grid!.For(layer, method), Work), enumerateCollection: true);
    }
}
