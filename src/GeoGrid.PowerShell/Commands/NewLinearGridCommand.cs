using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsCommon.New, "LinearGrid", SupportsShouldProcess = true)]
[OutputType(typeof(Grid))]
[OutputType(typeof(FileInfo))]
public sealed partial class NewLinearGridCommand : GridCmdlet
{
    private protected override Method MethodFor(PointLayer? layer) => new MeshMethod(MeshWeights.Linear, FillRadius) { Logarithmic = Logarithmic };
}
