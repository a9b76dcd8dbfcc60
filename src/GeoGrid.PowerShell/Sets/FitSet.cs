using System.Management.Automation;

namespace GeoGrid.PowerShell;

public partial class FitSet
{
    [Parameter]
    public VariogramModel? Model { get; set; }

    [Parameter]
    public SwitchParameter Isotropic { get; set; }
}
