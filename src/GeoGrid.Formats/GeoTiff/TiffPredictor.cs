using System.Numerics;
using System.Runtime.InteropServices;

namespace GeoGrid.Formats;

/// <summary>
/// The predictors of one row of little-endian samples. Whole numbers are stored as differences from their neighbour.
/// Floats are split into planes of bytes, most significant first, and those are stored as differences.
/// </summary>
internal static class TiffPredictor
{
    public const int None = 1, Whole = 2, Float = 3;

    [MethodImpl(Hot)]
    public static void Apply(int predictor, Span<byte> row, int bytes, Span<byte> scratch)
    {
        if (predictor == Float)
        {
            row.CopyTo(scratch);
            for (int plane = 0, count = row.Length / bytes; plane < bytes; plane++)
            {
                for (int i = 0; i < count; i++)
                {
                    row[plane * count + i] = scratch[i * bytes + bytes - 1 - plane];
                }
            }
        }

        if (predictor != None)
        {
            Run(row, predictor == Float ? 1 : bytes, 1, undo: false);
        }
    }

    /// <param name="stride">The samples of one pixel.</param>
    [MethodImpl(Hot)]
    public static void Undo(int predictor, Span<byte> row, int bytes, int stride, Span<byte> scratch)
    {
        if (predictor != None)
        {
            Run(row, predictor == Float ? 1 : bytes, stride, undo: true);
        }

        if (predictor == Float)
        {
            row.CopyTo(scratch);
            for (int plane = 0, count = row.Length / bytes; plane < bytes; plane++)
            {
                for (int i = 0; i < count; i++)
                {
                    row[i * bytes + bytes - 1 - plane] = scratch[plane * count + i];
                }
            }
        }
    }

    private static void Run(Span<byte> row, int bytes, int stride, bool undo)
    {
        switch (bytes)
        {
            case 1: Run<byte>(row, stride, undo); break;
            case 2: Run<ushort>(row, stride, undo); break;
            case 4: Run<uint>(row, stride, undo); break;
            default: Run<ulong>(row, stride, undo); break;
        }
    }

    [MethodImpl(Hot)]
    private static void Run<T>(Span<byte> row, int stride, bool undo)
        where T : unmanaged, INumber<T>
    {
        var items = MemoryMarshal.Cast<byte, T>(row);
        for (int i = stride; undo && i < items.Length; i++)
        {
            items[i] += items[i - stride];
        }

        for (int i = items.Length - 1; !undo && i >= stride; i--)
        {
            items[i] -= items[i - stride];
        }
    }
}
