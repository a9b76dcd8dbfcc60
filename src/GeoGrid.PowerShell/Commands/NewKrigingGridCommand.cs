using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsCommon.New, "KrigingGrid")]
[OutputType(typeof(Grid))]
public sealed partial class NewKrigingGridCommand : SearchGridCmdlet
{
    [Parameter]
    public SwitchParameter StandardError { get; set; }

    private protected override Method MethodFor(PointLayer? layer) => KrigingWith(Search) with { Variogram = Variogram, WithErrors = StandardError };
}
