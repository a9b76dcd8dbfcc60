using System.Management.Automation;

namespace GeoGrid.PowerShell;

/// <summary>The grid set of parameters. A cmdlet has one base class, so the set is declared here for those with a search and those without.</summary>
internal interface IGridParameters
{
    /// <summary>Four numbers as an array, or something that has bounds.</summary>
    object? Extent { get; }

    int[]? Size { get; }

    double[]? CellSize { get; }

    object? Like { get; }

    object? Mask { get; }

    string? MaskLayer { get; }

    SwitchParameter ClipToHull { get; }

    string? Name { get; }
}

public abstract class GridCmdlet : LayerCmdlet, IGridParameters
{
    private protected GridCmdlet()
    {
    }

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

public abstract class SearchGridCmdlet : SearchCmdlet, IGridParameters
{
    private protected SearchGridCmdlet()
    {
    }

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
