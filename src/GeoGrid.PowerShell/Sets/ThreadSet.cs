using System.Management.Automation;

namespace GeoGrid.PowerShell;

public partial class ThreadSet
{
    [Parameter]
    [InvariantNumber]
    public int? ThrottleLimit { get; set; }

    private protected sealed override int? MostThreads => ThrottleLimit;
}
