namespace GeoGrid.Formats;

/// <summary>A row for each point: its label if it has one, X, Y, its value, and perhaps its layer's name.</summary>
internal static class CsvPointWriter
{
    public static void Write(FeatureTable table, OutputFile file, Work work)
    {
        Require.NoConflict(table.Options.LayerName is not null, "A CSV file has no layers, so -LayerName cannot apply. Leave it out.");
        string Row(string? label, string numbers, string name) =>
            $"{(table.LabelField is null ? "" : CsvText.Field(label ?? "") + ",")}{numbers}{(table.NameField is null ? "" : "," + CsvText.Field(name))}\n";
        PrjFile.WriteWith(file, table.Crs, work, path =>
        {
            // Without a byte-order mark, Excel takes other letters than ASCII for Windows-1252.
            bool isAscii = table.Fields.Concat(table.Features.SelectMany(table.TextsOf)).All(text => System.Text.Ascii.IsValid(text));
            using var writer = new StreamWriter(path, append: false, new System.Text.UTF8Encoding(encoderShouldEmitUTF8Identifier: !isAscii));
            writer.Write(Row(table.LabelField, $"X,Y,{CsvText.Field(table.NumberFields[0])}", table.NameField ?? ""));
            foreach (var (index, point) in table.Features.Index())
            {
                work.Report("Writing", (double)index / table.Features.Length);
                var place = point.Geometry.Coordinate;
                writer.Write(Row(point.Label, Invariant($"{place.X},{place.Y},{point.Numbers[0]}"), point.Name));
            }
        });
    }
}
