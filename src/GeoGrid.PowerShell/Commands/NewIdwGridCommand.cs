using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsCommon.New, "IdwGrid")]
[OutputType(typeof(Grid))]
public sealed class NewIdwGridCommand : SearchGridCmdlet
{
    private GridRequest? grid;

    [Parameter]
    [InvariantNumber]
    public double Power { get; set; } = 2;

    [Parameter]
    [InvariantNumber]
    public double Smoothing { get; set; }

    [Parameter]
    [InvariantNumber]
    public double? Tolerance { get; set; }

    private IdwOptions Idw => new() { Power = Power, Smoothing = Smoothing, Tolerance = Tolerance };

    private protected override void Prepare()
    {
        Idw.Validate(Search);
        grid = new(this, SessionState, Work);
    }

    private protected override void Process(PointLayer layer) => WriteObject(Gridder.Idw(layer, grid!.For(layer), Search, Idw, Work));
}
