using System.Runtime.InteropServices;

namespace GeoGrid;

/// <summary>Scratch numbers that start on a cache line. A 512-bit load from anywhere else costs two.</summary>
internal sealed class AlignedRoom
{
    private const int LineBytes = 64;

    public double[] Items { get; private set; } = [];

    /// <summary>The index of the first number.</summary>
    public int Start { get; private set; }

    /// <summary>What it held may be lost.</summary>
    [MethodImpl(Inline)]
    public void Reserve(int count)
    {
        if (Items.Length < count + 2 * Lanes.Padding)
        {
            Items = GC.AllocateArray<double>(count + Math.Min(count / 4, 1 << 16) + 2 * Lanes.Padding, pinned: true);
            Start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(Items, 0) & (LineBytes - 1)) / sizeof(double);
        }
    }
}
