using System.Management.Automation;

namespace GeoGrid.PowerShell;

/// <summary>A cmdlet that works on each layer piped in.</summary>
public abstract class LayerCmdlet : GeoGridCmdlet
{
    private protected LayerCmdlet()
    {
    }

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [ValidateNotNullOrEmpty]
    public PointLayer[] InputObject { get; set; } = [];

    [Parameter]
    [InvariantNumber]
    public int? ThrottleLimit { get; set; }

    private protected abstract void Prepare();

    private protected abstract void Process(PointLayer layer);

    private protected sealed override void Begin()
    {
        Work = Work with { ThrottleLimit = ThrottleLimit ?? Work.ThrottleLimit };
        Prepare();
    }

    private protected sealed override void Process()
    {
        foreach (var layer in InputObject)
        {
            Attempt(layer, () => Process(layer));
        }
    }
}
