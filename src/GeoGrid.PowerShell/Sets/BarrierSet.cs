using System.Management.Automation;

namespace GeoGrid.PowerShell;

public partial class BarrierSet
{
    private Formats.Outline? barrier;

    [Parameter]
    [ValidateNotNull]
    public object? Barrier { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? BarrierLayer { get; set; }

    /// <summary>The search with the barriers, in the layer's CRS if there is a layer yet. Their file is read once.</summary>
    private SearchOptions SearchIn(PointLayer? layer)
    {
        barrier ??= OutlineArgument.LinesOf(Barrier, BarrierLayer, SessionState, nameof(Barrier), Work);
        return Search with { Barrier = layer is null ? barrier?.Shapes : barrier?.LinesFor(layer.Name, layer.Extent, layer.Crs, Work) };
    }
}
