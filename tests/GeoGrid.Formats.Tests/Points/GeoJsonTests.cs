using System.Text;

namespace GeoGrid.Tests.Points;

public class GeoJsonTests : FileTest
{
    private const string Feature = """{"type":"Feature","properties":{"v":3},"geometry":{"type":"Point","coordinates":[1,2]}}""";

    [Theory]
    [InlineData(Feature)]
    [InlineData($"[{Feature}]")]
    [InlineData($"\u001E{Feature}\n")]
    [InlineData($$"""{"features":[{{Feature}},], /* note */ "type":"FeatureCollection","crs":null}""")]
    [InlineData("""{"geometry":{"coordinates":["1","2"],"type":"Point"},"properties":{"v":"3","w":NaN,"NaN":"NaN"},"type":"Feature"}""")]
    [InlineData("""{"type":"Point","coordinates":[1,2,3e0]}""")]
    public void However_it_is_saved_it_gives_the_same_point(string text)
    {
        foreach (var encoding in (Encoding[])[new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode])
        {
            var layer = ReadPoints(Save("a.geojson", text, encoding));
            Assert.Equal([new(1, 2, 3)], layer.GetPoints());
            Assert.Equal(4326, layer.Crs?.Epsg);
        }
    }

    [Fact]
    public void Mixed_geometries_give_their_vertices_and_null_ones_a_warning()
    {
        var layer = ReadPoints(Save("a.json", """
            {"type":"FeatureCollection","features":[
              {"type":"Feature","properties":{"v":1},"geometry":null},
              {"type":"Feature","properties":{"v":2},"geometry":{"type":"Polygon","coordinates":[[[0,0],[400,0],[0,400],[0,0]]]}},
              {"type":"Feature","properties":{"v":3},"geometry":{"type":"GeometryCollection","geometries":[{"type":"LineString","coordinates":[[5,5],[6,6]]},{"type":"MultiPoint","coordinates":[[7,7]]}]}}],
             "crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::28992"}}}
            """));
        Assert.Equal([2, 2, 2, 3, 3, 3], layer.Values);
        Assert.Equal(28992, layer.Crs?.Epsg);
        Assert.Contains("feature 1", Assert.Single(Warnings));
    }

    [Fact]
    public void Map_coordinates_without_a_CRS_are_not_taken_for_degrees()
    {
        string path = Save("a.geojson", Feature.Replace("[1,2]", "[181072,333611]"));
        Expect.Error("CoordinatesOutOfRange", () => ReadPoints(path), "feature 1", "-Crs");
        Assert.Equal(28992, ReadPoints(path, new() { Crs = Crs.FromEpsg(28992) }).Crs?.Epsg);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Other_JSON_is_refused()
    {
        Expect.Error("UnsupportedFormat", () => ReadPoints(Save("a.json", """[{"x":1,"y":2,"z":3}]""")), "ConvertTo-PointLayer");
        Expect.Error("CorruptFile", () => ReadPoints(Save("a.json", new string('[', 1_000_000))), "depth");
        Expect.Error("CorruptFile", () => ReadPoints(Save("a.json", $"[\n{Feature[..^2]}")), "line 2");
        Expect.Error("UnknownCrs", () => ReadPoints(Save("a.json", $$$"""{"features":[{{{Feature}}}],"crs":{"properties":{"name":"no such"}} }""")), "a.json", "-Crs");
    }
}
