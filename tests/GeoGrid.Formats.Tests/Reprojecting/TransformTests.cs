using GeoGrid.Formats;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace GeoGrid.Tests.Reprojecting;

/// <summary>The built-in way between two systems, whether or not GDAL is there.</summary>
public class TransformTests : FileTest
{
    private const string Bessel = "SPHEROID[\"Bessel 1841\",6377397.155,299.1528128]";
    private readonly List<string> told = [];

    /// <summary>The worked examples of IOGP's Guidance Note 7-2, which rounds to a centimetre or a hundredth of a foot.</summary>
    [Theory]
    [InlineData(4277, 27700, 0.5, 50.5, 577274.99, 69740.50)]
    [InlineData(4289, 28992, 6, 53, 196105.283, 557057.739)]
    [InlineData(4267, 32040, -96, 28.5, 2963503.91, 254759.80)]
    [InlineData(4258, 3035, 5, 50, 3962799.45, 2999718.85)]
    [InlineData(4326, 5041, 44, 73, 3320416.75, 632668.43)]
    [InlineData(4326, 3032, 120, -75, 7255380.79, 7053389.56)]
    [InlineData(4257, 3002, 120, -3, 5009726.58, 569150.82)]
    public void The_published_examples_come_out(int from, int to, double longitude, double latitude, double east, double north)
    {
        Expect.Close([east, north], Move($"{from}", $"{to}", longitude, latitude), 0.015);
        Expect.Close([longitude, latitude], Move($"{to}", $"{from}", east, north), 2e-7);
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData(28992, 5.4, 52.2, "Amersfoort to WGS 84 (4)", null)]
    [InlineData(27700, -1, 52, "OSGB36 to WGS 84 (6)", "2 m")]
    [InlineData(2056, 8, 47, "CH1903+ to WGS 84 (1)", null)]
    [InlineData(27572, 2, 47, "NTF to WGS 84 (1)", "2 m")]
    [InlineData(25832, 9, 49, "ETRS89 to WGS 84 (1)", null)]
    [InlineData(28992, 7.5, 53, "Amersfoort to WGS 84 (4)", "outside its area")]
    public void The_most_accurate_shift_for_the_area_is_named_and_a_rough_one_gets_a_warning(int to, double x, double y, string name, string? warning)
    {
        Move("4326", $"{to}", x, y);
        Assert.Contains(name, Assert.Single(told));
        Assert.Equal(warning is null ? 0 : 1, Warnings.Count);
        Assert.All(Warnings, said => Assert.Contains(warning!, said));
    }

    [TheoryThat(Needs.Gdal)]
    [InlineData("4326", "28992", 5.4, 52.2)]
    [InlineData("27700", "3857", 400_000, 300_000)]
    [InlineData("2056", "21781", 2_650_000, 1_200_000)]
    [InlineData("27572", "4326", 600_000, 2_100_000)]
    [InlineData("4807", "27572", 1, 52)]
    [InlineData("28992", "31370", 150_000, 370_000)]
    [InlineData("4326", "3460", -179.9, -16.8)]
    [InlineData("4979", "7415", 5, 52)]
    public void A_whole_route_agrees_with_GDAL(string from, string to, double x, double y)
    {
        double[] east = [x], north = [y];
        GeoGrid.Gdal.GdalCrs.Transform(east, north, Crs.Parse(from), Crs.Parse(to), "a place", GeoGrid.Work.Default);

        // Between two national datums, GDAL may go by way of ETRS89 or of WGS 84.
        Expect.Close([east[0], north[0]], Move(from, to, x, y), to == "4326" ? 1e-7 : to == "31370" ? 1 : 0.01);
    }

    [Fact]
    public void A_stated_shift_wins_over_EPSG_in_either_edition_of_WKT()
    {
        // On the equator at Greenwich, a shift along Z is one to the north: by this share of the meridian's radius of curvature.
        double[] expected = [0, double.RadiansToDegrees(100 / 6335439.327)];
        const string Globe = "ELLIPSOID[\"WGS 84\",6378137,298.257223563]],CS[ellipsoidal,2],AXIS[\"lat\",north],AXIS[\"lon\",east],ANGLEUNIT[\"degree\",0.0174532925199433]]";
        string second = $"BOUNDCRS[SOURCECRS[GEOGCRS[\"a\",DATUM[\"mine\",{Globe}],TARGETCRS[GEOGCRS[\"WGS 84\",DATUM[\"World Geodetic System 1984\",{Globe}]," +
            "ABRIDGEDTRANSFORMATION[\"t\",METHOD[\"Geocentric translations (geog2D domain)\"],PARAMETER[\"Z-axis translation\",100]]]";
        Expect.Close(expected, Move(Geographic("Hartebeesthoek94", "SPHEROID[\"WGS 84\",6378137,298.257223563],TOWGS84[0,0,100]"), "4326", 0, 0), 1e-10);
        Expect.Close(expected, Move(second, "4326", 0, 0), 1e-10);
        Assert.Contains("TOWGS84[0,0,100,0,0,0,0]", Crs.Parse(second).ToPrj());
    }

    [Fact]
    public void A_datum_is_never_ignored()
    {
        Expect.Error("ReprojectionFailed", () => Move("4326", "28992", 20, 40), "Amersfoort", "TOWGS84");
        Expect.Error("ReprojectionFailed", () => Move(Geographic("Our own", Bessel), "4326", 5, 52), "Our own");
        Expect.Error("ReprojectionFailed", () => Move(Geographic("unknown", Bessel), "4326", 5, 52), "unknown");
        Expect.Error("ReprojectionFailed", () => Move(Geographic("WGS_1984", Bessel), "4326", 5, 52), "on that ellipsoid");
        Assert.False(Crs.FromEpsg(4149).IsSameAs(Crs.FromEpsg(4150)));
        Assert.Empty(Warnings);
        Expect.Close([5, 52], Move(Geographic("Unknown based on GRS80", "SPHEROID[\"GRS 1980\",6378137,298.257222101]"), "4326", 5, 52), 1e-12);
        Assert.Contains("taken to be WGS 84", Assert.Single(Warnings));
    }

    [FactThat(Needs.Gdal)]
    public void GDAL_does_not_ignore_a_datum_in_silence_either()
    {
        Reprojection.Apply([5], [52], Crs.Parse(Geographic("Our own", Bessel)), Crs.Wgs84, "a place", Work);
        Assert.Contains("knows no shift", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData(4326, 32631, 90, 1)]
    [InlineData(4326, 3857, 0, 90)]
    [InlineData(4326, 3031, 0, 90)]
    [InlineData(4258, 3035, -170, -52)]
    [InlineData(4314, 3068, 60, 52)]
    [InlineData(4686, 6247, 10, 60)]
    [InlineData(32631, 4326, 32_500_000, 5e6)]
    [InlineData(32631, 4326, 500_000, 5e7)]
    [InlineData(3035, 4258, 3e7, 0)]
    [InlineData(2154, 4171, 700_000, 2e7)]
    [InlineData(5070, 4269, 0, 3e7)]
    [InlineData(4326, 32631, 3, 95)]
    public void A_place_out_of_reach_is_refused(int from, int to, double x, double y) =>
        Expect.Error("ReprojectionFailed", () => Move($"{from}", $"{to}", x, y), "X is east");

    [Theory]
    [InlineData("PROJECTION[\"Transverse_Mercator\"]", "PROJECTION[\"Mollweide\"]", "Mollweide")]
    [InlineData("PARAMETER[\"false_northing\",0]", "PARAMETER[\"false_northing\",0],PARAMETER[\"twist\",3]", "twist")]
    [InlineData("AXIS[\"Easting\",EAST]", "AXIS[\"Easting\",UP]", "Transverse_Mercator")]
    [InlineData("AUTHORITY[\"EPSG\",\"6326\"]", "EXTENSION[\"PROJ4_GRIDS\",\"ours.gsb\"]", "definition")]
    public void What_is_not_understood_is_an_obstacle(string part, string replacement, string word) =>
        Assert.Contains(word, Crs.Parse(Crs.FromEpsg(32631).Wkt.Replace("500000", "400000").Replace(part, replacement)).Obstacle);

    [Theory]
    [InlineData("EPSG:32631", new[] { 1.0, 52, 7, 53 })]
    [InlineData("EPSG:32719", new[] { -70.6, -33.5 })]
    [InlineData("EPSG:32760", new[] { 177.0, -17, -179, -16 })]
    [InlineData("EPSG:32613", new[] { 254.0, 40, 256, 41 })]
    [InlineData("WGS 84 / Equal area around 50N 10E", new[] { 0.0, 40, 20, 60 })]
    [InlineData("WGS 84 / Equal area around 84.5N 3E", new[] { 2.0, 84, 4, 85 })]
    [InlineData("WGS 84 / Equal area around 0N 175W", new[] { 170.0, -5, -160, 5 })]
    public void Local_is_a_UTM_zone_where_that_fits_and_else_an_equal_area(string expected, double[] places) =>
        Assert.Equal(expected, $"{LocalCrs.Around([.. places.Chunk(2).Select(place => place[0])], [.. places.Chunk(2).Select(place => place[1])])}");

    [Fact]
    public void Local_is_centred_on_the_pole_for_places_around_it() =>
        Assert.Contains("around 90S", LocalCrs.Around([10, 100, -170, -80], [-70, -70, -70, -70.001]).Name);

    [Fact]
    public void A_long_edge_bends_in_another_CRS()
    {
        // On a polar map a parallel is a circle, so the bounds of a cap are a square, and those of that square reach the pole.
        double radius = Move("4326", "3031", 0, -60)[1];
        var cap = Outline.Of(new(-180, -90, 180, -60), Crs.Wgs84, "the extent").BoundsIn(Crs.FromEpsg(3031), Work);
        Expect.Close([-radius, -radius, radius, radius], [cap.XMin, cap.YMin, cap.XMax, cap.YMax], radius * 1e-5);
        var back = Outline.Of(cap, Crs.FromEpsg(3031), "the extent").BoundsIn(Crs.Wgs84, Work);
        Expect.Close([360, -90], [back.Width, back.YMin], 1e-9);
    }

    [Fact]
    public void A_mask_of_the_whole_world_serves_a_small_map()
    {
        var world = new Outline(new WKTReader().Read("POLYGON ((-180 -85, 180 -85, 180 0, -180 0, -180 -85))"), Crs.Wgs84, "the mask");
        var south = world.PolygonsAround(new(400_000, -100_000, 600_000, 100_000), Crs.FromEpsg(32631), Work);
        Assert.Equal((true, false), (south.Contains(new Point(500_000, -1)), south.Contains(new Point(500_000, 1))));
    }

    [Theory]
    [InlineData(32760, 700_000, 8_000_000)]
    [InlineData(6932, -200_000, -170_000)]
    public void Contours_over_the_date_line_or_a_pole_are_cut_there_and_stay_valid(int code, double west, double south)
    {
        var grid = new Grid("a", Ramp(40, 40).ToArray(), new(west, south, west + 400_000, south + 400_000), Crs.FromEpsg(code));
        var placed = FeaturePlacing.Apply(FeatureTable.Of(Contourer.Bands(grid), "a", "b", new(TargetCrs: Crs.Wgs84)), Work);
        Assert.Empty(Warnings);
        foreach (var (x, y) in new Random(1).GetItems([.. Enumerable.Range(0, 40)], 400).Chunk(2).Select(cell => (grid.Layout.CenterX(cell[0]), grid.Layout.CenterY(cell[1]))))
        {
            // Edges are straight in degrees, so the test keeps away from levels and from the pole.
            double[] place = Move($"{code}", "4326", x, y);
            double value = grid.Sample(x, y);
            var holders = Array.FindAll(placed.Features, band => band.Geometry.Intersects(new Point(place[0], place[1])));
            Assert.True(!(value % 20 is > 3 and < 17) || value is < 10 or > 190 || place[1] < -89.7 || (holders is [var only] && only.Numbers[0] <= value && value < only.Numbers[1]));
        }

        var lines = FeaturePlacing.Apply(FeatureTable.Of(Contourer.Lines(grid), "a", new(TargetCrs: Crs.Wgs84)), Work).Features;
        var paths = lines.SelectMany(line => ((MultiLineString)line.Geometry).Geometries).Select(path => path.Coordinates);
        Assert.All(paths, path => Assert.All(path.Zip(path.Skip(1)), edge => Assert.InRange(edge.First.X - edge.Second.X, -180, 180)));
    }

    private static string Geographic(string datum, string spheroid) =>
        $"GEOGCS[\"a\",DATUM[\"{datum}\",{spheroid}],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]]";

    private double[] Move(string from, string to, double x, double y)
    {
        double[] east = [x], north = [y];
        new CrsTransform(Crs.Parse(from), Crs.Parse(to), "a place", Work with { OnVerbose = told.Add }).Apply(east, north);
        return [east[0], north[0]];
    }
}
