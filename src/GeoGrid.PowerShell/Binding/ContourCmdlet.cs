using System.Management.Automation;

namespace GeoGrid.PowerShell;

/// <summary>The parameters that choose levels and finish the contours.</summary>
public abstract class ContourCmdlet : GridInputCmdlet
{
    private readonly object run = new();
    private Formats.Outline? clip;

    private protected ContourCmdlet()
    {
    }

    [Parameter]
    [InvariantNumber]
    public double? Interval { get; set; }

    [Parameter]
    [InvariantNumber]
    public double? Offset { get; set; }

    [Parameter]
    [InvariantNumber]
    [ValidateNotNullOrEmpty]
    public double[]? Level { get; set; }

    [Parameter]
    public ContourExtend Extend { get; set; }

    [Parameter]
    [InvariantNumber]
    public int? Count { get; set; }

    [Parameter]
    public ContourBoundary Boundary { get; set; }

    [Parameter]
    public ContourClasses Classify { get; set; }

    [Parameter]
    [InvariantNumber]
    public int? Smooth { get; set; }

    [Parameter]
    [InvariantNumber]
    public double? Simplify { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object? Clip { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ClipLayer { get; set; }

    private protected abstract bool MakesBands { get; }

    private ContourOptions Options => new()
    {
        Interval = Interval,
        Offset = Offset,
        Levels = Level,
        Extend = Extend,
        Count = Count,
        Boundary = Boundary,
        Classify = Classify,
        Smooth = Smooth,
        Simplify = Simplify,
    };

    private protected sealed override void Begin()
    {
        Options.Validate(MakesBands);
        clip = OutlineArgument.PolygonsOf(Clip, ClipLayer, SessionState, nameof(Clip), Work);
    }

    private protected sealed override void Process(Grid grid)
    {
        MapContours.Note(grid, run);
        var options = Options with { Clip = clip?.PolygonsAround(grid.Extent, grid.Crs, Work) };
        WriteObject(MakesBands ? Contourer.Bands(grid, options, Work) : Contourer.Lines(grid, options, Work), enumerateCollection: true);
    }
}
