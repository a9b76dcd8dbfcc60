using System.Runtime.InteropServices;
using System.Text;

namespace GeoGrid.Formats;

/// <summary>The three forms that <see cref="SurferSource"/> reads.</summary>
internal sealed class SurferWriter
{
    private const int ValuesInLine = 10;
    private readonly Grid grid;
    private readonly SampleEncoder encoder;
    private readonly OutputFile file;
    private readonly Work work;

    private SurferWriter(IReadOnlyList<Grid> bands, RasterOptions options, OutputFile file, Work work)
    {
        (grid, this.file, this.work) = (RasterErrors.OnlyBand(bands, "A Surfer grid", file), file, work);
        encoder = new(bands, options with { NoData = null }, file.Path, needsMark: false);
        if (grid.Maximum >= 1.7e38)
        {
            throw RasterErrors.ValueIsNoData.Error(Invariant($"{file.Path} was not written: {grid.Name} reaches {grid.Maximum}, which Surfer takes for empty. Write a GeoTIFF."));
        }

        if (options.NoData is not null)
        {
            work.Warn($"Surfer has a mark of its own for empty cells, so -NoData does not apply to {file.Path}.");
        }
    }

    /// <summary>The first and last node along X, the same along Y, and the least and greatest value.</summary>
    private double[] Ranges =>
    [
        grid.Layout.CenterX(0), grid.Layout.CenterX(grid.Columns - 1), grid.Layout.CenterY(grid.Rows - 1), grid.Layout.CenterY(0),
        double.IsNaN(grid.Minimum) ? 0 : encoder.Stored(grid.Minimum), double.IsNaN(grid.Maximum) ? 0 : encoder.Stored(grid.Maximum),
    ];

    public static void WriteText(IReadOnlyList<Grid> bands, RasterOptions options, OutputFile file, Work work)
    {
        var writer = new SurferWriter(bands, options, file, work);
        writer.RequireSides(int.MaxValue);
        writer.Write(writer.AsText);
    }

    public static void WriteVersion6(IReadOnlyList<Grid> bands, RasterOptions options, OutputFile file, Work work)
    {
        if (options.DataType is RasterDataType.Float64 or RasterDataType.Int32 or RasterDataType.UInt32)
        {
            throw Errors.InvalidOption.Error($"A Surfer 6 grid cannot hold {options.DataType}. Choose -DataType Float32, or -Format Surfer7.");
        }

        var writer = new SurferWriter(bands, options, file, work);
        writer.RequireSides(short.MaxValue);
        writer.Write(path => writer.AsBinary(path, writer.WriteShortHeader, hasDoubles: false));
    }

    public static void WriteVersion7(IReadOnlyList<Grid> bands, RasterOptions options, OutputFile file, Work work)
    {
        var writer = new SurferWriter(bands, options, file, work);
        if (writer.grid.Cells.Length > int.MaxValue / sizeof(double))
        {
            throw Errors.LimitExceeded.Error($"{file.Path} would pass the 2 GB that a Surfer 7 grid can hold. Use fewer cells, or write a GeoTIFF.");
        }

        writer.Write(path => writer.AsBinary(path, writer.WriteSections, hasDoubles: true));
    }

    /// <summary>These forms tell the size of a cell only by the distance between nodes.</summary>
    private void RequireSides(int longest)
    {
        if (Math.Min(grid.Columns, grid.Rows) < 2 || Math.Max(grid.Columns, grid.Rows) > longest)
        {
            throw OutputErrors.WriteFailed.Error(
                $"{file.Path} was not written: this form of Surfer grid has 2 to {longest} nodes along a side, and {grid} has not. Use -Format Surfer7.");
        }
    }

    private void Write(Action<string> write) => WorldFile.WriteWithCrs(file, grid.Crs, work, write);

    private double[] RowFromSouth(int row) => encoder.StoredRow(grid, grid.Rows - 1 - row);

    private void AsText(string path)
    {
        var text = new CellText(encoder);
        void SpellRow(StringBuilder lines, int row)
        {
            foreach (var (column, stored) in RowFromSouth(row).Index())
            {
                text.Append(lines, double.IsNaN(stored) ? SurferSource.Blank : stored);
                lines.Append(column % ValuesInLine == ValuesInLine - 1 || column == grid.Columns - 1 ? "\r\n" : " ");
            }

            lines.Append("\r\n");
        }

        string ranges = string.Concat(Ranges.Chunk(2).Select(range => Invariant($"{range[0]} {range[1]}\r\n")));
        text.Write(path, Invariant($"DSAA\r\n{grid.Columns} {grid.Rows}\r\n{ranges}"), SpellRow, work);
    }

    private void AsBinary(string path, Action<BinaryWriter> writeHeader, bool hasDoubles)
    {
        using var writer = new BinaryWriter(File.Create(path));
        writeHeader(writer);
        for (int row = 0; row < grid.Rows; row++)
        {
            work.Report("Writing", (double)row / grid.Rows);
            double[] cells = Array.ConvertAll(RowFromSouth(row), stored => double.IsNaN(stored) ? (float)SurferSource.Blank : stored);
            writer.Write(hasDoubles ? MemoryMarshal.AsBytes(cells.AsSpan()) : MemoryMarshal.AsBytes(Array.ConvertAll(cells, cell => (float)cell).AsSpan()));
        }

        encoder.WarnOfRounding(work);
    }

    private void WriteShortHeader(BinaryWriter writer)
    {
        writer.Write("DSBB"u8);
        writer.Write((short)grid.Columns);
        writer.Write((short)grid.Rows);
        Array.ForEach(Ranges, writer.Write);
    }

    private void WriteSections(BinaryWriter writer)
    {
        const int Version = 1, GridBytes = 72;
        const double Rotation = 0;
        double[] ranges = Ranges;
        writer.Write("DSRB"u8);
        Array.ForEach([sizeof(int), Version], writer.Write);
        writer.Write("GRID"u8);
        Array.ForEach([GridBytes, grid.Rows, grid.Columns], writer.Write);
        Array.ForEach([ranges[0], ranges[2], grid.CellWidth, grid.CellHeight, ranges[4], ranges[5], Rotation, (float)SurferSource.Blank], writer.Write);
        writer.Write("DATA"u8);
        writer.Write(grid.Cells.Length * sizeof(double));
    }
}
