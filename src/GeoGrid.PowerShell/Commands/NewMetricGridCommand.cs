using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsCommon.New, "MetricGrid", SupportsShouldProcess = true)]
[OutputType(typeof(Grid))]
[OutputType(typeof(FileInfo))]
public sealed partial class NewMetricGridCommand : SearchGridCmdlet
{
    [Parameter]
    public Metric Metric { get; set; }

    private protected override Method MethodFor(PointLayer? layer) => new MetricMethod(Metric) { Search = SearchIn(layer) };
}
