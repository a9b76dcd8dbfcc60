using System.Management.Automation;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsData.Export, "Isoline", DefaultParameterSetName = PathSet, SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportIsolineCommand : ContourExportCmdlet<Isoline>
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string LevelField { get; set; } = "level";

    private protected override FeatureTable Tabulate(IReadOnlyList<Isoline> items, VectorOptions options) =>
        FeatureTable.Of(items, LevelField, options);
}
