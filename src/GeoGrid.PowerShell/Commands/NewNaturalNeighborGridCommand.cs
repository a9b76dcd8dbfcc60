using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsCommon.New, "NaturalNeighborGrid", SupportsShouldProcess = true)]
[OutputType(typeof(Grid))]
[OutputType(typeof(FileInfo))]
public sealed partial class NewNaturalNeighborGridCommand : GridCmdlet
{
    private protected override Method MethodFor(PointLayer? layer) => new MeshMethod(MeshWeights.Sibson, FillRadius) { Logarithmic = Logarithmic };
}
