using System.Management.Automation;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsData.Export, "Grid", DefaultParameterSetName = PathSet, SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportGridCommand : RasterExportCmdlet
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FormatCompleter))]
    public string? Format { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object[] CreationOption { get; set; } = [];

    private protected override void Export(IReadOnlyList<Grid> items, OutputFile file, Work work) =>
        FormatTable.Write(items, new(DataType, NoData, Format: Format) { CreationOptions = [.. CreationOption.SelectMany(Settings)] }, file, work);

    private static IEnumerable<string> Settings(object option) => Arguments.Unwrap(option) switch
    {
        System.Collections.IDictionary table => table.Keys.Cast<object>().Select(name => Invariant($"{name}={table[name]}")),
        string text when text.IndexOf('=') > 0 => [text],
        var other => throw Errors.InvalidOption.Error($"-CreationOption '{other}' is not of the form NAME=value."),
    };
}
