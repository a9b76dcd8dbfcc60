using GeoGrid.Formats;

namespace GeoGrid.Tests.Points;

/// <summary>Several layers from one table, labels, and results beyond a limit.</summary>
public class SplittingTests : FileTest
{
    private const string Lab = "site;x;y;as;pb;pb [mg/l]\nA;1;1;<0,5;1;1\nB;2;1;2,4;;2\nC;3;1;< 1;3;3\nD;4;9;>100;4;4\n";

    [Fact]
    public void Groups_come_in_order_and_their_grids_stack()
    {
        string path = Save("a.csv", "day,x,y,rain,temp\n2024/03/02,0,0,1,5\n2024-03-01,9,9,2,\n 2024-03-02T00:00:00 ,1,1,3,7\n2024-03-01 06:30,4,4,4,8\n,5,5,5,9\n");
        var layers = ReadLayers(path, new() { GroupBy = ["DAY"], ValueFields = ["rain", "t*"] });
        Assert.Equal(
            ["2024-03-02 rain 1 3", "2024-03-02 temp 5 7", "2024-03-01 rain 2", "2024-03-01T06-30-00 rain 4", "2024-03-01T06-30-00 temp 8", "(blank) rain 5", "(blank) temp 9"],
            layers.Select(layer => $"{layer.Name} {string.Join(' ', layer.Values)}"));
        Assert.All(layers, layer => Assert.Equal(new(0, 0, 9, 9), Gridder.Idw(layer, new() { CellSize = (3, 3) }).Extent));
        Assert.Collection(Warnings, said => Assert.Contains("1 for temp (line 3)", said), said => Assert.Contains("no values for 2024-03-01 temp", said));
    }

    [Fact]
    public void Groups_on_either_side_of_the_date_line_share_the_short_way()
    {
        var layers = ReadLayers(Save("a.csv", "g,h,lon,lat,z\na,1,178,0,1\na,2,-178,2,2\n"), new() { GroupBy = ["g", "h"] });
        var grids = Array.ConvertAll(layers, layer => Gridder.Idw(layer, new() { CellSize = (1, 1) }, new() { Distance = DistanceKind.GreatCircle }));
        Assert.Equal(["a 1 178, 0, 182, 2", "a 2 178, 0, 182, 2"], grids.Select(grid => $"{grid.Name} {grid.Extent}"));
    }

    [Fact]
    public void A_name_cannot_lead_to_another_folder_or_to_the_file_of_another_group()
    {
        string[] texts = ["a/b", "A\\b", "..", "../..", "~", "C:", "nul", "x.", "a_b", "a_b (2)"];
        var layers = ReadLayers(Save("a.csv", "x,y,z,g\n" + string.Concat(texts.Select((text, i) => $"{i},0,1,{text}\n"))), new() { GroupBy = ["g"] });
        Assert.Equal(["a_b", "A_b (2)", "__", "..___", "_~", "C-", "_nul", "x_", "a_b (3)", "a_b (2) (2)"], layers.Select(layer => layer.Name));
    }

    [Theory]
    [InlineData(DetectionLimit.Half, new[] { 0.25, 2.4, 0.5, 100 })]
    [InlineData(DetectionLimit.Limit, new[] { 0.5, 2.4, 1, 100 })]
    [InlineData(DetectionLimit.Zero, new[] { 0, 2.4, 0, 100 })]
    [InlineData(DetectionLimit.Drop, new[] { 2.4 })]
    public void A_result_beyond_a_limit_becomes_what_is_asked(DetectionLimit rule, double[] expected)
    {
        Assert.Equal(expected, ReadPoints(Save("a.csv", Lab), new() { ValueField = "as", DetectionLimit = rule }).Values);
        Assert.Contains("3 of as", Assert.Single(Warnings));
        Expect.Error("NotANumber", () => ReadPoints(Folder["a.csv"], new() { ValueField = "as" }), "line 2", "-DetectionLimit");
    }

    [Theory]
    [InlineData("pb [mg/l]", "a")]
    [InlineData("p?", "pb")]
    [InlineData("[a-p]*", "as|pb|pb [mg_l]")]
    public void A_pattern_stands_for_fields_unless_it_is_the_name_of_one(string pattern, string names) => Assert.Equal(
        names.Split('|'), ReadLayers(Save("a.csv", Lab), new() { ValueField = pattern, DetectionLimit = DetectionLimit.Half }).Select(layer => layer.Name));

    [Theory]
    [InlineData(30, 3, true)]
    [InlineData(4, 30_000, true)]
    [InlineData(50_000, 2, true)]
    [InlineData(50_000, 1, false)]
    public void A_table_in_which_most_places_repeat_gets_one_warning(int places, int times, bool warns)
    {
        string path = Save("a.csv", "x,y,z\n0,0,0\n" + string.Concat(Enumerable.Range(0, places * times).Select(i => $"{i % places},0,1\n")));
        ReadPoints(path, new() { Duplicate = DuplicateRule.Keep });
        ReadPoints(path, new() { NoValue = true });
        ReadPoints(path);
        Assert.Equal(warns ? 1 : 0, Warnings.Count);
        Assert.All(Warnings, said => Assert.Matches("-GroupBy.*-Duplicate", said));
    }

    [Theory]
    [InlineData("b.csv")]
    [InlineData("b.shp")]
    [InlineData("b.geojson")]
    [InlineData("b.gpkg")]
    public void Points_come_back_with_their_labels(string name)
    {
        string path = Save("a.csv", "id,x,y,depth\n=1+1,0.1,2,1e-20\n\"Köln, \"\"alt\"\"\",3,4,5\n-7,5,6,7\n@x,5,6,9\n");
        var layer = ReadPoints(path, new() { LabelField = "id", Crs = Crs.FromEpsg(28992), Duplicate = DuplicateRule.Maximum });
        FormatTable.Write(FeatureTable.Of([layer], new()), null, new(Folder[name]), Work);
        var back = ReadPoints(Folder[name], new() { LabelField = "Label" });
        Assert.Equal([new("=1+1", 0.1, 2, 1e-20), new("Köln, \"alt\"", 3, 4, 5), new("@x", 5, 6, 9)], back.GetLabeledPoints()!);
        Assert.Equal(("depth", 28992), (back.ValueField, back.Crs?.Epsg));
        Assert.True(name != "b.csv" || File.ReadAllLines(Folder[name]) is [_, "'=1+1,0.1,2,1E-20", _, "'@x,5,6,9"]);
    }

    [FactThat(Needs.Python)]
    public void GDAL_reads_the_points_of_several_layers()
    {
        var table = FeatureTable.Of(ReadLayers(Save("a.csv", Lab), new() { ValueField = "pb*", LabelField = "site", Crs = Crs.Wgs84 }), new());
        foreach (string name in (string[])["b.shp", "b.geojson", "b.kml", "b.fgb", "b.gpkg"])
        {
            FormatTable.Write(table, null, new(Folder[name]), Work);
            var (output, errors) = Machine.Run("ogrinfo", "-al", Folder[name]);
            Assert.Matches(@"(?is)Feature Count: 7.*Label \(String\) = D.*POINT \(4 9\)", output + errors);
        }

        Machine.Run(Machine.Python, "-m", "osgeo_utils.samples.validate_gpkg", "--extra", "--warning-as-error", Folder["b.gpkg"]);
    }
}
