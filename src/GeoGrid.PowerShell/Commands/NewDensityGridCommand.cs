using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsCommon.New, "DensityGrid", SupportsShouldProcess = true)]
[OutputType(typeof(Grid))]
[OutputType(typeof(FileInfo))]
public sealed partial class NewDensityGridCommand : GridCmdlet
{
    [Parameter]
    [InvariantNumber]
    public double? Radius { get; set; }

    [Parameter]
    public DensityKernel Kernel { get; set; }

    [Parameter]
    public SwitchParameter Weighted { get; set; }

    private protected override Method MethodFor(PointLayer? layer) => new DensityMethod(Radius, Kernel, Weighted) { Search = new() { Distance = Distance } };
}
