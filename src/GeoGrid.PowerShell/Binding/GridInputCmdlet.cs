using System.Management.Automation;

namespace GeoGrid.PowerShell;

/// <summary>A cmdlet that works on each grid piped in.</summary>
public abstract partial class GridInputCmdlet : GeoGridCmdlet
{
    private protected GridInputCmdlet()
    {
    }

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [ValidateNotNullOrEmpty]
    [Restored]
    public Grid[] InputObject { get; set; } = [];

    private protected abstract void Process(Grid grid);

    private protected sealed override void Process() => Array.ForEach(InputObject, grid => Attempt(grid, () => Process(grid)));
}
