using System.Runtime.InteropServices;
using static System.Buffers.Binary.BinaryPrimitives;

namespace GeoGrid.Formats;

/// <summary>
/// The shapes of a .shp file, in the order of its .shx if it has one. NetTopologySuite's reader takes 1.5 s for a million
/// points, longer than gridding them, and does not notice every cut file.
/// </summary>
internal sealed class ShpReader
{
    private const int HeaderSize = 100, MultiPatch = 31;
    private readonly FileWindow shapes;
    private readonly FileWindow? index;
    private readonly long end;
    private readonly int fileType;
    private long content, next;
    private int contentLength;

    public ShpReader(FileWindow shapes, FileWindow? index)
    {
        (this.shapes, this.index, end) = (shapes, index, StatedLength(shapes));
        fileType = ReadInt32LittleEndian(shapes.At(32, 4));
        Count = index is null ? null : (StatedLength(index) - HeaderSize) / 8;
        if (fileType == MultiPatch)
        {
            throw new NeedsGdalException("multipatches");
        }

        Restart();
    }

    public long? Count { get; }

    /// <summary>The current record, from 1.</summary>
    public long Number { get; private set; }

    public void Restart() => (Number, next) = (0, HeaderSize);

    [MethodImpl(Inline)]
    public bool Read()
    {
        if (index is null ? next >= end : Number == Count)
        {
            return false;
        }

        long record = index is null ? next : 2L * ReadUInt32BigEndian(index.At(HeaderSize + 8 * Number, 4));
        Number++;
        long length = 2L * ReadUInt32BigEndian(shapes.At(record + 4, 4));
        (content, next) = (record + 8, record + 8 + length);
        contentLength = record >= HeaderSize && length is >= 4 and < 1 << 30 && next <= shapes.Length
            ? (int)length
            : throw Damaged("does not lie within the file");
        return true;
    }

    [MethodImpl(Inline)]
    public void ReadShape(Shape shape)
    {
        var record = shapes.At(content, contentLength);
        int type = ReadInt32LittleEndian(record);
        if (type == 1 && fileType == 1 && record.Length >= 20)
        {
            shape.Add(new ShapeVertex(ReadDoubleLittleEndian(record[4..]), ReadDoubleLittleEndian(record[12..])));
        }
        else if (type != 0)
        {
            ReadAny(record, type, shape);
        }
    }

    private static long StatedLength(FileWindow file)
    {
        if (file.Length < HeaderSize || ReadInt32BigEndian(file.At(0, 4)) != 9994)
        {
            throw file.File.Corrupt("it does not start as a Shapefile does");
        }

        long stated = 2L * ReadUInt32BigEndian(file.At(24, 4));
        return stated >= HeaderSize && stated <= file.Length ? stated : throw file.File.Corrupt($"its header says {stated} bytes, and it has {file.Length}");
    }

    /// <summary>Types end in 1 for a point, 3 for lines, 5 for rings and 8 for points; 10 more adds Z and perhaps M, and 20 more adds M.</summary>
    [MethodImpl(Hot)]
    private void ReadAny(ReadOnlySpan<byte> record, int type, Shape shape)
    {
        int kind = type % 10, ranges = kind == 1 ? 0 : 2;
        if (type != fileType || kind is not (1 or 3 or 5 or 8) || type > 28 || record.Length < (kind == 1 ? 20 : kind == 8 ? 40 : 44))
        {
            throw Damaged($"is of type {type} and {record.Length} bytes long, in a file of type {fileType}");
        }

        long parts = kind is 3 or 5 ? ReadUInt32LittleEndian(record[36..]) : 0, count = kind == 1 ? 1 : ReadUInt32LittleEndian(record[(kind == 8 ? 36 : 40)..]);
        long first = kind == 1 ? 4 : kind == 8 ? 40 : 44 + 4 * parts, z = 2 * count + ranges, m = type / 10 == 1 ? z + count + ranges : z;
        if (first + 8 * (type / 10 == 1 ? z + count : 2 * count) > record.Length)
        {
            throw Damaged($"is too short for its {count} points");
        }

        var numbers = MemoryMarshal.Cast<byte, double>(record[(int)first..]);
        bool hasM = type > 10 && m + count <= numbers.Length;
        for (int part = 0, i = 0; part < Math.Max(parts, 1); part++)
        {
            long stop = part + 1 < parts ? ReadUInt32LittleEndian(record[(48 + 4 * part)..]) : count;
            int start = stop >= i && stop <= count ? shape.Count : throw Damaged("has parts out of order");
            for (; i < stop; i++)
            {
                // Anything below -1e38 means that there is no measurement.
                double height = type / 10 == 1 ? numbers[(int)z + i] : double.NaN, measure = hasM ? numbers[(int)m + i] : double.NaN;
                shape.Add(new ShapeVertex(numbers[2 * i], numbers[2 * i + 1], height < -1e38 ? double.NaN : height, measure < -1e38 ? double.NaN : measure));
            }

            if (kind == 5)
            {
                shape.EndRing(start, startsPolygon: part == 0);
            }
            else if (kind == 3)
            {
                shape.EndLine(start);
            }
        }
    }

    private GeoGridException Damaged(string how) => shapes.File.Corrupt($"record {Number} {how}");
}
