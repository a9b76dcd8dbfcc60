using System.Management.Automation;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsDiagnostic.Measure, "Grid")]
[OutputType(typeof(GridStatistics))]
public sealed class MeasureGridCommand : GridInputCmdlet
{
    private ZonePlacer? zones;

    [Parameter]
    [InvariantNumber]
    public double Base { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object? Zone { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ZoneField { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(MaskLayerCompleter))]
    public string? ZoneLayer { get; set; }

    private protected override void Begin()
    {
        Require.Finite(Base, nameof(Base));
        var file = OutlineArgument.FileOf(Zone, SessionState, nameof(Zone));
        Require.NoConflict(file is null && (ZoneField ?? ZoneLayer) is not null, "-ZoneField and -ZoneLayer pick from the file in -Zone. Give such a file, or leave them out.");
        zones = Zone is null ? null : new(file is null ? OutlineArgument.ZonesOf(Zone) : OutlineReader.ReadZones(file, ZoneLayer, ZoneField, Work), Work);
    }

    private protected override void Process(Grid grid)
    {
        var measurer = new GridMeasurer(grid, Base, Work);
        var figures = zones is null ? [measurer.Whole()] : measurer.ByZone(zones.For(grid));
        if (zones is not null && Array.TrueForAll(figures, zone => zone.Count == 0))
        {
            Work.Warn($"No zone holds a cell of {grid.Name} that has a value. The grid spans {grid.Extent}. Check the CRS of both.");
        }

        WriteObject(figures, enumerateCollection: true);
    }
}
