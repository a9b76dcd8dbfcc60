using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsCommon.New, "SplineGrid", SupportsShouldProcess = true)]
[OutputType(typeof(Grid))]
[OutputType(typeof(FileInfo))]
public sealed partial class NewSplineGridCommand : GridCmdlet
{
    [Parameter]
    [InvariantNumber]
    public double Smoothing { get; set; }

    private protected override Method MethodFor(PointLayer? layer) =>
        Limited(new SplineMethod(Smoothing) { Logarithmic = Logarithmic });
}
