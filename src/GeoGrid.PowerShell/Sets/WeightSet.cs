using System.Management.Automation;

namespace GeoGrid.PowerShell;

public partial class WeightSet
{
    [Parameter]
    [InvariantNumber]
    public double Smoothing { get; set; }

    [Parameter]
    [InvariantNumber]
    public double? Tolerance { get; set; }

    private IdwOptions IdwWith(double power) => new() { Power = power, Smoothing = Smoothing, Tolerance = Tolerance };
}
