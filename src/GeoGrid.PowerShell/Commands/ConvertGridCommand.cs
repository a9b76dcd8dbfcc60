using System.Management.Automation;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsData.Convert, "Grid")]
[OutputType(typeof(Grid))]
public sealed partial class ConvertGridCommand : GridInputCmdlet
{
    private GridRequest? request;
    private CrsTarget? target;

    [Parameter]
    public Resampling Resampling { get; set; } = Resampling.Bilinear;

    private protected override void Begin()
    {
        Require.Defined<Resampling>(Resampling, nameof(Resampling));
        Require.NoConflict(ClipToHull, "A grid has no points, so -ClipToHull cannot apply. Its empty cells stay empty. Leave it out.");
        (request, target) = (new(this, SessionState, Work), SessionState.ResolveTarget(TargetCrs));
    }

    private protected override void Process(Grid grid)
    {
        var converter = new GridConverter(grid, Work);
        var crs = converter.ChooseCrs(target, request!.Options.Frame);
        var options = request.WithExtentIn(crs, grid.Name, grid.Extent);
        var layout = converter.ChooseCells(crs, options);
        WriteObject(converter.Convert(crs, layout, request.WithMaskIn(crs, options, layout.Extent), Resampling));
    }
}
