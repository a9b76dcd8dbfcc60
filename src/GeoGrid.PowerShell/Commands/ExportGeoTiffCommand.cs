using System.Management.Automation;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsData.Export, "GeoTiff", DefaultParameterSetName = PathSet, SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportGeoTiffCommand : RasterExportCmdlet
{
    [Parameter]
    public TiffCompression Compression { get; set; } = TiffCompression.Deflate;

    [Parameter]
    public SwitchParameter CloudOptimized { get; set; }

    private protected override void Export(IReadOnlyList<Grid> items, OutputFile file, Work work) =>
        FormatTable.Write(items, new(DataType, NoData, Compression, "GTiff") { IsCloudOptimized = CloudOptimized }, file, work);
}
