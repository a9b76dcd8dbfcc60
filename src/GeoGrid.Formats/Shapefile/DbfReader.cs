using System.Text;
using System.Text.Unicode;
using static System.Buffers.Binary.BinaryPrimitives;

namespace GeoGrid.Formats;

/// <summary>The attributes of a Shapefile. Only the fields that are asked for are decoded.</summary>
internal sealed class DbfReader
{
    private readonly FileWindow window;
    private readonly Encoding? encoding;
    private readonly bool isAnsi;
    private readonly int headerLength, recordLength;
    private readonly (char Type, int Offset, int Length)[] fields;
    private readonly char[] text = new char[256];

    /// <param name="stated">From the user or a .cpg file. Without it the header decides, or else each text for itself.</param>
    public DbfReader(FileWindow window, Encoding? stated)
    {
        this.window = window;
        var start = window.Length >= 33 ? window.At(0, 32) : throw window.File.Corrupt("it has no header");
        (Count, headerLength, recordLength) = (ReadUInt32LittleEndian(start[4..]), ReadUInt16LittleEndian(start[8..]), ReadUInt16LittleEndian(start[10..]));
        encoding = stated ?? DbfCodePages.Of(start[29]);
        isAnsi = DbfCodePages.IsAnsi(start[29]);
        if (headerLength < 33 || headerLength + Count * recordLength > window.Length)
        {
            throw window.File.Corrupt($"its {Count} records need {headerLength + Count * recordLength} bytes, and it has {window.Length}");
        }

        List<(char, int, int)> found = [];
        int offset = 1;
        for (var rest = window.At(0, headerLength)[32..]; rest.Length >= 32 && rest[0] != '\r'; offset += rest[16], rest = rest[32..])
        {
            Names.Add(Decode(rest[..11].IndexOf((byte)0) is >= 0 and var end ? rest[..end] : rest[..11]).Trim().ToString());
            found.Add(((char)rest[11], offset, rest[16]));
        }

        fields = offset <= recordLength ? [.. found] : throw window.File.Corrupt("its fields are longer than its records");
    }

    public long Count { get; }

    /// <summary>Whether some text read so far is in no stated encoding, or is not valid in the one that is stated.</summary>
    public bool HasDoubtfulText { get; private set; }

    public List<string> Names { get; } = [];

    [MethodImpl(Inline)]
    public bool IsDeleted(long record) => Bytes(record)[0] switch
    {
        (byte)'*' => true,
        (byte)' ' or 0 => false,
        _ => throw Misplaced(record),
    };

    /// <param name="record">From 1.</param>
    [MethodImpl(Inline)]
    public Cell Get(long record, int field)
    {
        var (type, offset, length) = fields[field];
        var bytes = Bytes(record).Slice(offset, length);
        return type is 'N' or 'F' && PlainNumber.TryParse(bytes.TrimStart((byte)' '), '.', out double number) ? Cell.Of(number) : GetAny(type, bytes);
    }

    [MethodImpl(Apart)]
    private GeoGridException Misplaced(long record) => window.File.Corrupt($"record {record} does not start where its header says");

    [MethodImpl(Apart)]
    private Cell GetAny(char type, ReadOnlySpan<byte> bytes) => (type, bytes.Length) switch
    {
        ('I', 4) => Cell.Of(ReadInt32LittleEndian(bytes)),
        ('B', 8) => Cell.Of(ReadDoubleLittleEndian(bytes)),
        _ when !bytes.ContainsAnyExcept((byte)' ', (byte)0) || (type != 'C' && bytes.Trim((byte)' ') is [(byte)'*', ..] or [(byte)'?']) => default,
        ('C', _) => Cell.Of(Decode(bytes.TrimEnd((byte)0))),

        // A number field groups no thousands, so a comma there is a decimal mark.
        ('N' or 'F', _) when Decode(bytes.TrimEnd((byte)0)) is var spelt => NumberText.Parse(spelt) is { } number ? Cell.Of(number.Value) : Cell.Of(spelt),
        _ => Cell.Other(Decode(bytes).ToString()),
    };

    [MethodImpl(Inline)]
    private ReadOnlySpan<byte> Bytes(long record) => window.At(headerLength + (record - 1) * recordLength, recordLength);

    private ReadOnlySpan<char> Decode(ReadOnlySpan<byte> bytes)
    {
        bool isGuess = encoding is null && !Utf8.IsValid(bytes);
        var decoded = text.AsSpan(0, (isGuess ? TextEncodings.Legacy : encoding ?? Encoding.UTF8).GetChars(bytes, text));

        // Writers cut a text to its field's length, even in the middle of a letter.
        HasDoubtfulText |= (isGuess && !isAnsi) || decoded.TrimEnd().TrimEnd('\uFFFD').Contains('\uFFFD');
        return decoded;
    }
}
