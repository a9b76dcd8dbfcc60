using System.Management.Automation;

namespace GeoGrid.PowerShell;

public partial class LimitSet
{
    [Parameter]
    [InvariantNumber]
    public double? Minimum { get; set; }

    [Parameter]
    [InvariantNumber]
    public double? Maximum { get; set; }

    private RadialMethod Limited(RadialMethod method) => method with { Minimum = Minimum, Maximum = Maximum };
}
