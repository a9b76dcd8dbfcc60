using System.Management.Automation;
using GeoGrid.Formats;
using GeoGrid.Plotting;

namespace GeoGrid.PowerShell;

/// <summary>The parameters that bands and lines share on their way to a file.</summary>
public abstract class ContourExportCmdlet<TContour> : ExportCmdlet<TContour>
    where TContour : class
{
    private VectorOptions options = new();

    private protected ContourExportCmdlet()
    {
    }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FormatCompleter))]
    public string? Format { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? LayerName { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? NameField { get; set; }

    [Parameter]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(TargetCrsCompleter))]
    public object? TargetCrs { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColorMapCompleter))]
    public string? ColorMap { get; set; }

    [Parameter]
    [InvariantNumber]
    public int? Precision { get; set; }

    private protected abstract FeatureTable Tabulate(IReadOnlyList<TContour> contours, VectorOptions options);

    private protected sealed override void Begin()
    {
        string colors = ColorMap ?? ColorMaps.Names[0];
        ColorMaps.Require(colors);
        Require.Within(Precision, 0, 15, nameof(Precision));
        options = new(LayerName, NameField, SessionState.ResolveTarget(TargetCrs))
        {
            Precision = Precision,
            IsColored = ColorMap is not null,
            Palette = share => ColorMaps.RgbAt(colors, share),
        };
    }

    private protected sealed override void Export(IReadOnlyList<TContour> items, OutputFile file, Work work) =>
        FormatTable.Write(Tabulate(items, options), Format, file, work);
}
