namespace GeoGrid;

internal static class Mixing
{
    /// <summary>Scrambles the bits, one to one, and alike in every process: for hashes and for seeded samples.</summary>
    [MethodImpl(Inline)]
    public static ulong Of(ulong number)
    {
        const ulong GoldenRatio = 0x9E3779B97F4A7C15;
        number = (number ^ (number >> 32) ^ GoldenRatio) * GoldenRatio;
        number = (number ^ (number >> 29)) * GoldenRatio;
        return number ^ (number >> 32);
    }
}
