using System.Runtime.InteropServices;

namespace GeoGrid.Gdal;

/// <summary>
/// While it is open, what GDAL would print on this thread is kept here, to be turned into our errors and warnings.
/// Scopes nest, and end on the thread that began them.
/// </summary>
internal sealed unsafe class GdalScope : IDisposable
{
    private const int Warning = 2, MostKept = 5;

    [ThreadStatic]
    private static GdalScope? current;

    private readonly GdalScope? outer = current;
    private readonly List<string> failures = [], warnings = [], settings = [];
    private readonly string source;
    private Work? work;
    private bool isClosed;

    private GdalScope(string source)
    {
        (this.source, current) = (source, this);
        GdalApi.CPLPushErrorHandler(&Keep);
    }

    /// <summary>For GDAL's long calls: it stops them when the work that this scope watches is cancelled.</summary>
    public static delegate* unmanaged<double, nint, nint, int> Progress => &ShouldGoOn;

    /// <param name="purpose">The start of a sentence that ends "needs GDAL".</param>
    /// <param name="source">A connection string whose password must stay out of messages.</param>
    public static GdalScope Open(string purpose, string source = "", Work? work = null)
    {
        GdalLibrary.Require(purpose);
        return new(source) { work = work };
    }

    /// <summary>For the calls that start a library which is already loaded.</summary>
    public static GdalScope Silence() => new("");

    /// <summary>Throws if the call failed or GDAL has reported a failure, with GDAL's words between ours.</summary>
    public void Check(bool succeeded, ErrorCode code, string what, string cure)
    {
        if (!succeeded || failures.Count > 0)
        {
            work?.ThrowIfCancelled();
            string cause = string.Join(" ", (failures.Count > 0 ? failures : warnings).Select(Sentence));
            throw code.Error(Secrets.Hide($"{what}{(cause.Length > 0 ? $": {cause}" : ".")} {cure}", source));
        }
    }

    /// <summary>Sets one of GDAL's options for this thread, until the scope ends.</summary>
    public void Set(string option, string value)
    {
        settings.Add(option);
        GdalApi.CPLSetThreadLocalConfigOption(option, value);
    }

    /// <summary>After a call that was allowed to fail.</summary>
    public void Forgive() => failures.Clear();

    public void PassOnWarnings(string about)
    {
        foreach (string warning in warnings)
        {
            work?.Warn(Secrets.Hide($"{about}: GDAL says: {Sentence(warning)}", source));
        }

        warnings.Clear();
    }

    public void Dispose()
    {
        if (!isClosed)
        {
            (isClosed, current) = (true, outer);
            settings.ForEach(option => GdalApi.CPLSetThreadLocalConfigOption(option, null));
            GdalApi.CPLPopErrorHandler();
        }
    }

    private static string Sentence(string message) => message.ReplaceLineEndings(" ").Trim().TrimEnd('.') + ".";

    [UnmanagedCallersOnly]
    private static void Keep(int severity, int number, nint text)
    {
        var list = severity > Warning ? current?.failures : severity == Warning ? current?.warnings : null;
        if (list is { Count: < MostKept } && GdalApi.TextAt(text) is var message && !list.Contains(message))
        {
            list.Add(message);
        }
    }

    [UnmanagedCallersOnly]
    private static int ShouldGoOn(double fraction, nint message, nint state) => current?.work?.Cancellation.IsCancellationRequested == true ? 0 : 1;
}
