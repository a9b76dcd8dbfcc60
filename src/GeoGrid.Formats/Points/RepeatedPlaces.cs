using System.Runtime.InteropServices;

namespace GeoGrid.Formats;

internal static class RepeatedPlaces
{
    private const int EnoughPlaces = 200;

    /// <summary>Whether most places have several points. A large table is judged by the places whose hash is low, with all their points.</summary>
    [MethodImpl(Hot)]
    public static bool AreMost(double[] x, double[] y)
    {
        for (int bits = Math.Max(0, int.Log2(x.Length) - 12); ; bits = Math.Max(0, bits - 4))
        {
            Dictionary<long, int> counts = [];
            int repeated = 0;
            for (int i = 0; i < x.Length; i++)
            {
                ulong hash = Mixed(Mixed(BitConverter.DoubleToUInt64Bits(x[i])) + BitConverter.DoubleToUInt64Bits(y[i]));
                if (hash <= ulong.MaxValue >> bits && ++CollectionsMarshal.GetValueRefOrAddDefault(counts, (long)hash, out _) == 2)
                {
                    repeated++;
                }
            }

            if (counts.Count >= EnoughPlaces || bits == 0)
            {
                return 2 * repeated > counts.Count;
            }
        }
    }

    [MethodImpl(Inline)]
    private static ulong Mixed(ulong bits)
    {
        bits = (bits ^ (bits >> 32)) * 0x9E3779B97F4A7C15;
        return (bits ^ (bits >> 29)) * 0xC2B2AE3D27D4EB4F;
    }
}
