using System.Management.Automation;

namespace GeoGrid.PowerShell;

public partial class GridSet : IGridParameters
{
    [Parameter]
    [ExtentNumbers]
    [FourNumbers]
    public object? Extent { get; set; }

    [Parameter]
    [InvariantNumber]
    [ValidateCount(2, 2)]
    public int[]? Size { get; set; }

    [Parameter]
    [InvariantNumber]
    [ValidateCount(1, 2)]
    public double[]? CellSize { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object? Like { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object? Mask { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(MaskLayerCompleter))]
    public string? MaskLayer { get; set; }

    [Parameter]
    public SwitchParameter ClipToHull { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Name { get; set; }
}
