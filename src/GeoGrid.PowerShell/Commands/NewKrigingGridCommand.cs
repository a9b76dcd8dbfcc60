using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsCommon.New, "KrigingGrid", SupportsShouldProcess = true)]
[OutputType(typeof(Grid))]
[OutputType(typeof(FileInfo))]
public sealed partial class NewKrigingGridCommand : SearchGridCmdlet
{
    [Parameter]
    public SwitchParameter StandardError { get; set; }

    private protected override Method MethodFor(PointLayer? layer) => Kriging(StandardError);
}
