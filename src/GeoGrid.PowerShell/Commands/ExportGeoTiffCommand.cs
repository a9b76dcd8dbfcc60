using System.Management.Automation;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsData.Export, "GeoTiff", DefaultParameterSetName = PathSet, SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportGeoTiffCommand : RasterExportCmdlet
{
    [Parameter]
    public TiffCompression Compression { get; set; } = TiffCompression.Deflate;

    private protected override void Export(IReadOnlyList<Grid> items, OutputFile file, Work work) =>
        FormatTable.Write(items, new(DataType, NoData, Compression, "GTiff"), file, work);
}
