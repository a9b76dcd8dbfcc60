using System.Management.Automation;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsData.Export, "Isoband", DefaultParameterSetName = PathSet, SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportIsobandCommand : ContourExportCmdlet<Isoband>
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string LowerField { get; set; } = "lower";

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string UpperField { get; set; } = "upper";

    private protected override FeatureTable Tabulate(IReadOnlyList<Isoband> items, VectorOptions options) =>
        FeatureTable.Of(items, LowerField, UpperField, options);
}
