using System.Management.Automation;
using GeoGrid.Formats;
using GeoGrid.Plotting;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsData.Export, "GridImage", DefaultParameterSetName = PathSet, SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportGridImageCommand : ExportCmdlet<Grid>
{
    private readonly HashSet<Isoline> drawn = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColorMapCompleter))]
    public string ColorMap { get; set; } = "Viridis";

    [Parameter]
    [InvariantNumber]
    [ValidateCount(2, 2)]
    public double[]? Range { get; set; }

    [Parameter]
    [ValidateNotNull]
    [Restored]
    public PointLayer? Points { get; set; }

    [Parameter]
    [AllowEmptyCollection]
    [Restored]
    public Isoband[]? Isoband { get; set; }

    [Parameter]
    [AllowEmptyCollection]
    [Restored]
    public Isoline[]? Isoline { get; set; }

    [Parameter]
    public string? Title { get; set; }

    [Parameter]
    [InvariantNumber]
    public int? Width { get; set; }

    [Parameter]
    public SwitchParameter Bare { get; set; }

    private MapOptions Options => new(ColorMap, Range is [var low, var high] ? (low, high) : null, Points, Isoband, Isoline, Title, Width, Bare);

    private protected override void Begin() => Options.Validate();

    private protected override void Export(IReadOnlyList<Grid> items, OutputFile file, Work work)
    {
        Require.NoConflict(items.Count > 1,
            $"{items.Count} grids were piped to {file.Path}, and a picture shows one. Give each its own file: -Path {{ \"$($_.Name).png\" }}.");
        if (!file.Path.EndsWith(".png", StringComparison.OrdinalIgnoreCase))
        {
            throw Errors.UnsupportedFormat.Error($"Pictures are written as PNG, so {file.Path} must end in .png. For other formats, use Export-Grid.");
        }

        var options = OptionsFor(items[0], work);
        drawn.UnionWith(options.Lines ?? []);
        file.Write(
            work,
            path =>
            {
                File.WriteAllBytes(path, MapPicture.Render(items[0], options, work));
                if (Bare)
                {
                    WorldFile.Write(path, items[0]);
                }
            },
            WorldFile.SideFiles(file.Path));
    }

    private protected override void Finish()
    {
        if (drawn.Count > 0 && Isoline!.Except(drawn).Select(line => line.Name).Distinct().ToArray() is { Length: > 0 } names)
        {
            Work.Warn($"Each map shows its own grid's lines, so those of {Listed(names)} are on none. To draw them too, export one grid at a time.");
        }
    }

    /// <summary>A map that is the only one shows all the lines that it was given. Bands hide each other, so it shows one grid's.</summary>
    private MapOptions OptionsFor(Grid grid, Work work) => Options with
    {
        Bands = Isoband is null ? null : MapContours.For(grid, Isoband, band => (band.Source, band.Name), InputCount == 1, "-Isoband", work),
        Lines = Isoline is null || InputCount == 1 ? Isoline : MapContours.For(grid, Isoline, line => (line.Source, line.Name), isOnlyMap: false, "-Isoline", work),
    };
}
