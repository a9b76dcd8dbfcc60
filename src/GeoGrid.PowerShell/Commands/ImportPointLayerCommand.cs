using System.Management.Automation;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsData.Import, "PointLayer", DefaultParameterSetName = PathSet)]
[OutputType(typeof(PointLayer))]
public sealed partial class ImportPointLayerCommand : PointCmdlet
{
    private PointReadOptions options = new();

    private protected override void Begin() => options = FileOptions();

    private protected override void Process() => ImportEach(Path, LiteralPath, file => Run(work => FormatTable.ReadPoints(file, options, work)));
}
