using System.Management.Automation;
using GeoGrid.Formats;
using GeoGrid.Plotting;

namespace GeoGrid.PowerShell;

/// <summary>The parameters that points, bands and lines share on their way to a file.</summary>
public abstract partial class VectorExportCmdlet<TInput> : ExportCmdlet<TInput>
    where TInput : class
{
    private VectorOptions options = new();

    private protected VectorExportCmdlet()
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

    private protected abstract FeatureTable Tabulate(IReadOnlyList<TInput> items, VectorOptions options);

    private protected virtual VectorOptions Options() => new(LayerName, NameField, SessionState.ResolveTarget(TargetCrs))
    {
        Palette = share => ColorMaps.RgbAt(ColorMaps.Names[0], share),
    };

    private protected sealed override void Begin() => options = Options();

    private protected sealed override void Export(IReadOnlyList<TInput> items, OutputFile file, Work work) =>
        FormatTable.Write(Tabulate(items, options), Format, file, work);
}
