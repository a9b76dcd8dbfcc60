using System.Management.Automation;

namespace GeoGrid.PowerShell;

/// <summary>The parameters that choose levels.</summary>
public abstract class ContourCmdlet : GridInputCmdlet
{
    private readonly object run = new();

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

    private protected abstract bool MakesBands { get; }

    private ContourOptions Options => new() { Interval = Interval, Offset = Offset, Levels = Level, Extend = Extend, Count = Count, Boundary = Boundary };

    private protected sealed override void Begin() => Options.Validate(MakesBands);

    private protected sealed override void Process(Grid grid)
    {
        MapContours.Note(grid, run);
        WriteObject(MakesBands ? Contourer.Bands(grid, Options, Work) : Contourer.Lines(grid, Options, Work), enumerateCollection: true);
    }
}
