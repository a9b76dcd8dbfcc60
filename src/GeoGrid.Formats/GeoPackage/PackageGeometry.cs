using System.Buffers.Binary;
using NetTopologySuite.Geometries;

namespace GeoGrid.Formats;

/// <summary>A geometry as a GeoPackage stores it: a header with its bounds, then WKB.</summary>
/// <remarks>It is read straight into a <see cref="Shape"/>, with no objects for each point and no objection to a ring that is not closed.</remarks>
internal ref struct PackageGeometry(ReadOnlySpan<byte> bytes, Shape shape)
{
    private const int Point = 1, Line = 2, Polygon = 3, Collection = 7, LastCurved = 17;
    private ReadOnlySpan<byte> rest = bytes;
    private bool isLittleEndian;

    public static byte[] Encode(Geometry geometry, int systemId)
    {
        const byte Version = 0, LittleEndianWithBounds = 0b011;
        var box = geometry.EnvelopeInternal;
        double[] bounds = [box.MinX, box.MaxX, box.MinY, box.MaxY];
        return [.. "GP"u8, Version, LittleEndianWithBounds, .. BitConverter.GetBytes(systemId), .. bounds.SelectMany(BitConverter.GetBytes), .. geometry.AsBinary()];
    }

    /// <summary>Throws <see cref="InvalidDataException"/> for bytes that are no geometry.</summary>
    [MethodImpl(Hot)]
    public void Read()
    {
        if (Take(8) is not [(byte)'G', (byte)'P', _, var flags, ..])
        {
            throw new InvalidDataException();
        }

        Take(((flags >> 1) & 7) switch { 0 => 0, 1 => 32, 2 or 3 => 48, 4 => 64, _ => throw new InvalidDataException() });
        ReadPart(depth: 0);
    }

    [MethodImpl(Hot)]
    private void ReadPart(int depth)
    {
        isLittleEndian = Take(1)[0] == 1;

        // ISO counts Z and M in thousands, and older programs in the top bits.
        uint code = Count(), kind = (code & 0xFFFFFFF) % 1000, thousands = (code & 0xFFFFFFF) / 1000;
        bool hasZ = thousands is 1 or 3 || code >> 31 != 0, hasM = thousands is 2 or 3 || ((code >> 30) & 1) != 0;
        uint count = kind == Point ? 1 : Count();
        switch (kind)
        {
            case Point or Line:
                shape.EndLine(ReadVertices(count, hasZ, hasM));
                break;
            case Polygon:
                for (uint ring = 0; ring < count; ring++)
                {
                    shape.EndRing(ReadVertices(Count(), hasZ, hasM), startsPolygon: ring == 0);
                }

                break;
            case > Polygon and <= Collection when depth < Nesting.DeepestWkt:
                for (uint part = 0; part < count; part++)
                {
                    ReadPart(depth + 1);
                }

                break;
            default:
                throw kind is > Collection and <= LastCurved ? new NeedsGdalException("curves or surfaces") : new InvalidDataException();
        }
    }

    /// <summary>An empty point is stored as one of NaN.</summary>
    [MethodImpl(Inline)]
    private int ReadVertices(uint count, bool hasZ, bool hasM)
    {
        int start = shape.Count;
        for (uint i = 0; i < count; i++)
        {
            ShapeVertex vertex = new(Number(), Number(), hasZ ? Number() : double.NaN, hasM ? Number() : double.NaN);
            if (count > 1 || !double.IsNaN(vertex.X))
            {
                shape.Add(vertex);
            }
        }

        return start;
    }

    [MethodImpl(Inline)]
    private uint Count() => isLittleEndian ? BinaryPrimitives.ReadUInt32LittleEndian(Take(4)) : BinaryPrimitives.ReadUInt32BigEndian(Take(4));

    [MethodImpl(Inline)]
    private double Number() => isLittleEndian ? BinaryPrimitives.ReadDoubleLittleEndian(Take(8)) : BinaryPrimitives.ReadDoubleBigEndian(Take(8));

    [MethodImpl(Inline)]
    private ReadOnlySpan<byte> Take(int length)
    {
        var taken = length <= rest.Length ? rest[..length] : throw new InvalidDataException();
        rest = rest[length..];
        return taken;
    }
}
