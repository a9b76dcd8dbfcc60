using System.Text;

namespace GeoGrid.Formats;

internal static class AsciiGridWriter
{
    public static void Write(IReadOnlyList<Grid> bands, RasterOptions options, OutputFile file, Work work)
    {
        var grid = RasterErrors.OnlyBand(bands, "An ASCII grid", file);
        var encoder = new SampleEncoder(bands, options, file.Path);
        var text = new CellText(encoder);

        // One size serves if it moves no cell by a millionth of itself.
        bool isSquare = Math.Abs(grid.CellWidth - grid.CellHeight) * grid.Rows <= 1e-6 * grid.CellHeight;
        var header = new StringBuilder(Invariant($"ncols {grid.Columns}\nnrows {grid.Rows}\nxllcorner {grid.Extent.XMin}\nyllcorner {grid.Extent.YMin}\n"));
        header.Append(isSquare ? Invariant($"cellsize {grid.CellWidth}\n") : Invariant($"dx {grid.CellWidth}\ndy {grid.CellHeight}\n"));
        if (encoder.NoData is { } noData)
        {
            text.Append(header.Append("NODATA_value "), noData);
            header.Append('\n');
        }

        void SpellRow(StringBuilder line, int row)
        {
            foreach (var (column, stored) in encoder.StoredRow(grid, row).Index())
            {
                // The line starts with a space, so that a first cell of nan is not taken for a key.
                text.Append(line.Append(' '), double.IsNaN(stored) ? encoder.NoData ?? stored : stored, showsPoint: row + column == 0);
            }

            line.Append('\n');
        }

        WorldFile.WriteWithCrs(file, grid.Crs, work, path => text.Write(path, header.ToString(), SpellRow, work));
        if (!isSquare)
        {
            work.Warn($"The cells of {grid.Name} are not square, so {file.Path} has dx and dy, which GDAL and Surfer read but ArcGIS does not. For ArcGIS, give one -CellSize.");
        }
    }
}
