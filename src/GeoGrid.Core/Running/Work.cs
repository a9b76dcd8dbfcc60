using System.Runtime.ExceptionServices;

namespace GeoGrid;

/// <summary>How a call runs: on how many threads, what stops it, and who hears from it. Callbacks come on the calling thread only.</summary>
public sealed record Work
{
    public static Work Default { get; } = new();

    public CancellationToken Cancellation { get; init; }

    /// <summary>The most threads to use. Results never depend on it.</summary>
    public int ThrottleLimit
    {
        get;
        init => field = value >= 1 ? value : throw Errors.InvalidOption.Error($"-ThrottleLimit is {value}, but must be at least 1.");
    } = Environment.ProcessorCount;

    public Action<string>? OnWarning { get; init; }

    public Action<string>? OnVerbose { get; init; }

    /// <summary>Receives the name of a step and the fraction of it that is done.</summary>
    public Action<string, double>? OnProgress { get; init; }

    internal void Warn(string message) => OnWarning?.Invoke(message);

    internal void Verbose(string message) => OnVerbose?.Invoke(message);

    /// <summary>For a step whose messages would only confuse.</summary>
    internal Work Quietly() => new() { Cancellation = Cancellation, ThrottleLimit = ThrottleLimit };

    internal void ThrowIfCancelled() => Cancellation.ThrowIfCancellationRequested();

    /// <summary>For loops on the calling thread: checks for cancellation and reports progress.</summary>
    internal void Report(string step, double fraction)
    {
        ThrowIfCancelled();
        OnProgress?.Invoke(step, fraction);
    }

    internal void For(string step, int count, Action<int> body) => For(step, count, () => body, static (index, run) => run(index));

    /// <summary>
    /// Runs <paramref name="body"/> for 0 to count - 1 on all allowed threads, each with scratch state of its own.
    /// Cancellation is checked between items, so an item that can take long checks for itself.
    /// The first exception stops the rest and is rethrown as it is.
    /// </summary>
    internal void For<TState>(string step, int count, Func<TState> createState, Action<int, TState> body)
    {
        long next = 0;
        ExceptionDispatchInfo? failure = null;

        void Drain(bool onCallingThread)
        {
            try
            {
                var state = createState();
                for (long index; failure is null && (index = Interlocked.Increment(ref next) - 1) < count;)
                {
                    ThrowIfCancelled();
                    if (onCallingThread)
                    {
                        OnProgress?.Invoke(step, (double)index / count);
                    }

                    body((int)index, state);
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        }

        var workers = new Task[Math.Max(0, Math.Min(Math.Min(ThrottleLimit, 4 * Environment.ProcessorCount), count) - 1)];
        for (int i = 0; i < workers.Length; i++)
        {
            workers[i] = Task.Run(() => Drain(onCallingThread: false), CancellationToken.None);
        }

        Drain(onCallingThread: true);
        Task.WaitAll(workers, CancellationToken.None);
        failure?.Throw();
    }
}
