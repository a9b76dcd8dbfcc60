using System.Text;
using ExcelDataReader;

namespace GeoGrid.Formats;

/// <summary>The rows of one sheet of a workbook. Cells give their stored values, not what their format shows.</summary>
internal sealed class SheetRows : Rows
{
    private readonly InputFile file;
    private readonly IExcelDataReader reader;
    private readonly Work work;
    private int sheet;

    // The library asks for code page 1252 by number, whatever the workbook holds.
    static SheetRows() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    private SheetRows(InputFile file, FileStream stream, Work work)
    {
        (this.file, this.work) = (file, work);
        reader = Guard(() => ExcelReaderFactory.CreateReader(stream));
        do
        {
            Sheets.Add(reader.Name ?? "");
        }
        while (Guard(reader.NextResult));
    }

    public override string Unit => "row";

    public override double Progress => (double)Number / Math.Max(reader.RowCount, 1);

    private List<string> Sheets { get; } = [];

    public override Cell this[int column] => Cell.FromObject(reader.GetValue(column));

    public static IReadOnlyList<string> SheetsOf(InputFile file, Work work) => With(file, work, rows =>
    {
        rows.Dispose();
        return rows.Sheets;
    });

    public static FeatureSource Open(InputFile file, SourceOptions options, Work work) => With(file, work, rows =>
    {
        TableHead HeadOf(int sheet)
        {
            rows.sheet = sheet;
            rows.Restart();
            return TableHead.Find(rows, options);
        }

        var heads = options.Layer is null ? Enumerable.Range(0, rows.Sheets.Count).Select(HeadOf).ToArray() : [];
        bool anyNamesPlace = heads.Any(head => head.HasData && head.NamesPlace);
        int chosen = Layers.Choose(file.Label, rows.Sheets, options.Layer, sheet => heads[sheet].HasData && heads[sheet].NamesPlace == anyNamesPlace);
        work.Verbose($"Reading the sheet '{rows.Sheets[chosen]}' of {file.Label}.");
        return new TableSource(rows, HeadOf(chosen), file, $"{file.Label}, sheet '{rows.Sheets[chosen]}'", options);
    });

    public override long CountAll() => reader.RowCount;

    public override bool Read()
    {
        work.ThrowIfCancelled();
        bool hasRow = Guard(reader.Read);
        (Number, Count) = (Number + 1, reader.FieldCount);
        return hasRow && (Number <= 1 << 20 ? true : throw file.Corrupt("a sheet has more rows than Excel allows"));
    }

    public override void Restart()
    {
        Guard(() => { reader.Reset(); return true; });
        for (int skipped = 0; skipped < sheet; skipped++)
        {
            Guard(reader.NextResult);
        }

        Number = 0;
    }

    public override void Dispose() => reader.Dispose();

    /// <summary>The file is closed only if this fails.</summary>
    private static T With<T>(InputFile file, Work work, Func<SheetRows, T> use)
    {
        ZipCheck.RequireSoundIfZip(file, work);
        var stream = file.Open();
        try
        {
            return use(new(file, stream, work));
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>The library lets a damaged workbook end in whatever exception its parsing runs into.</summary>
    private T Guard<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException cause)
        {
            throw Errors.AccessDenied.Error($"{file.Label} is protected by a password. Save a copy without one.", cause);
        }
        catch (Exception cause) when (cause is not OutOfMemoryException)
        {
            throw file.Corrupt($"it does not read as an Excel workbook ({cause.Message.TrimEnd('.')})", cause);
        }
    }
}
