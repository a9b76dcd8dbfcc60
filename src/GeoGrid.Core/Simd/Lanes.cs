using System.Runtime.Intrinsics.X86;

namespace GeoGrid;

internal static class Lanes
{
    /// <summary>The lanes of the widest vector.</summary>
    public const int Padding = 8;

    /// <summary>Whether to run on <see cref="Lanes512"/> and not on <see cref="NativeLanes"/>.</summary>
    public static bool Use512 { get; } = Avx512F.IsSupported || Environment.GetEnvironmentVariable("GEOGRID_TEST_VECTOR_BITS") == "512";

    public static int Width => 64 * (Use512 ? Lanes512.Count : NativeLanes.Count);

    /// <summary>An array in which a whole vector can be read or written at any index up to <paramref name="count"/>.</summary>
    public static double[] Allocate(int count) => new double[count + Padding];

    /// <summary>Makes room for <paramref name="count"/> items and the padding, and keeps what the array holds.</summary>
    [MethodImpl(Inline)]
    public static void Reserve(ref double[] array, int count)
    {
        if (array.Length < count + Padding)
        {
            Array.Resize(ref array, Math.Max(count, (int)Math.Min(2L * array.Length, 1 << 30)) + Padding);
        }
    }

    /// <summary>The mask of the lanes that hold items when <paramref name="remaining"/> are left.</summary>
    [MethodImpl(Inline)]
    public static TLanes First<TLanes>(int remaining)
        where TLanes : struct, ILanes<TLanes> => TLanes.Less(TLanes.Indices, TLanes.All(remaining));
}
