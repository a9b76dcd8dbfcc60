using Xunit.Abstractions;

namespace GeoGrid.Tests.Gridding;

/// <summary>Kriging with no options on public data. Each test prints its figures.</summary>
[Trait("Kind", "Study")]
public class AccuracyTests(ITestOutputHelper output)
{
    private static readonly KrigingMethod Kriging = new() { WithErrors = true };

    /// <summary>On every sixth day, the stations whose numbers leave each remainder by 5 are withheld in turn.</summary>
    [FactThat(Needs.Data)]
    public void A_daily_network_is_predicted_well_and_with_honest_errors()
    {
        var (readings, stations, days) = Pm10();
        var splits = from day in days.Where((_, i) => i % 6 == 0)
                     from remainder in Enumerable.Range(0, 5)
                     let withheld = day.ToLookup(reading => stations[reading] % 5 == remainder)
                     select (readings.Picked([.. withheld[false]]), readings.Picked([.. withheld[true]]));
        var (rmse, coverage) = Score(splits);
        Assert.InRange(rmse, 0, 6.29);
        Assert.InRange(coverage, 0.91, 0.98);
    }

    [FactThat(Needs.Data)]
    public void A_daily_network_gets_stripes_or_a_flat_map_on_hardly_any_day()
    {
        var (readings, _, days) = Pm10();
        Variogram[] fits = [.. days.Select(day => Kriging.Fit(readings.Picked(day), Work.Default))];
        int striped = fits.Count(fit => fit.Structures.Any(structure => structure.Ratio < 0.25)), flat = fits.Count(fit => fit.Nugget > 0.95 * fit.Sill);
        output.WriteLine($"Of {fits.Length} days, {striped} have stripes and {flat} are flat.");
        Assert.InRange(striped, 0, 0.01 * fits.Length);
        Assert.InRange(flat, 0, 0.02 * fits.Length);
    }

    [FactThat(Needs.Data)]
    public void The_gaps_under_clouds_are_filled_well_and_with_honest_errors()
    {
        var (rmse, coverage) = Score([PublicData.Contest("satellite")]);
        Assert.InRange(rmse, 0, 1.72);
        Assert.InRange(coverage, 0.91, 0.98);
    }

    /// <summary>The third differences of a smooth random surface are normal, and stay within about 4.5 times their RMS. Seams give 15.</summary>
    [FactThat(Needs.Data)]
    public void Survey_lines_give_honest_errors_and_no_seam()
    {
        const int Side = 500;
        var lines = PublicData.Contest("lines");
        var (rmse, coverage) = Score([lines]);
        Assert.InRange(rmse, 0, 0.8);
        Assert.InRange(coverage, 0.85, 0.99);

        var grid = Interpolation.Grids(lines.Measured, new KrigingMethod(), new() { Size = (Side, Side) }, Work.Default)[0];
        double[] kinks = Fields.Differences(grid.Cells, Side, 3);
        Assert.InRange(kinks.Max(Math.Abs) / Fields.Rms(kinks), 0, 6);
    }

    [FactThat(Needs.Data)]
    public void The_sill_and_range_of_a_small_site_are_fit_for_a_report()
    {
        var meuse = Logarithms.Of(PublicData.Meuse());
        var fit = Kriging.Fit(meuse, Work.Default);
        output.WriteLine($"{fit}");
        Assert.InRange(fit.Sill / Math.Pow(Fields.Deviation(meuse), 2), 0.5, 3);
        Assert.InRange(fit.Range, 200, meuse.Extent.Height);
    }

    private static (PointLayer Readings, double[] Stations, int[][] Days) Pm10()
    {
        var column = PublicData.Table("accuracy/pm10.csv");
        int[][] days = [.. column("date").Index().GroupBy(row => row.Item, row => row.Index).OrderBy(day => day.Key).Select(day => day.ToArray())];
        return (new("pm10", column("x"), column("y"), column("pm10")), column("station"), days);
    }

    private (double Rmse, double Coverage) Score(IEnumerable<(PointLayer Measured, PointLayer Truth)> splits)
    {
        List<(double Miss, double Error)> results = [];
        foreach (var (measured, truth) in splits)
        {
            var (values, errors) = Interpolation.At(measured, truth, Kriging, Work.Default);
            results.AddRange(values.Select((value, i) => (value - truth.Values[i], errors![i])));
        }

        double rmse = Fields.Rms(results.Select(result => result.Miss));
        double coverage = results.Average(result => Math.Abs(result.Miss) <= 2 * result.Error ? 1.0 : 0);
        output.WriteLine($"RMSE {rmse:G4}, and {coverage:P1} within two standard errors.");
        return (rmse, coverage);
    }
}
