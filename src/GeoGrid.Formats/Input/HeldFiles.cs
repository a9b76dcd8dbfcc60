using System.Diagnostics;

namespace GeoGrid.Formats;

/// <summary>On Windows, virus scanners, indexers and backups hold a file for a moment, and until they let go it can be neither opened nor moved.</summary>
internal static class HeldFiles
{
    private const int SharingViolation = 32, LockViolation = 33;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5), Pause = TimeSpan.FromMilliseconds(50);

    /// <summary>For opening or copying, where a held file is told apart from one that we have no right to.</summary>
    public static T Open<T>(Func<T> open) => Retry(open, cause => cause is IOException && (cause.HResult & 0xFFFF) is SharingViolation or LockViolation);

    /// <summary>For moving or deleting, where Windows reports a held file as "access denied" too.</summary>
    public static void Change(Action change) => Retry(
        () =>
        {
            change();
            return true;
        },
        cause => cause is UnauthorizedAccessException or (IOException and not (FileNotFoundException or DirectoryNotFoundException)));

    private static T Retry<T>(Func<T> attempt, Func<Exception, bool> mayPass)
    {
        long start = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                return attempt();
            }
            catch (Exception cause) when (OperatingSystem.IsWindows() && mayPass(cause) && Stopwatch.GetElapsedTime(start) < Patience)
            {
                Thread.Sleep(Pause);
            }
        }
    }
}
