using System.Management.Automation;

namespace GeoGrid.PowerShell;

/// <summary>A cmdlet that works on each layer piped in.</summary>
public abstract partial class LayerCmdlet : GeoGridCmdlet
{
    private protected LayerCmdlet()
    {
    }

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [ValidateNotNullOrEmpty]
    [Restored]
    public PointLayer[] InputObject { get; set; } = [];

    private protected abstract void Process(PointLayer layer);

    private protected sealed override void Process() => Array.ForEach(InputObject, layer => Attempt(layer, () => Process(layer)));
}
