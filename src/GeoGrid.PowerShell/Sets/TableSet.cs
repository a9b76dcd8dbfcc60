using System.Management.Automation;
using System.Text;

namespace GeoGrid.PowerShell;

/// <summary>Which part of a file of points to read, and how.</summary>
public partial class TableSet
{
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

    [Parameter]
    [InvariantNumber]
    [ValidateNotNullOrEmpty]
    public int[]? Class { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ReturnCompleter))]
    public string[]? Return { get; set; }

    private PointReadOptions FileOptions()
    {
        var filter = Filter is null ? null : new ScriptFilter(Filter, SessionState);
        var options = ReadOptions() with
        {
            Layer = Layer,
            Sql = Sql,
            Delimiter = Delimiter,
            Encoding = Encoding,
            Classes = Class ?? [],
            Returns = Return ?? [],
            Filter = filter is null ? null : filter.ForRecords,
        };
        options.Validate();
        return options;
    }

    /// <summary>A filter can run only on the pipeline's thread.</summary>
    private T Run<T>(Func<Work, T> read) => Filter is null ? Detached.Run(Work, read) : read(Work);
}
