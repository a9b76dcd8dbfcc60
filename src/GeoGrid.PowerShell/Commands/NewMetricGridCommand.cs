using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsCommon.New, "MetricGrid")]
[OutputType(typeof(Grid))]
public sealed class NewMetricGridCommand : SearchGridCmdlet
{
    private GridRequest? grid;

    [Parameter]
    public Metric Metric { get; set; }

    private protected override void Begin()
    {
        Search.Validate();
        grid = new(this, SessionState, Work);
    }

    private protected override void Process(PointLayer layer) => WriteObject(Gridder.Summarize(layer, Metric, grid!.For(layer), Search, Work));
}
