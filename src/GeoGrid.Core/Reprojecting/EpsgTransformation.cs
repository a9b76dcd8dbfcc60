using System.Globalization;

namespace GeoGrid;

/// <summary>One of EPSG's Helmert transformations, in one direction and for one of its areas of use.</summary>
/// <param name="Source">The code of a datum, as is <paramref name="Target"/>.</param>
/// <param name="Accuracy">In metres.</param>
/// <param name="Area">In degrees. Over the date line it goes on past 180.</param>
internal sealed record EpsgTransformation(
    string Code, string Name, int Source, int Target, double Accuracy, bool IsOffshore, bool IsSuperseded, Extent Area, double[] Terms, bool IsReversed)
{
    public const double Unstated = 999;
    private static readonly PackedTable Table = new("helmert.tsv.gz");

    /// <summary>Those that lead away from a datum.</summary>
    public static IEnumerable<EpsgTransformation> From(int datum) => Table.Containing(Invariant($"\t{datum}\t")).Select(Of)
        .Select(found => found.Source == datum ? found : found with { Source = found.Target, Target = found.Source, IsReversed = true })
        .Where(found => found.Source == datum);

    public Helmert ToHelmert() => new(Datum.EllipsoidOf(Source), Datum.EllipsoidOf(Target), Terms, IsReversed);

    private static EpsgTransformation Of(string[] fields)
    {
        double Number(int index) => double.Parse(fields[index], CultureInfo.InvariantCulture);
        var area = new Extent(Number(6), Number(7), Number(8) + (Number(8) < Number(6) ? 360 : 0), Number(9));
        return new(fields[0], fields[1], (int)Number(2), (int)Number(3), Number(4), fields[5].Contains('O'), fields[5].Contains('S'), area,
            [.. Enumerable.Range(10, fields.Length - 10).Select(Number)], IsReversed: false);
    }
}
