using System.Management.Automation;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

/// <summary>
/// The output set of parameters. Inputs that follow each other with one path go into one file, which is written when the
/// path changes or the input ends. With no input, nothing is written.
/// </summary>
public abstract class ExportCmdlet<TInput> : GeoGridCmdlet
    where TInput : class
{
    private readonly HashSet<string> finished = new(OutputPaths.Comparer);
    private List<TInput> pending = [];
    private string? pendingPath;

    private protected ExportCmdlet()
    {
    }

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [ValidateNotNullOrEmpty]
    [Restored]
    public TInput[] InputObject { get; set; } = [];

    // Text or a script block. PowerShell's own binding of a script block for each input does not work by position.
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = PathSet)]
    [ValidateNotNullOrEmpty]
    public object? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = "LiteralPath")]
    [Alias("LP")]
    public string? LiteralPath { get; set; }

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    /// <summary>How many inputs have come so far. When a file is written, the first of the next one has already come.</summary>
    private protected int InputCount { get; private set; }

    private protected abstract void Export(IReadOnlyList<TInput> items, OutputFile file, Work work);

    private protected sealed override void Process()
    {
        foreach (var item in InputObject)
        {
            InputCount++;
            Attempt(item, () => Add(item));
        }
    }

    /// <summary>After the last file is written.</summary>
    private protected virtual void Finish()
    {
    }

    private protected sealed override void End()
    {
        Flush();
        Finish();
    }

    private void Add(TInput item)
    {
        string path = OutputPaths.For(item, LiteralPath ?? Path, "-Path", SessionState);
        if (!finished.Comparer.Equals(path, pendingPath))
        {
            if (finished.Contains(path))
            {
                throw OutputErrors.OutputPathRepeated.Error(
                    $"{path} is already written from earlier input, and would be replaced. Give each input its own path, or sort the input so that all for one file comes together.");
            }

            Attempt(pendingPath, Flush);
            pendingPath = path;
        }

        pending.Add(item);
    }

    private void Flush()
    {
        if (pendingPath is not { } path)
        {
            return;
        }

        var items = pending;
        (pending, pendingPath) = ([], null);
        finished.Add(path);
        if (ShouldProcess(path, "Write"))
        {
            Detached.Run(Work, work => Export(items, new OutputFile(path, NoClobber, Force), work));
            if (PassThru)
            {
                WriteFile(path);
            }
        }
    }
}
