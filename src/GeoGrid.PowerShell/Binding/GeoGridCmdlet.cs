using System.Management.Automation;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

/// <summary>
/// Cancellation, progress and error records for every cmdlet. A fault in <see cref="Begin"/> or <see cref="End"/> ends the
/// command; a fault with one input is a non-terminating error, and the other inputs go on.
/// </summary>
public abstract class GeoGridCmdlet : PSCmdlet, IDisposable
{
    private protected const string PathSet = "Path";
    private readonly CancellationTokenSource stop = new();

    private protected GeoGridCmdlet()
    {
        Progress = new(this);
        Work = new Work { Cancellation = stop.Token, OnWarning = Warn, OnVerbose = WriteVerbose, OnProgress = Progress.Show };
    }

    private protected ProgressBar Progress { get; }

    /// <summary>Whether the progress bar stays from one input to the next.</summary>
    private protected virtual bool SharesProgress => false;

    private protected Work Work { get; private set; }

    /// <summary>Null for all cores.</summary>
    private protected virtual int? MostThreads => null;

    public void Dispose()
    {
        stop.Dispose();
        GC.SuppressFinalize(this);
    }

    protected sealed override void BeginProcessing() => Guard(Start, null, ThrowTerminatingError);

    protected sealed override void ProcessRecord() => Attempt(null, Process);

    protected sealed override void EndProcessing()
    {
        Guard(End, null, ThrowTerminatingError);
        Progress.Hide();
    }

    protected sealed override void StopProcessing()
    {
        try
        {
            stop.Cancel();
        }
        catch (ObjectDisposedException)
        {
            // The stop came from another thread just as the command ended.
        }
    }

    private protected virtual void Begin()
    {
    }

    private protected virtual void Process()
    {
    }

    private protected virtual void End()
    {
    }

    private protected virtual void Warn(string message) => WriteWarning(message);

    /// <summary>Runs the work for one input, and turns its fault into a non-terminating error.</summary>
    private protected void Attempt(object? input, Action action) => Guard(action, input, WriteError);

    /// <summary>Writes what each file of -Path or -LiteralPath gives. One bad file does not stop the rest.</summary>
    private protected void ImportEach(string[]? paths, string[]? literalPaths, Func<InputFile, IEnumerable<object>> import)
    {
        bool isLiteral = ParameterSetName != PathSet;
        foreach (string path in (isLiteral ? literalPaths : paths)!)
        {
            Attempt(new InputFile(path).Label, () =>
            {
                foreach (var file in SessionState.ResolveInputs(path, isLiteral))
                {
                    Attempt(file.Label, () => WriteObject(import(file), enumerateCollection: true));
                }
            });
        }
    }

    private protected void WriteFile(string path) => WriteObject(InvokeProvider.Item.Get([path], force: true, literalPath: true), enumerateCollection: true);

    private void Start()
    {
        Progress.Restart();
        Work = Work with { ThrottleLimit = MostThreads ?? Work.ThrottleLimit };
        Begin();
    }

    private void Guard(Action action, object? target, Action<ErrorRecord> report)
    {
        GeoGridException? fault = null;
        if (!SharesProgress)
        {
            Progress.Restart();
        }

        try
        {
            action();
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
        catch (Exception exception) when (Explain(exception) is { } explained)
        {
            fault = explained;
        }

        if (!SharesProgress)
        {
            Progress.Hide();
        }

        if (fault is not null)
        {
            report(new ErrorRecord(fault, fault.ErrorId, Enum.Parse<ErrorCategory>(fault.Code.Kind.ToString()), target));
        }
    }

    private static GeoGridException? Explain(Exception exception) => exception switch
    {
        GeoGridException fault => fault,
        OutOfMemoryException => Errors.OutOfMemory.Error("The machine ran out of memory. Use fewer cells or points, or work on disk with New-PointStore and -OutFile.", exception),
        UnauthorizedAccessException => Errors.AccessDenied.Error($"{exception.Message} Check the rights of this account.", exception),
        IOException => Errors.ReadFailed.Error($"{exception.Message} Check that the file can be reached and that no other program has locked it.", exception),
        _ => null,
    };
}
