using System.Text;

namespace GeoGrid.Formats;

/// <summary>A line for each cell, with its centre and value, from the north-west corner.</summary>
internal static class CellListWriter
{
    /// <summary>Between spaces and with no header. Every cell has a line, so an empty one has the no-data value.</summary>
    public static void WriteXyz(IReadOnlyList<Grid> bands, RasterOptions options, OutputFile file, Work work)
    {
        var grid = RasterErrors.OnlyBand(bands, "An XYZ file", file);
        var encoder = new SampleEncoder(bands, options, file.Path);
        Write(encoder, "", ' ', keepsEmpty: true, file, work);
        if (grid.EmptyCells > 0)
        {
            work.Warn(Invariant($"XYZ does not mark the empty cells, so those of {file.Path} will read as {encoder.NoData}. ") +
                "Give -NoData when importing it, or write a .csv, which leaves them out.");
        }
    }

    /// <summary>With a column for each grid. An empty cell is left out, unless -NoData gives it a value.</summary>
    public static void WriteCsv(IReadOnlyList<Grid> bands, RasterOptions options, OutputFile file, Work work)
    {
        string values = bands.Count == 1 ? "z" : string.Join(',', bands.Select(band => CsvText.Field(band.Name)));
        bool keepsEmpty = options.NoData is not null;
        Write(new(bands, options, file.Path, needsMark: keepsEmpty), $"x,y,{values}\n", ',', keepsEmpty, file, work);
    }

    private static void Write(SampleEncoder encoder, string header, char delimiter, bool keepsEmpty, OutputFile file, Work work)
    {
        var (first, text) = (encoder.Bands[0], new CellText(encoder));
        string[] eastings = [.. Enumerable.Range(0, first.Columns).Select(column => Invariant($"{first.Layout.CenterX(column):G15}"))];
        void SpellRow(StringBuilder lines, int row)
        {
            string northing = Invariant($"{first.Layout.CenterY(row):G15}");
            double[][] rows = [.. encoder.Bands.Select(band => encoder.StoredRow(band, row))];
            for (int column = 0; column < first.Columns; column++)
            {
                if (!keepsEmpty && Array.TrueForAll(rows, cells => double.IsNaN(cells[column])))
                {
                    continue;
                }

                lines.Append(eastings[column]).Append(delimiter).Append(northing);
                foreach (double[] cells in rows)
                {
                    lines.Append(delimiter);
                    if (keepsEmpty || !double.IsNaN(cells[column]))
                    {
                        text.Append(lines, double.IsNaN(cells[column]) ? encoder.NoData ?? double.NaN : cells[column]);
                    }
                }

                lines.Append('\n');
            }
        }

        PrjFile.WriteWith(file, first.Crs, work, path => text.Write(path, header, SpellRow, work), WorldFile.SideFiles(file.Path));
    }
}
