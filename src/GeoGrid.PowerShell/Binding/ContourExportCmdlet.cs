using System.Management.Automation;
using GeoGrid.Formats;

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
    [ArgumentCompleter(typeof(CrsCompleter))]
    public object? TargetCrs { get; set; }

    private protected abstract FeatureTable Tabulate(IReadOnlyList<TContour> contours, VectorOptions options, Work work);

    private protected sealed override void Begin() => options = new(LayerName, NameField, SessionState.ResolveCrs(TargetCrs));

    private protected sealed override void Export(IReadOnlyList<TContour> items, OutputFile file, Work work) =>
        FormatTable.Write(Tabulate(items, options, work), Format, file, work);
}
