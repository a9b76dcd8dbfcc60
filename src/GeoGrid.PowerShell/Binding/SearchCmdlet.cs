using System.Management.Automation;

namespace GeoGrid.PowerShell;

/// <summary>The search set of parameters.</summary>
public abstract partial class SearchCmdlet : LayerCmdlet
{
    private protected SearchCmdlet()
    {
    }

    [Parameter]
    [InvariantNumber]
    [ValidateCount(1, 2)]
    public double[]? Radius { get; set; }

    [Parameter]
    [InvariantNumber]
    public double? Angle { get; set; }

    [Parameter]
    public SearchWindow? Window { get; set; }

    [Parameter]
    [InvariantNumber]
    public double? GrowBy { get; set; }

    [Parameter]
    [InvariantNumber]
    public int? MinPoints { get; set; }

    [Parameter]
    [InvariantNumber]
    public int? MaxPoints { get; set; }

    [Parameter]
    [InvariantNumber]
    public int? Sectors { get; set; }

    [Parameter]
    [InvariantNumber]
    public int? MinPointsPerSector { get; set; }

    [Parameter]
    [InvariantNumber]
    public int? MaxPointsPerSector { get; set; }

    private protected SearchOptions Search => new()
    {
        Radius = Radius?[0],
        Radius2 = Radius?[^1],
        Angle = Angle,
        Window = Window,
        GrowBy = GrowBy,
        MinPoints = MinPoints,
        MaxPoints = MaxPoints,
        Sectors = Sectors,
        MinPointsPerSector = MinPointsPerSector,
        MaxPointsPerSector = MaxPointsPerSector,
        Distance = Distance,
    };
}
