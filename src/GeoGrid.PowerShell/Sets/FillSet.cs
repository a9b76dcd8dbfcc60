using System.Management.Automation;

namespace GeoGrid.PowerShell;

public partial class FillSet
{
    [Parameter]
    [InvariantNumber]
    public double FillRadius { get; set; }
}
