using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsCommon.New, "LinearGrid")]
[OutputType(typeof(Grid))]
public sealed class NewLinearGridCommand : GridCmdlet
{
    private GridRequest? grid;

    [Parameter]
    [InvariantNumber]
    public double FillRadius { get; set; }

    private protected override void Begin()
    {
        grid = new(this, SessionState, Work);
        Gridder.ValidateFill(FillRadius, grid.Options);
    }

    private protected override void Process(PointLayer layer) => WriteObject(Gridder.Linear(layer, grid!.For(layer), FillRadius, Work));
}
