using System.Management.Automation;
using System.Text;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsData.Import, "PointLayer", DefaultParameterSetName = PathSet)]
[OutputType(typeof(PointLayer))]
public sealed partial class ImportPointLayerCommand : PointCmdlet
{
    private PointReadOptions options = new();

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(LayerCompleter))]
    public string? Layer { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Sql { get; set; }

    [Parameter]
    public char? Delimiter { get; set; }

    [Parameter]
    [EncodingName]
    public Encoding? Encoding { get; set; }

    private protected override void Begin()
    {
        var filter = Filter is null ? null : new ScriptFilter(Filter, SessionState);
        options = ReadOptions() with { Layer = Layer, Sql = Sql, Delimiter = Delimiter, Encoding = Encoding, Filter = filter is null ? null : filter.ForRecords };
        options.Validate();
    }

    // A filter can run only on the pipeline's thread.
    private protected override void Process() =>
        ImportEach(Path, LiteralPath,
            file => Filter is null ? Detached.Run(Work, work => FormatTable.ReadPoints(file, options, work)) : FormatTable.ReadPoints(file, options, Work));
}
