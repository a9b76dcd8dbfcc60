namespace GeoGrid.Formats;

/// <summary>A number in a LAS point record.</summary>
/// <param name="Type">As extra bytes number them: 1 to 8 are unsigned and signed whole numbers of 1, 2, 4 and 8 bytes, and 9 and 10 floats.</param>
/// <param name="Shift">With <paramref name="Mask"/>, picks some bits of a byte.</param>
internal sealed record LasField(string Name, int At, int Type, int Shift = 0, int Mask = 255, double Scale = 1, double Offset = 0, double NoData = double.NaN)
{
    public const int ReturnNumber = 1, Returns = 2, Classification = 3;
    private const int Byte = 1, SignedByte = 2, Word = 3, SignedWord = 4, Double = 10, DescriptionBytes = 192;

    public static LasField[] Of(LasHeader header)
    {
        bool isWide = header.Format >= 6, hasTime = header.Format is not (0 or 2), hasColor = header.Format is 2 or 3 or 5 or 7 or 8 or 10;
        int color = isWide ? 30 : hasTime ? 28 : 20;
        return
        [
            new("Intensity", 12, Word),
            new("ReturnNumber", 14, Byte, 0, isWide ? 15 : 7),
            new("NumberOfReturns", 14, Byte, isWide ? 4 : 3, isWide ? 15 : 7),
            isWide ? new("Classification", 16, Byte) : new("Classification", 15, Byte, 0, 31),
            isWide ? new("ScanAngle", 18, SignedWord, Scale: 0.006) : new("ScanAngle", 16, SignedByte),
            new("UserData", 17, Byte),
            new("PointSourceId", isWide ? 20 : 18, Word),
            .. hasTime ? [new("GpsTime", isWide ? 22 : 20, Double)] : (LasField[])[],
            .. hasColor ? [new("Red", color, Word), new("Green", color + 2, Word), new("Blue", color + 4, Word)] : (LasField[])[],
            .. header.Format is 8 or 10 ? [new("Infrared", color + 6, Word)] : (LasField[])[],
        ];
    }

    /// <summary>An array of two or three becomes as many fields. A name that is taken gets a number.</summary>
    public static IEnumerable<LasField> Extra(LasHeader header, IEnumerable<string> standardNames, InputFile file)
    {
        const int HasNoData = 1, HasScale = 8, HasOffset = 16;
        HashSet<string> names = new(standardNames, StringComparer.OrdinalIgnoreCase);
        int at = header.StandardBytes;
        foreach (byte[] description in header.ExtraBytes.Chunk(DescriptionBytes).Where(bytes => bytes.Length == DescriptionBytes).TakeWhile(bytes => bytes[2] <= 30))
        {
            int options = description[3], type = (description[2] + 9) % 10 + 1, count = (description[2] + 9) / 10;
            at += count == 0 ? options : 0;
            for (int i = 0; i < count; i++, at += SizeOf(type))
            {
                string name = LasHeader.TextOf(description.AsSpan(4, 32)) + (count > 1 ? $"{i + 1}" : ""), unique = name;
                for (int number = 2; !names.Add(unique); number++)
                {
                    unique = $"{name} {number}";
                }

                double Stated(int flag, int start, double usual) => (options & flag) != 0 ? BitConverter.ToDouble(description, start + 8 * i) : usual;
                double noData = type > 8 ? Stated(HasNoData, 40, double.NaN) : (options & HasNoData) == 0 ? double.NaN : NumberAt(description.AsSpan(40 + 8 * i), 8 - type % 2);
                yield return at + SizeOf(type) <= header.RecordBytes
                    ? new(unique, at, type, Scale: Stated(HasScale, 112, 1), Offset: Stated(HasOffset, 136, 0), NoData: type == 9 ? (float)noData : noData)
                    : throw file.Corrupt($"its points are too short for the extra field '{Excerpt(name)}'");
            }
        }
    }

    [MethodImpl(Inline)]
    public int BitsOf(ReadOnlySpan<byte> record) => record[At] >> Shift & Mask;

    /// <summary>NaN if it is the no-data value.</summary>
    [MethodImpl(Hot)]
    public double Read(ReadOnlySpan<byte> record) => (Type == Byte ? BitsOf(record) : NumberAt(record[At..], Type)) is var stored && stored != NoData ? stored * Scale + Offset : double.NaN;

    private static int SizeOf(int type) => type > 8 ? 4 * (type - 8) : 1 << ((type - 1) / 2);

    [MethodImpl(Inline)]
    private static double NumberAt(ReadOnlySpan<byte> bytes, int type) => type switch
    {
        Byte => bytes[0],
        SignedByte => (sbyte)bytes[0],
        Word => BitConverter.ToUInt16(bytes),
        SignedWord => BitConverter.ToInt16(bytes),
        5 => BitConverter.ToUInt32(bytes),
        6 => BitConverter.ToInt32(bytes),
        7 => BitConverter.ToUInt64(bytes),
        8 => BitConverter.ToInt64(bytes),
        9 => BitConverter.ToSingle(bytes),
        _ => BitConverter.ToDouble(bytes),
    };
}
