using System.Runtime.InteropServices;

namespace GeoGrid;

/// <summary>
/// Arrays of points and cells. On a virtual machine, the first touch of each 4 KB page can cost more than the work done
/// on it, so Linux is asked for huge pages, which it gives only on request.
/// </summary>
internal static unsafe partial class LargeArray
{
    private const long HugePage = 2 << 20, Page = 1 << 16;
    private const int AdviseHugePages = 14;

    /// <summary>Its items are not set to anything.</summary>
    public static T[] Of<T>(int length)
        where T : unmanaged
    {
        var array = GC.AllocateUninitializedArray<T>(length);
        long bytes = (long)length * sizeof(T);
        if (OperatingSystem.IsLinux() && bytes >= 2 * HugePage)
        {
            fixed (T* first = array)
            {
                // It is only advice, so a refusal does not matter.
                long start = ((long)first + Page - 1) / Page * Page;
                _ = Advise((nint)start, (nuint)(((long)first + bytes - start) / Page * Page), AdviseHugePages);
            }
        }

        return array;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nuint length, int advice);
}
