using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsCommon.Get, "Variogram")]
[OutputType(typeof(Variogram))]
public sealed partial class GetVariogramCommand : LayerCmdlet
{
    private KrigingMethod Kriging => KrigingWith(new() { Distance = Distance });

    private protected override void Begin() => Kriging.Validate();

    private protected override void Process(PointLayer layer) => WriteObject(Kriging.Fit(layer, Work));
}
