using System.Management.Automation;
using GeoGrid.Formats;
using GeoGrid.Plotting;

namespace GeoGrid.PowerShell;

public enum ColorScaleKind
{
    Linear,
    Logarithmic,
}

[Cmdlet(VerbsData.Export, "GridImage", DefaultParameterSetName = PathSet, SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportGridImageCommand : ExportCmdlet<Grid>
{
    private readonly HashSet<Isoline> drawn = [];
    private Outline? outline;

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ColorList]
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

    [Parameter]
    [ValidateNotNull]
    public object? Outline { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? OutlineLayer { get; set; }

    [Parameter]
    public SwitchParameter Hillshade { get; set; }

    [Parameter]
    public SwitchParameter Label { get; set; }

    [Parameter]
    public string? Caption { get; set; }

    [Parameter]
    public ColorScaleKind ColorScale { get; set; }

    [Parameter]
    public SwitchParameter Reverse { get; set; }

    private MapOptions Options => new(ColorMap, Range is [var low, var high] ? (low, high) : null, Points, Isoband, Isoline, Title, Width, Bare)
    {
        Outline = outline?.Shapes,
        Hillshade = Hillshade,
        LabelsPoints = Label,
        Caption = Caption,
        IsLogarithmic = ColorScale == ColorScaleKind.Logarithmic,
        IsReversed = Reverse,
    };

    private protected override void Begin()
    {
        outline = OutlineArgument.LinesOf(Outline, OutlineLayer, SessionState, nameof(Outline), Work);
        Options.Validate();
    }

    private protected override void Export(IReadOnlyList<Grid> items, OutputFile file, Work work)
    {
        Require.NoConflict(items.Count > 1,
            $"{items.Count} grids were piped to {file.Path}, and a picture shows one. Give each its own file: -Path {{ \"$($_.Name).png\" }}.");
        string extension = System.IO.Path.GetExtension(file.Path).ToLowerInvariant();
        if (Bare ? extension != ".png" : !Page.Extensions.Contains(extension))
        {
            throw Errors.UnsupportedFormat.Error(
                $"{file.Path} must end in {(Bare ? ".png, since -Bare keeps empty cells clear" : ".png, .jpg, .svg or .pdf")}. For other formats, use Export-Grid.");
        }

        var options = OptionsFor(items[0], work);
        drawn.UnionWith(options.Lines ?? []);
        file.Write(
            work,
            path =>
            {
                File.WriteAllBytes(path, MapPicture.Render(items[0], options, extension, work));
                if (Bare)
                {
                    WorldFile.Write(path, items[0]);
                }
            },
            extension == ".png" ? WorldFile.SideFiles(file.Path) : []);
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
        Outline = outline?.LinesAround(grid, work),
        Bands = Isoband is null ? null : MapContours.For(grid, Isoband, band => (band.Source, band.Name), InputCount == 1, "-Isoband", work),
        Lines = Isoline is null || InputCount == 1 ? Isoline : MapContours.For(grid, Isoline, line => (line.Source, line.Name), isOnlyMap: false, "-Isoline", work),
    };
}
