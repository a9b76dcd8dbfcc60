using System.Management.Automation;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsData.Import, "Grid", DefaultParameterSetName = PathSet)]
[OutputType(typeof(Grid))]
public sealed partial class ImportGridCommand : GeoGridCmdlet
{
    private GridReadOptions options = new();

    [Parameter]
    [InvariantNumber]
    public int Band { get; set; } = 1;

    [Parameter]
    [InvariantNumber]
    public double? NoData { get; set; }

    [Parameter]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(CrsCompleter))]
    public object? Crs { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(RasterLayerCompleter))]
    public string? Layer { get; set; }

    private protected override void Begin()
    {
        Require.AtLeast(Band, 1, nameof(Band));
        options = new(Band, NoData, SessionState.ResolveCrs(Crs), Layer);
    }

    private protected override void Process() => ImportEach(Path, LiteralPath, file => [Detached.Run(Work, work => FormatTable.ReadGrid(file, options, work))]);
}
