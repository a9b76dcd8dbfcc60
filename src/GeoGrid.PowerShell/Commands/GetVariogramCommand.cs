using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsCommon.Get, "Variogram")]
[OutputType(typeof(Variogram))]
public sealed partial class GetVariogramCommand : LayerCmdlet
{
    [Parameter]
    public VariogramModel? Model { get; set; }

    [Parameter]
    public SwitchParameter Isotropic { get; set; }

    private protected override void Begin() => Require.Defined(Model, nameof(Model));

    private protected override void Process(PointLayer layer) => WriteObject(KrigingWith(new() { Distance = Distance }).Fit(layer, new(Model, Isotropic), Work));
}
