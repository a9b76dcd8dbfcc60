using System.Management.Automation;

namespace GeoGrid.PowerShell;

public partial class LogarithmSet
{
    [Parameter]
    public SwitchParameter Logarithmic { get; set; }
}
