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

    [Parameter]
    [ExtentNumbers]
    [FourNumbers]
    public object? Extent { get; set; }

    [Parameter]
    [InvariantNumber]
    public int Overview { get; set; }

    private protected override void Begin()
    {
        Require.AtLeast(Band, 1, nameof(Band));
        Require.AtLeast(Overview, 0, nameof(Overview));
        options = new(Band, NoData, SessionState.ResolveCrs(Crs), Layer) { Extent = Extent is null ? null : Window(Extent), Overview = Overview };
    }

    private Outline Window(object given)
    {
        if (given is double[] and [var west, var south, var east, var north])
        {
            new GridOptions { Extent = new(west, south, east, north) }.Validate();
            return Outline.Of(new(west, south, east, north), null, "the extent");
        }

        return OutlineArgument.FileOf(given, SessionState, nameof(Extent)) is { } file ? OutlineReader.ReadExtent(file, null, Work) : OutlineArgument.Of(given, nameof(Extent));
    }

    private protected override void Process() => ImportEach(Path, LiteralPath, file => [Detached.Run(Work, work => FormatTable.ReadGrid(file, options, work))]);
}
