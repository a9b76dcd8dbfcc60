namespace GeoGrid.Formats;

/// <summary>The points of a LAS file, streamed. Those that -Class or -Return leave out, and those marked as withheld, are passed over.</summary>
internal sealed class LasSource : FeatureSource
{
    private const int BufferBytes = 1 << 20;
    private readonly InputFile file;
    private readonly FileStream stream;
    private readonly LasHeader header;
    private readonly LasField[] fields;
    private readonly SourceOptions options;
    private readonly Work work;
    private readonly byte[] buffer;

    /// <summary>By class, and by the byte that holds a point's return and the number of returns.</summary>
    private readonly bool[] takesClass, takesReturn;
    private readonly bool[] hasClass = new bool[256];
    private readonly int withheldBit;
    private int at, end;
    private long position, withheld, taken;
    private bool hasWarned;

    public LasSource(InputFile file, SourceOptions options, Work work) : base(file.Label, file.Stem)
    {
        (this.file, this.options, this.work, stream) = (file, options, work, file.Open());
        try
        {
            header = new(file, stream);
            var standard = LasField.Of(header);
            fields = [.. standard, .. LasField.Extra(header, standard.Select(field => field.Name), file)];
        }
        catch
        {
            stream.Dispose();
            throw;
        }

        (Fields, HasGeometry, withheldBit) = ([.. fields.Select(field => field.Name)], true, header.Format >= 6 ? 4 : 128);
        buffer = new byte[Math.Min(BufferBytes / header.RecordBytes, header.Count) * header.RecordBytes];
        takesClass = [.. Enumerable.Range(0, 256).Select(code => options.Classes.Count == 0 || options.Classes.Contains(code))];
        takesReturn = [.. Enumerable.Range(0, 256).Select(bits => options.Returns.Count == 0 || options.Returns.Any(wanted => IsReturn(wanted, bits)))];
        Restart();
    }

    public override long Position => position;

    public override string Unit => "point";

    /// <summary>With a choice of points, the count would only reserve memory for nothing.</summary>
    public override long Expected => options.Classes.Count + options.Returns.Count == 0 ? header.Count : 0;

    public override double Progress => (double)position / header.Count;

    private ReadOnlySpan<byte> Record => buffer.AsSpan(at, header.RecordBytes);

    public override Crs? ReadCrs() => header.ReadCrs();

    public override void Restart() => (stream.Position, at, end, position, withheld, taken) = (header.Start, 0, 0, 0, 0, 0);

    [MethodImpl(Hot)]
    public override bool Read()
    {
        while (position < header.Count)
        {
            at += header.RecordBytes;
            if (at >= end)
            {
                Refill();
            }

            position++;
            int code = fields[LasField.Classification].BitsOf(Record);
            hasClass[code] = true;
            if (takesClass[code] && takesReturn[buffer[at + 14]])
            {
                if ((buffer[at + 15] & withheldBit) == 0)
                {
                    taken++;
                    return true;
                }

                withheld++;
            }
        }

        AtEnd();
        return false;
    }

    [MethodImpl(Hot)]
    public override Cell Get(int field) => fields[field].Read(Record) is var number && double.IsNaN(number) ? default : Cell.Of(number);

    [MethodImpl(Hot)]
    public override void ReadShape(Shape shape, bool traceCurves = false)
    {
        var stored = System.Runtime.InteropServices.MemoryMarshal.Cast<byte, int>(buffer.AsSpan(at, 12));
        var (scales, offsets) = (header.Scales, header.Offsets);
        shape.Add(new ShapeVertex(stored[0] * scales[0] + offsets[0], stored[1] * scales[1] + offsets[1], stored[2] * scales[2] + offsets[2]));
    }

    public override void Dispose() => stream.Dispose();

    private bool IsReturn(string wanted, int bits)
    {
        int number = bits & fields[LasField.ReturnNumber].Mask, count = bits >> fields[LasField.Returns].Shift & fields[LasField.Returns].Mask;
        return wanted.ToUpperInvariant() switch
        {
            "FIRST" => number <= 1,
            "LAST" => number >= count,
            "ONLY" => count <= 1,
            _ => wanted == Invariant($"{number}"),
        };
    }

    private void Refill()
    {
        work.ThrowIfCancelled();
        (at, end) = (0, (int)Math.Min(buffer.Length, (header.Count - position) * header.RecordBytes));
        if (stream.ReadAtLeast(buffer.AsSpan(0, end), end, throwOnEndOfStream: false) < end)
        {
            throw file.Corrupt("it shrank while it was read");
        }
    }

    private void AtEnd()
    {
        if (taken == 0 && header.Count > 0)
        {
            throw Errors.NoPoints.Error($"{Label} has no points that -Class and -Return take and that are not withheld. " +
                $"Its classes are {Listed(Enumerable.Range(0, 256).Where(code => hasClass[code]).Select(code => $"{code}"))}.");
        }

        if (withheld > 0 && !hasWarned)
        {
            hasWarned = true;
            work.Warn(Invariant($"{Label} marks {withheld:N0} points as withheld, which in LAS means deleted, so they are left out."));
        }
    }
}
