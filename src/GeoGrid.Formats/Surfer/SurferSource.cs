using System.Runtime.InteropServices;

namespace GeoGrid.Formats;

/// <summary>Surfer's grids: text, and the binary ones of versions 6 and 7. They place nodes, which are the centres of cells, and start in the south.</summary>
internal sealed class SurferSource : PlainRasterSource
{
    /// <summary>This and all above it are empty.</summary>
    public const double Blank = 1.70141e38;

    private readonly WordReader? words;
    private readonly BinaryReader? binary;
    private readonly bool hasDoubles;
    private double ownBlank = Blank;
    private (int Columns, int Rows, int Bands) size;

    public SurferSource(InputFile file) : base(file)
    {
        try
        {
            if (IsText(file))
            {
                words = new(file);
                Transform = ReadTextHeader(words);
            }
            else
            {
                binary = new(file.Open());
                hasDoubles = binary.ReadBytes(4).AsSpan().SequenceEqual("DSRB"u8);
                Transform = hasDoubles ? ReadSections(binary) : ReadShortHeader(binary);
            }
        }
        catch (Exception cause)
        {
            Dispose();
            throw cause is EndOfStreamException ? file.Corrupt("its header ends early", cause) : cause;
        }
    }

    public override (int Columns, int Rows, int Bands) Size => size;

    public override double[]? Transform { get; }

    /// <summary>By its first bytes, since netCDF and others also use .grd.</summary>
    public static bool Recognizes(InputFile file)
    {
        using var words = new WordReader(file);
        return words.Read() && words.Word is ['D', 'S', 'A', 'A'] or ['D', 'S', 'B' or 'R', 'B', ..];
    }

    public override void Dispose()
    {
        words?.Dispose();
        binary?.Dispose();
    }

    protected override double ReadCells(double[] cells, Work work)
    {
        words?.ReadCells(cells, work);
        float[] singles = new float[size.Columns];
        for (int row = 0; binary is not null && row < size.Rows; row++)
        {
            work.Report("Reading", (double)row / size.Rows);
            var target = cells.AsSpan(row * size.Columns, size.Columns);
            binary.BaseStream.ReadExactly(hasDoubles ? MemoryMarshal.AsBytes(target) : MemoryMarshal.AsBytes(singles.AsSpan()));
            for (int column = 0; !hasDoubles && column < target.Length; column++)
            {
                target[column] = singles[column];
            }
        }

        // Some programs write the blank with fewer digits.
        foreach (ref double cell in cells.AsSpan())
        {
            cell = cell >= 1.7e38 || cell == ownBlank ? double.NaN : cell;
        }

        return double.NaN;
    }

    private static bool IsText(InputFile file)
    {
        using var words = new WordReader(file);
        return words.Read() && words.Word == "DSAA";
    }

    private double[] ReadTextHeader(WordReader text)
    {
        text.Read();
        size = Checked(text.NextNumber(), text.NextNumber(), text.Length / 2);
        double[] transform = BetweenNodes(text.NextNumber(), text.NextNumber(), text.NextNumber(), text.NextNumber());

        // The range of the values follows, and then the first of them.
        _ = (text.NextNumber(), text.NextNumber(), text.Read());
        return transform;
    }

    private double[] ReadShortHeader(BinaryReader reader)
    {
        const int HeaderBytes = 56;
        size = Checked(reader.ReadUInt16(), reader.ReadUInt16(), (reader.BaseStream.Length - HeaderBytes) / sizeof(float));
        double[] transform = BetweenNodes(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble());
        reader.BaseStream.Position = HeaderBytes;
        return transform;
    }

    /// <summary>Each section has a tag and a length. The cells are the DATA that follows GRID; faults have DATA of their own.</summary>
    private double[] ReadSections(BinaryReader reader)
    {
        var stream = reader.BaseStream;
        string NextTag() => System.Text.Encoding.Latin1.GetString(BitConverter.GetBytes(reader.ReadUInt32()));
        do
        {
            stream.Seek(reader.ReadUInt32(), SeekOrigin.Current);
        }
        while (NextTag() != "GRID");

        long end = reader.ReadUInt32() + stream.Position;
        int rows = reader.ReadInt32(), columns = reader.ReadInt32();
        double west = reader.ReadDouble(), south = reader.ReadDouble(), width = reader.ReadDouble(), height = reader.ReadDouble();
        (_, _, double rotation, ownBlank) = (reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble());
        if (rotation != 0)
        {
            throw RasterErrors.RotatedRaster.Error($"{File.Label} is rotated, and a grid is north up. Resample it first, in Surfer.");
        }

        stream.Position = end;
        _ = NextTag() == "DATA" ? reader.ReadUInt32() : throw File.Corrupt("no cells follow its header");
        size = Checked(columns, rows, (stream.Length - stream.Position) / sizeof(double));
        return FromNode(west, south, width, height);
    }

    private double[] BetweenNodes(double west, double east, double south, double north) =>
        FromNode(west, south, (east - west) / (size.Columns - 1), (north - south) / (size.Rows - 1));

    private static double[] FromNode(double west, double south, double width, double height) => [west - width / 2, width, 0, south - height / 2, 0, height];
}
