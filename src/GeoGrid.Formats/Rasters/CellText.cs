using System.Text;

namespace GeoGrid.Formats;

/// <summary>Writes a grid as text, with each value in the fewest digits that give back its data type's number. Rows are spelt on all threads.</summary>
internal sealed class CellText(SampleEncoder encoder)
{
    private const int CellsInBatch = 1 << 18;

    /// <summary>Fractions and whole numbers look alike, except that readers take a grid with no decimal point to be of whole numbers.</summary>
    public void Append(StringBuilder text, double stored, bool showsPoint = false)
    {
        var invariant = System.Globalization.CultureInfo.InvariantCulture;
        if (double.IsNaN(stored))
        {
            text.Append("nan");
        }
        else if (showsPoint && encoder.IsFloat && double.IsInteger(stored) && Math.Abs(stored) < 1e15)
        {
            text.Append(invariant, $"{stored:F1}");
        }
        else if (encoder.Type == RasterDataType.Float32 && !(double.IsInteger(stored) && Math.Abs(stored) < 1e15))
        {
            text.Append(invariant, $"{(float)stored}");
        }
        else
        {
            text.Append(invariant, $"{stored}");
        }
    }

    /// <param name="spellRow">Adds the text of the n-th row to be written, from 0.</param>
    public void Write(string path, string header, Action<StringBuilder, int> spellRow, Work work)
    {
        var grid = encoder.Bands[0];
        using var writer = new StreamWriter(path);
        writer.Write(header);
        StringBuilder[] batch = [.. Enumerable.Range(0, Math.Clamp(CellsInBatch / grid.Columns, 1, grid.Rows)).Select(_ => new StringBuilder())];
        for (int first = 0; first < grid.Rows; first += batch.Length)
        {
            work.Report("Writing", (double)first / grid.Rows);
            int count = Math.Min(batch.Length, grid.Rows - first);
            (work with { OnProgress = null }).For("Writing", count, i => spellRow(batch[i].Clear(), first + i));
            Array.ForEach(batch[..count], writer.Write);
        }

        encoder.WarnOfRounding(work);
    }
}
