namespace GeoGrid.Formats;

/// <summary>Esri's ASCII grid: keys with numbers, then the cells from the north-west corner.</summary>
internal sealed class AsciiGridSource : PlainRasterSource
{
    private static readonly string[] Keys = ["NCOLS", "NROWS", "XLLCORNER", "YLLCORNER", "XLLCENTER", "YLLCENTER", "CELLSIZE", "DX", "DY", "NODATA_VALUE"];
    private readonly Dictionary<string, double> header = [];
    private readonly WordReader words;

    public AsciiGridSource(InputFile file) : base(file)
    {
        words = new(file);
        try
        {
            while (words.Read() && KeyOf(words.Word) is { } key)
            {
                header[key] = words.NextNumber();
            }

            Size = Checked(Required("NCOLS"), Required("NROWS"), words.Length / 2);
            bool isSquare = header.ContainsKey("CELLSIZE") || !header.ContainsKey("DX");
            double width = Required(isSquare ? "CELLSIZE" : "DX"), height = Required(isSquare ? "CELLSIZE" : "DY");
            Transform = width > 0 && height > 0
                ? [Edge("XLL", width), width, 0, Edge("YLL", height) + Size.Rows * height, 0, -height]
                : throw file.Corrupt(Invariant($"its cells are {width} by {height}"));
        }
        catch
        {
            words.Dispose();
            throw;
        }
    }

    public override (int Columns, int Rows, int Bands) Size { get; }

    public override double[]? Transform { get; }

    /// <summary>Whatever it is called. GRASS and other formats in text also use .asc.</summary>
    public static bool Recognizes(InputFile file)
    {
        using var words = new WordReader(file);
        return words.Read() && KeyOf(words.Word) is not null;
    }

    public override void Dispose() => words.Dispose();

    protected override double ReadCells(double[] cells, Work work)
    {
        words.ReadCells(cells, work);
        return header.GetValueOrDefault("NODATA_VALUE", double.NaN);
    }

    private static string? KeyOf(string word) => word.ToUpperInvariant().Replace("CENTRE", "CENTER", StringComparison.Ordinal) switch
    {
        "NODATA" or "NODATAVALUE" => "NODATA_VALUE",
        var key => Keys.Contains(key) ? key : null,
    };

    private double Required(string key) =>
        header.TryGetValue(key, out double number) ? number : throw File.Corrupt($"its header lacks {key.ToLowerInvariant()}");

    /// <summary>The header gives the outer corner of the south-west cell, or its centre.</summary>
    private double Edge(string axis, double cell) => header.TryGetValue(axis + "CENTER", out double center) ? center - cell / 2 : Required(axis + "CORNER");
}
