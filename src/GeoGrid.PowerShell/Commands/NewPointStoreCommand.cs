using System.Management.Automation;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsCommon.New, "PointStore", SupportsShouldProcess = true)]
[OutputType(typeof(PointLayer))]
public sealed partial class NewPointStoreCommand : PointCmdlet
{
    private readonly List<Action<IPointSink, Work>> feeds = [];
    private PointReadOptions options = new();
    private bool hasFailed;

    [Parameter(Mandatory = true, Position = 0)]
    [ValidateNotNullOrEmpty]
    public string Path { get; set; } = "";

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [ValidateNotNullOrEmpty]
    public object[] Source { get; set; } = [];

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected override void Begin()
    {
        options = FileOptions() with { Name = null, Duplicate = DuplicateRule.Keep };
        Require.NoConflict(GroupBy is not null || LabelField is not null || ValueField?.Length > 1,
            "A store holds one value for each point, so -GroupBy, -LabelField and a second -ValueField cannot apply. Make a store for each, with -Filter.");
        WindowsNames.Require(Path);
    }

    private protected override void Process()
    {
        // The fault is reported here, and End must not then make a store of the rest.
        (bool hadFailed, hasFailed) = (hasFailed, true);
        feeds.AddRange(Source.Select(Arguments.Unwrap).SelectMany(FeedsOf));
        hasFailed = hadFailed;
    }

    private protected override void End()
    {
        string folder = System.IO.Path.TrimEndingDirectorySeparator(SessionState.ResolveLiteral(Path));
        if (hasFailed || feeds.Count == 0)
        {
            throw Errors.NoPoints.Error($"{folder} was not made, because {(hasFailed ? "a source cannot be used" : "no source was given")}. Check the sources.");
        }

        if (ShouldProcess(folder, "Write"))
        {
            WriteObject(Run(work =>
            {
                StoreWriter.Write(new(folder, NoClobber, Force), feeds, Name, Duplicate, new(), work);
                return new StoreFile(folder).AsLayer();
            }));
        }
    }

    private IEnumerable<Action<IPointSink, Work>> FeedsOf(object? source)
    {
        if (source is PointLayer layer)
        {
            FormatTable.RequireAsItIs(options, $"the layer {layer.Name}");
            return [(sink, work) => FormatTable.Feed(layer, sink, work)];
        }

        return SessionState.ResolveInputs(source is FileSystemInfo item ? item.FullName : $"{source}", literal: source is FileSystemInfo)
            .Select(file => (Action<IPointSink, Work>)((sink, work) => FormatTable.Feed(file, options, sink, work)));
    }
}
