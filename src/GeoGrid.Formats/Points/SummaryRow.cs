namespace GeoGrid.Formats;

/// <summary>Spreadsheets often end in a row of totals or averages, which would be a wild point.</summary>
internal static class SummaryRow
{
    private static readonly string[] Labels = ["TOTAL", "TOTALS", "GRAND TOTAL", "SUM", "SUMME", "GESAMT", "TOTAAL", "TOTALE", "AVERAGE", "MEAN"];

    /// <summary>Removes the last point if its coordinates sum up the others and its row says so. Without the label, it only warns.</summary>
    public static void Remove(PointList points, FeatureSource source, long lastRow, Work work)
    {
        int others = points.Count - 1;
        bool SumsUp(double[] column, int divisor) =>
            Sum(column.AsSpan(0, others)) / divisor is var sum && Math.Abs(column[others] - sum) <= 1e-6 * Math.Abs(sum);
        bool isTotal = others >= 2 && SumsUp(points.X, 1) && SumsUp(points.Y, 1);
        if (!isTotal && !(others >= 2 && SumsUp(points.X, others) && SumsUp(points.Y, others)))
        {
            return;
        }

        source.Restart();
        while (source.Read() && source.Position < lastRow)
        {
            work.ThrowIfCancelled();
        }

        if (Enumerable.Range(0, source.Fields.Count).Any(field => Labels.Contains(source.Get(field).ToString().TrimEnd(':'), StringComparer.OrdinalIgnoreCase)))
        {
            points.Count--;
            work.Warn($"{source.Place} sums up the rows above it, and is left out.");
        }
        else if (isTotal && others >= 5 && points.X[others] * points.Y[others] != 0 && SumsUp(points.Values[0], 1))
        {
            work.Warn($"{source.Place} holds the sums of the rows above it, and is read as a point. If it is none, remove it.");
        }
    }

    [MethodImpl(Hot)]
    private static double Sum(ReadOnlySpan<double> numbers)
    {
        double sum = 0;
        foreach (double number in numbers)
        {
            sum += number;
        }

        return sum;
    }
}
