using System.Management.Automation;

namespace GeoGrid.PowerShell;

public partial class VariogramSet
{
    [Parameter]
    [ValidateNotNull]
    [Restored]
    public Variogram? Variogram { get; set; }
}
