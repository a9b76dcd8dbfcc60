using System.Text.Json;

namespace GeoGrid.Tests.Reprojecting;

/// <summary>The built-in formulas beside PROJ, for all that EPSG defines.</summary>
public class ProjTests
{
    private const double MetresInDegree = 111_320;

    [FactThat(Needs.Python)]
    [Trait("Kind", "Study")]
    public void Every_projected_system_is_within_a_millimetre_of_PROJ_in_each_dialect_or_is_refused()
    {
        var cases = Cases("systems");
        List<string> faults = [];
        int builtIn = 0;
        foreach (var known in cases)
        {
            if (Crs.TryFromEpsg(known.Code) is not { } crs)
            {
                continue;
            }

            var second = Crs.Parse(known.Wkt2);
            if ((second.Epsg != known.Code && known.Forward is not null) || !second.HasFirstEdition)
            {
                faults.Add($"EPSG:{known.Code} is not known in WKT 2");
            }

            if (crs.System is null)
            {
                Assert.StartsWith("the projection", crs.Obstacle);
                continue;
            }

            // Each text is read for what it says, with no help from the code.
            builtIn += known.IsCurrent ? 1 : 0;
            var globe = Crs.FromEpsg(known.Base).System!;
            var dialects = new Dictionary<string, CoordinateSystem?> { ["code"] = crs.System, ["WKT 2"] = Spelt(known.Wkt2), [".prj"] = Spelt(crs.ToPrj()) };

            // A withdrawn datum shares its name with its successor, and only the code tells that two old Austrian grids run south and west.
            foreach (var (dialect, system) in dialects.Take(!known.IsCurrent ? 1 : known.Code is 8044 or 8045 ? 2 : 3))
            {
                double miss = system is null || known.Forward is null || !system.Datum.IsSameAs(globe.Datum) ? double.NaN : LargestMiss(known, globe, system, crs);
                if (!(miss <= 1e-3))
                {
                    faults.Add($"EPSG:{known.Code} by {dialect}: {miss:G3} m");
                }
            }
        }

        Assert.True(faults.Count == 0, $"{faults.Count}: {string.Join("; ", faults.Take(150))}");
        Assert.InRange(builtIn, 0.99 * cases.Count(known => known.IsCurrent), cases.Length);
    }

    [FactThat(Needs.Python)]
    public void Every_Helmert_transformation_is_within_a_centimetre_of_PROJ_in_both_directions()
    {
        var all = Enumerable.Range(1000, 400).Concat(Enumerable.Range(6000, 1000)).SelectMany(EpsgTransformation.From).ToLookup(found => found.Code);
        var cases = Array.FindAll(Cases("datums"), known => all.Contains($"{known.Code}"));
        foreach (var known in cases)
        {
            foreach (var transformation in all[$"{known.Code}"])
            {
                var helmert = transformation.ToHelmert();
                foreach (var (place, expected) in known.Places.Zip(transformation.IsReversed ? known.Back : known.Forward!))
                {
                    var (longitude, latitude) = helmert.Apply(double.DegreesToRadians(place[0]), double.DegreesToRadians(place[1]));
                    double miss = Metres(expected, double.RadiansToDegrees(longitude), double.RadiansToDegrees(latitude), degrees: 1);
                    Assert.True(miss < 0.01, $"{transformation.Name}: {miss} m");
                }
            }
        }

        Assert.InRange(cases.Select(known => all[$"{known.Code}"].First().Source).Distinct().Count(), 200, 1000);
    }

    private static Case[] Cases(string kind) => [.. Machine.Run(Machine.Python, Path.Combine(AppContext.BaseDirectory, "Reprojecting", "proj_places.py"), kind)
        .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonSerializer.Deserialize<Case>(line)!)];

    private static CoordinateSystem? Spelt(string wkt) => CoordinateSystem.Of(WktNode.ParseAsFirstEdition(wkt).Horizontal, out _);

    private static double LargestMiss(Case known, CoordinateSystem globe, CoordinateSystem map, Crs crs)
    {
        double metres = WktNode.ParseAsFirstEdition(crs.Wkt).Child("UNIT")!.Number(1), degrees = crs.Wkt.Contains("\"grad\"") ? 0.9 : 1;
        return Enumerable.Range(0, known.Places.Length).Select(i =>
        {
            var (there, back) = (globe.ToGlobe(known.Places[i][0], known.Places[i][1]), map.ToGlobe(known.Forward![i][0], known.Forward[i][1]));
            var (forward, inverse) = (map.FromGlobe(there.Longitude, there.Latitude), globe.FromGlobe(back.Longitude, back.Latitude));
            return Math.Max(metres * double.Hypot(forward.X - known.Forward[i][0], forward.Y - known.Forward[i][1]), Metres(known.Back[i], inverse.X, inverse.Y, degrees));
        }).Aggregate(Math.Max);
    }

    /// <param name="degrees">The size of their unit.</param>
    private static double Metres(double[] expected, double x, double y, double degrees) =>
        MetresInDegree * double.Hypot(Math.IEEERemainder((x - expected[0]) * degrees, 360) * double.CosPi(y * degrees / 180), (y - expected[1]) * degrees);

    private sealed record Case(int Code, int Base, bool IsCurrent, string Wkt2, double[][] Places, double[][]? Forward, double[][] Back);
}
