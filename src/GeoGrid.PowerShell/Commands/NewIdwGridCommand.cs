using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsCommon.New, "IdwGrid")]
[OutputType(typeof(Grid))]
public sealed partial class NewIdwGridCommand : SearchGridCmdlet
{
    private GridRequest? grid;

    [Parameter]
    [InvariantNumber]
    public double Power { get; set; } = 2;

    private IdwOptions Idw => IdwWith(Power);

    private protected override void Begin()
    {
        Idw.Validate(Search);
        grid = new(this, SessionState, Work);
    }

    private protected override void Process(PointLayer layer) => WriteObject(Gridder.Idw(layer, grid!.For(layer), Search, Idw, Work));
}
