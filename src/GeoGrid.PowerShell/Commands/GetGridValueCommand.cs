using System.Management.Automation;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsCommon.Get, "GridValue", DefaultParameterSetName = "Coordinates")]
[OutputType(typeof(GridValue))]
public sealed partial class GetGridValueCommand : GridInputCmdlet
{
    private PointLayer? places;

    [Parameter]
    [ValidateSet(nameof(Resampling.Nearest), nameof(Resampling.Bilinear))]
    public Resampling Resampling { get; set; } = Resampling.Bilinear;

    private protected override void Begin() => places = Places();

    private protected override void Process(Grid grid) => WriteObject(GridProbe.At(grid, places!, Resampling, Work), enumerateCollection: true);
}
