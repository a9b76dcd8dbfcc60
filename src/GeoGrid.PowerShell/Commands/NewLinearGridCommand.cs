using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsCommon.New, "LinearGrid")]
[OutputType(typeof(Grid))]
public sealed partial class NewLinearGridCommand : GridCmdlet
{
    private protected override Method MethodFor(PointLayer? layer) => new MeshMethod(MeshWeights.Linear, FillRadius) { Logarithmic = Logarithmic };
}
