using System.Management.Automation;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsData.ConvertTo, "PointLayer")]
[OutputType(typeof(PointLayer))]
public sealed class ConvertToPointLayerCommand : PointCmdlet
{
    private readonly List<object?> objects = [];
    private PointReadOptions options = new();

    [Parameter(Position = 0, ValueFromPipeline = true)]
    [AllowNull]
    public PSObject? InputObject { get; set; }

    private protected override void Begin() => options = ReadOptions();

    // Invoke-RestMethod sends a whole array down the pipeline as one object.
    private protected override void Process() =>
        objects.AddRange(InputObject?.BaseObject is System.Collections.IList or System.Data.DataTable
            ? LanguagePrimitives.GetEnumerable(InputObject).Cast<object?>()
            : [InputObject]);

    private protected override void End()
    {
        using var source = new ObjectSource(objects, Filter is null ? null : new(Filter, SessionState), options, Work);
        WriteObject(PointReader.Read(source, options, Work), enumerateCollection: true);
    }
}
