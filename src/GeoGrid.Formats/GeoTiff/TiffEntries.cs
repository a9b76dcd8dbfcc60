using System.Runtime.InteropServices;
using System.Text;

namespace GeoGrid.Formats;

/// <summary>
/// One directory of a little-endian TIFF, to be written. LibTiff.NET puts each directory after its pixels, and a cloud-optimised
/// file needs them all first.
/// </summary>
internal sealed class TiffEntries(bool isBig)
{
    private const short Ascii = 2, Short = 3, Long = 4, Double = 12, Long8 = 16;
    private readonly SortedDictionary<int, (short Type, int Count, byte[] Bytes)> entries = [];

    /// <summary>With the values that do not fit in their entries.</summary>
    public long Length => TableLength + entries.Values.Where(entry => entry.Bytes.Length > Word).Sum(entry => Even(entry.Bytes.Length));

    /// <summary>The size of an offset.</summary>
    private int Word => isBig ? 8 : 4;

    private long TableLength => (isBig ? 8 : 2) + entries.Count * (4 + 2 * Word) + Word;

    public static byte[] FileHeader(bool isBig, long firstDirectory) =>
        isBig ? [.. "II+\0"u8, 8, 0, 0, 0, .. BitConverter.GetBytes(firstDirectory)] : [.. "II*\0"u8, .. BitConverter.GetBytes((uint)firstDirectory)];

    public void SetShorts(int tag, params IEnumerable<int> values) => Set(tag, Short, [.. values.Select(value => unchecked((ushort)value))]);

    public void SetLong(int tag, int value) => Set(tag, Long, [value]);

    public void SetDoubles(int tag, params double[] values) => Set(tag, Double, values);

    public void SetText(int tag, string text) => Set(tag, Ascii, Encoding.UTF8.GetBytes(text + '\0'));

    public void SetOffsets(int tag, long[] values)
    {
        if (isBig)
        {
            Set(tag, Long8, values);
        }
        else
        {
            Set(tag, Long, Array.ConvertAll(values, value => checked((uint)value)));
        }
    }

    /// <summary>At the stream's position. The next directory follows at once.</summary>
    public void Write(Stream stream, bool isLast)
    {
        void WriteNumber(long number, int bytes) => stream.Write(BitConverter.GetBytes(number).AsSpan(0, bytes));
        long next = stream.Position + Length, spill = stream.Position + TableLength;
        WriteNumber(entries.Count, isBig ? 8 : 2);
        foreach (var (tag, (type, count, bytes)) in entries)
        {
            WriteNumber(tag, 2);
            WriteNumber(type, 2);
            WriteNumber(count, Word);
            stream.Write(bytes.Length > Word ? BitConverter.GetBytes(spill)[..Word] : [.. bytes, .. new byte[Word - bytes.Length]]);
            spill += bytes.Length > Word ? Even(bytes.Length) : 0;
        }

        WriteNumber(isLast ? 0 : next, Word);
        foreach (var (_, _, bytes) in entries.Values.Where(entry => entry.Bytes.Length > Word))
        {
            stream.Write(bytes);
            stream.Write(new byte[bytes.Length % 2]);
        }
    }

    private static long Even(int length) => length + length % 2;

    private void Set<T>(int tag, short type, T[] values)
        where T : unmanaged => entries[tag] = (type, values.Length, MemoryMarshal.AsBytes(values.AsSpan()).ToArray());
}
