using System.Diagnostics;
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
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(400);
    private readonly CancellationTokenSource stop = new();
    private long lastProgress;
    private ProgressRecord? progress;
    private (string Step, long Time, double Fraction) stepStart = ("", 0, 0);

    private protected GeoGridCmdlet() =>
        Work = new Work { Cancellation = stop.Token, OnWarning = WriteWarning, OnVerbose = WriteVerbose, OnProgress = ShowProgress };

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

    protected sealed override void EndProcessing() => Guard(End, null, ThrowTerminatingError);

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
        Work = Work with { ThrottleLimit = MostThreads ?? Work.ThrottleLimit };
        Begin();
    }

    private void Guard(Action action, object? target, Action<ErrorRecord> report)
    {
        GeoGridException? fault = null;
        lastProgress = Stopwatch.GetTimestamp();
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

        HideProgress();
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

    private void ShowProgress(string step, double fraction)
    {
        if (step != stepStart.Step || fraction < stepStart.Fraction)
        {
            stepStart = (step, Stopwatch.GetTimestamp(), fraction);
        }

        if (Stopwatch.GetElapsedTime(lastProgress) < ProgressInterval)
        {
            return;
        }

        lastProgress = Stopwatch.GetTimestamp();
        progress = new ProgressRecord(0, MyInvocation.MyCommand.Name, step) { PercentComplete = (int)Math.Clamp(100 * fraction, 0, 100) };
        if (fraction > stepStart.Fraction)
        {
            double secondsLeft = Stopwatch.GetElapsedTime(stepStart.Time).TotalSeconds * (1 - fraction) / (fraction - stepStart.Fraction);
            progress.SecondsRemaining = (int)Math.Clamp(Math.Ceiling(secondsLeft), 0, 1e8);
        }

        WriteProgress(progress);
    }

    private void HideProgress()
    {
        if (progress is not null)
        {
            WriteProgress(new ProgressRecord(0, progress.Activity, progress.StatusDescription) { RecordType = ProgressRecordType.Completed });
            progress = null;
        }
    }
}
