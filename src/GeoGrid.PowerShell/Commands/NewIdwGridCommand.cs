using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsCommon.New, "IdwGrid", SupportsShouldProcess = true)]
[OutputType(typeof(Grid))]
[OutputType(typeof(FileInfo))]
public sealed partial class NewIdwGridCommand : SearchGridCmdlet
{
    [Parameter]
    [InvariantNumber]
    public double Power { get; set; } = 2;

    private protected override Method MethodFor(PointLayer? layer) => new IdwMethod(IdwWith(Power)) { Search = SearchIn(layer), Logarithmic = Logarithmic };
}
