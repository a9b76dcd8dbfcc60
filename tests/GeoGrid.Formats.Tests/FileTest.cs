using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;
using GeoGrid.Formats;

namespace GeoGrid.Tests;

/// <summary>A test with a folder of its own. Every file in it is generated.</summary>
public abstract class FileTest : IDisposable
{
    private protected ScratchFolder Folder { get; } = new();

    private protected List<string> Warnings { get; } = [];

    private protected Work Work => new() { OnWarning = Warnings.Add };

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private protected string Save(string name, string text, Encoding? encoding = null)
    {
        File.WriteAllText(Folder[name], text, encoding ?? new UTF8Encoding(false));
        return Folder[name];
    }

    private protected string Zip(string name, params (string Member, byte[] Bytes)[] members)
    {
        using var archive = ZipFile.Open(Folder[name], ZipArchiveMode.Create);
        foreach (var (member, bytes) in members)
        {
            using var stream = archive.CreateEntry(member).Open();
            stream.Write(bytes);
        }

        return Folder[name];
    }

    /// <summary>The least that is a workbook. Text that starts with # becomes an error cell.</summary>
    private protected string Workbook(string name, params (string Name, object?[][] Rows)[] sheets)
    {
        const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"",
            Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Cell(object? value, string at) => value switch
        {
            null => "",
            string text when text.StartsWith('#') => $"<c r=\"{at}\" t=\"e\"><v>{text}</v></c>",
            string text => $"<c r=\"{at}\" t=\"inlineStr\"><is><t>{SecurityElement.Escape(text)}</t></is></c>",
            _ => $"<c r=\"{at}\"><v>{Convert.ToString(value, CultureInfo.InvariantCulture)}</v></c>",
        };
        static string Sheet(object?[][] rows) => string.Concat(
            rows.Select((row, r) => $"<row r=\"{r + 1}\">{string.Concat(row.Select((value, c) => Cell(value, $"{(char)('A' + c)}{r + 1}")))}</row>"));
        (string, string)[] parts =
        [
            ("xl/workbook.xml",
                $"<workbook {Main} xmlns:r=\"{Links}\"><sheets>{string.Concat(sheets.Select((sheet, i) => $"<sheet name=\"{sheet.Name}\" sheetId=\"{i + 1}\" r:id=\"r{i}\"/>"))}</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
                + string.Concat(sheets.Select((_, i) => $"<Relationship Id=\"r{i}\" Type=\"{Links}/worksheet\" Target=\"worksheets/sheet{i}.xml\"/>"))
                    + "</Relationships>"),
            .. sheets.Select((sheet, i) => ($"xl/worksheets/sheet{i}.xml", $"<worksheet {Main}><sheetData>{Sheet(sheet.Rows)}</sheetData></worksheet>")),
        ];
        return Zip(name, [.. parts.Select(part => (part.Item1, Encoding.UTF8.GetBytes(part.Item2)))]);
    }

    /// <summary>Has ogr2ogr write geometries in WKT, with a field v that counts from 1.</summary>
    private protected string Features(string name, string[] wkts, string options = "")
    {
        string source = Save("features.csv", "WKT,v\n" + string.Concat(wkts.Select((wkt, i) => $"\"{wkt}\",{i + 1}\n")));
        Machine.Run("ogr2ogr", [Folder[name], source, .. Words($"-oo AUTODETECT_TYPE=YES -oo KEEP_GEOM_COLUMNS=NO {options}")]);
        return Folder[name];
    }

    private protected PointLayer ReadPoints(string path, PointReadOptions? options = null) => Assert.Single(ReadLayers(path, options ?? new()));

    private protected PointLayer[] ReadLayers(string path, PointReadOptions options) => FormatTable.ReadPoints(new InputFile(path), options, Work);

    /// <summary>A filter that is given all of a record's values.</summary>
    private protected static Func<RecordFilter, Func<bool>> Where(Func<object?[], bool> keeps) =>
        record => () => keeps([.. record.Names.Select((_, index) => record.ValueAt(index))]);

    private protected Grid ReadGrid(string path, GridReadOptions? options = null) => FormatTable.ReadGrid(new InputFile(path), options ?? new(), Work);

    private protected string WriteGrid(string name, Grid grid, RasterOptions? options = null)
    {
        FormatTable.Write([grid], options ?? new(), new(Folder[name]), Work);
        return Folder[name];
    }

    private protected string WriteBands(string name, IEnumerable<Isoband> bands, VectorOptions? options = null)
    {
        FormatTable.Write(FeatureTable.Of(bands, "lower", "upper", options ?? new()), null, new(Folder[name]), Work);
        return Folder[name];
    }

    /// <summary>Whole numbers from 0 to 199, with one empty cell.</summary>
    private protected static Grid Ramp(int columns, int rows, Crs? crs = null, double factor = 1)
    {
        var values = new double[rows, columns];
        for (int cell = 0; cell < values.Length; cell++)
        {
            values[cell / columns, cell % columns] = cell == 5 ? double.NaN : (cell % columns * 3 + cell / columns * 7) % 200 * factor;
        }

        return new("ramp", values, new(1000, 2000, 1000 + columns * 10, 2000 + rows * 5), crs);
    }
}
