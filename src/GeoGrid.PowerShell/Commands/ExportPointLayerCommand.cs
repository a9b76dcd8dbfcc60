using System.Management.Automation;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsData.Export, "PointLayer", DefaultParameterSetName = PathSet, SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportPointLayerCommand : VectorExportCmdlet<PointLayer>
{
    private protected override FeatureTable Tabulate(IReadOnlyList<PointLayer> items, VectorOptions options) => FeatureTable.Of(items, options);
}
