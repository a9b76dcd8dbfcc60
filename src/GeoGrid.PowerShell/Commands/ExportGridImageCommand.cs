using System.Management.Automation;
using GeoGrid.Formats;
using GeoGrid.Plotting;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsData.Export, "GridImage", DefaultParameterSetName = PathSet, SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportGridImageCommand : ExportCmdlet<Grid>
{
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
    public PointLayer? Points { get; set; }

    [Parameter]
    [AllowEmptyCollection]
    public Isoband[]? Isoband { get; set; }

    [Parameter]
    [AllowEmptyCollection]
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

        file.Write(
            work,
            path =>
            {
                File.WriteAllBytes(path, MapPicture.Render(items[0], Options, work));
                if (Bare)
                {
                    WorldFile.Write(path, items[0]);
                }
            },
            WorldFile.SideFiles(file.Path));
    }
}
