using System.Management.Automation;

namespace GeoGrid.PowerShell;

/// <summary>The parameters that say how cells are stored.</summary>
public abstract class RasterExportCmdlet : ExportCmdlet<Grid>
{
    private protected RasterExportCmdlet()
    {
    }

    [Parameter]
    public RasterDataType DataType { get; set; }

    [Parameter]
    [InvariantNumber]
    public double? NoData { get; set; }
}
