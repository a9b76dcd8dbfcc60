using System.Collections.Concurrent;

namespace GeoGrid.PowerShell;

/// <summary>
/// Runs work that can sit in one long native call, such as a database connection or a PNG encoder, on a thread of its own.
/// Ctrl+C then returns the prompt at once, and the thread clears up after itself when the call returns.
/// </summary>
internal static class Detached
{
    private static readonly TimeSpan TimeToClearUp = TimeSpan.FromMilliseconds(500);

    public static void Run(Work work, Action<Work> action) => Run(work, relayed =>
    {
        action(relayed);
        return 0;
    });

    /// <summary>Warnings, verbose text and progress still come on the calling thread.</summary>
    public static T Run<T>(Work work, Func<Work, T> function)
    {
        BlockingCollection<Action> messages = [];
        var stop = CancellationTokenSource.CreateLinkedTokenSource(work.Cancellation);
        var token = stop.Token;
        long lastProgress = 0;
        var relayed = work with
        {
            Cancellation = token,
            OnWarning = text =>
            {
                // With -WarningAction Stop, the work must not run on and replace a file.
                var shown = new TaskCompletionSource();
                messages.Add(() =>
                {
                    work.Warn(text);
                    shown.SetResult();
                });
                shown.Task.Wait(token);
            },
            OnVerbose = text => messages.Add(() => work.Verbose(text)),
            OnProgress = (step, fraction) =>
            {
                if (Environment.TickCount64 - lastProgress > 100)
                {
                    lastProgress = Environment.TickCount64;
                    messages.Add(() => work.OnProgress?.Invoke(step, fraction));
                }
            },
        };

        var task = Task.Factory.StartNew(() => function(relayed), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var ended = task.ContinueWith(_ => messages.CompleteAdding(), TaskScheduler.Default);
        try
        {
            foreach (var message in messages.GetConsumingEnumerable(work.Cancellation))
            {
                message();
            }

            return task.GetAwaiter().GetResult();
        }
        finally
        {
            stop.Cancel();
            ended.Wait(TimeToClearUp, CancellationToken.None);
            stop.Dispose();
        }
    }
}
