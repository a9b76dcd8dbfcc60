using System.Management.Automation;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

/// <summary>What every cmdlet that grids layers does with the grid set, and the parameters that send its grid straight to a file.</summary>
public partial class GriddingSet
{
    private readonly HashSet<string> written = new(OutputPaths.Comparer);
    private GridRequest? grid;

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? OutFile { get; set; }

    [Parameter]
    [InvariantNumber]
    [ValidateCount(2, 2)]
    public int[]? Part { get; set; }

    [Parameter]
    public RasterDataType DataType { get; set; }

    [Parameter]
    [InvariantNumber]
    public double? NoData { get; set; }

    [Parameter]
    public TiffCompression Compression { get; set; } = TiffCompression.Deflate;

    [Parameter]
    public SwitchParameter CloudOptimized { get; set; }

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <param name="layer">Null to check the options before the first layer comes.</param>
    private protected abstract Method MethodFor(PointLayer? layer);

    private protected sealed override void Begin()
    {
        string[] ofFile = [nameof(Part), nameof(DataType), nameof(NoData), nameof(Compression), nameof(CloudOptimized), nameof(NoClobber), nameof(Force)];
        string? idle = OutFile is null ? Array.Find(ofFile, MyInvocation.BoundParameters.ContainsKey) : null;
        Require.NoConflict(idle is not null, $"-{idle} applies to the file of -OutFile. Add that, or leave it out.");
        Require.Defined<TiffCompression>(Compression, nameof(Compression));
        if (Part is [var number, var parts] && (number < 1 || number > parts || parts > 1_000_000))
        {
            throw Errors.InvalidOption.Error($"-Part is {number}, {parts}. Give the part's number, from 1, and then how many there are, as in -Part 3, 16.");
        }

        var method = MethodFor(null);
        method.Validate();
        grid = new(this, SessionState, Work);
        method.Validate(grid.Options);
    }

    private protected sealed override void Process(PointLayer layer)
    {
        var method = MethodFor(layer);
        if (OutFile is null)
        {
            WriteObject(Interpolation.Grids(layer, method, grid!.For(layer, method), Work), enumerateCollection: true);
            return;
        }

        string path = OutputPaths.For(layer, OutFile, "-OutFile", SessionState);
        if (Path.GetExtension(path).ToLowerInvariant() is not (".tif" or ".tiff"))
        {
            throw Errors.UnsupportedFormat.Error($"-OutFile writes a GeoTIFF, so {path} must end in .tif. For other formats, pipe the grid to Export-Grid.");
        }

        if (!written.Add(path))
        {
            throw OutputErrors.OutputPathRepeated.Error($"{path} is already written from an earlier layer. Give each its own file: -OutFile {{ $_.Name + '.tif' }}.");
        }

        if (ShouldProcess(path, Part is null ? "Write" : $"Write part {Part[0]} of {Part[1]}"))
        {
            var raster = new RasterOptions(DataType, NoData, Compression) { IsCloudOptimized = CloudOptimized };
            var output = new TiledOutput(layer, method, grid!.For(layer, method), raster, new(path, NoClobber, Force), Part?[1] ?? 1, Work);
            WriteFile(Part is null ? output.WriteWhole() : output.WritePart(Part[0]));
        }
    }
}
