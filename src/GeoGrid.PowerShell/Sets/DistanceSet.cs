using System.Management.Automation;

namespace GeoGrid.PowerShell;

public partial class DistanceSet
{
    [Parameter]
    public DistanceKind? Distance { get; set; }
}
