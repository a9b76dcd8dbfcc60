using System.Management.Automation;

namespace GeoGrid.PowerShell;

public partial class TargetSet
{
    [Parameter]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(TargetCrsCompleter))]
    public object? TargetCrs { get; set; }
}
