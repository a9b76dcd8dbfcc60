using System.Management.Automation;

namespace GeoGrid.PowerShell;

/// <summary>The grid set of parameters.</summary>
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

public abstract partial class GridCmdlet : LayerCmdlet
{
    private protected GridCmdlet()
    {
    }
}

public abstract partial class SearchGridCmdlet : SearchCmdlet
{
    private protected SearchGridCmdlet()
    {
    }
}
